// tmux: a second independent terminal, on a socket of the test's own.

import { ROOT } from "./pty.ts";

const PATIENCE_MS = 30_000;

export class Tmux {
  readonly #folder = Deno.makeTempDirSync();
  #marks = 0;

  /** Starts a shell command in a pane of this size. The pane stays after it ends. */
  static async start(rows: number, cols: number, command = "exec cat"): Promise<Tmux> {
    const tmux = new Tmux();
    Deno.writeTextFileSync(
      `${tmux.#folder}/conf`,
      "set -g status off\nset -g remain-on-exit on\nset -s escape-time 0\n",
    );
    await tmux.run(
      "-f",
      `${tmux.#folder}/conf`,
      "new",
      "-d",
      "-x",
      `${cols}`,
      "-y",
      `${rows}`,
      "-c",
      ROOT,
      command,
    );
    return tmux;
  }

  async run(...args: string[]): Promise<string> {
    const { success, stdout, stderr } = await new Deno.Command("tmux", {
      args: ["-u", "-S", `${this.#folder}/socket`, ...args],
      env: { LC_ALL: "C.UTF-8", SHELL: "/bin/sh", NO_COLOR: "", TMUX: "" },
      stdin: "null",
    }).output();
    if (!success) throw new Error(`tmux ${args.join(" ")}: ${new TextDecoder().decode(stderr)}`);
    return new TextDecoder().decode(stdout);
  }

  /** The rows of the pane; with `styled`, with SGR sequences and the spaces at their ends. */
  async lines(styled = false): Promise<string[]> {
    return (await this.run("capture-pane", "-p", ...styled ? ["-e", "-N"] : [])).split("\n").slice(
      0,
      -1,
    );
  }

  /** Waits until the pane shows a text, and gives its rows. */
  async until(goal: string | RegExp): Promise<string[]> {
    for (const deadline = performance.now() + PATIENCE_MS;;) {
      const lines = await this.lines(), text = lines.join("\n");
      if (typeof goal === "string" ? text.includes(goal) : goal.test(text)) return lines;
      if (performance.now() > deadline) throw new Error(`Gave up waiting for ${goal}:\n${text}`);
    }
  }

  /** Writes bytes to the pane as its program would, and waits until tmux has taken them in. */
  async show(bytes: Uint8Array): Promise<void> {
    const mark = `mark ${++this.#marks}`,
      tty = (await this.run("display", "-p", "#{pane_tty}")).trim();
    Deno.writeFileSync(
      tty,
      new Uint8Array([...bytes, ...new TextEncoder().encode(`\x1b]2;${mark}\x07`)]),
    );
    const deadline = performance.now() + PATIENCE_MS;
    while ((await this.run("display", "-p", "#{pane_title}")).trim() !== mark) {
      if (performance.now() > deadline) throw new Error("tmux never took the bytes in");
    }
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.run("kill-server");
    Deno.removeSync(this.#folder, { recursive: true });
  }
}
