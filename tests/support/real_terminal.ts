// Runs a program in a real terminal on an X server of its own, types to it and takes screenshots.

import { Scratch } from "./files.ts";
import { type Oracle, testWith } from "./oracles.ts";
import { type Box, isMostly, Picture } from "./picture.ts";
import { ROOT } from "./pty.ts";
import { type TerminalName, TERMINALS } from "./terminal_commands.ts";

/** Only a failing test ever waits this long. */
const PATIENCE_MS = Number(Deno.env.get("PATIENCE_MS") ?? 60_000);
const POLL_MS = 25;

/**
 * Runs before the program. It paints the cells green, which shows where they are, and waits for
 * Enter, which shows that keys arrive. Afterwards it keeps the terminal open.
 */
const STARTER = String.raw`
HOME=$(dirname "$0") # st sets its own.
until [ "$(stty size)" = "$1 $2" ]; do sleep 0.05; done
printf '\033[H\033[42m%*s\033[m\033[2;2H' $(($1 * $2 - 1)) ''
read -r _
printf '\033[H\033[J'
shift 2
trap : INT
: > "$HOME/started"
"$@"
echo $? > "$HOME/status"
exec sleep 600
`;

export interface RealTerminalOptions {
  rows?: number;
  cols?: number;
  /** Black on white, in place of light grey on black. */
  light?: boolean;
  /** For the program, on top of what the terminal sets. */
  env?: Record<string, string>;
  /** More arguments for the terminal, such as xterm's `-ti vt340`. */
  args?: string[];
}

export class RealTerminal {
  readonly name: TerminalName;
  readonly rows: number;
  readonly cols: number;
  /** The terminal's and the program's HOME. */
  readonly home = new Scratch();
  readonly #children: Deno.ChildProcess[] = [];
  #env: Record<string, string> = {};
  #cells: Box | undefined;
  #reportsTaken = 0;

  private constructor(name: TerminalName, { rows = 24, cols = 80 }: RealTerminalOptions) {
    this.name = name;
    this.rows = rows;
    this.cols = cols;
  }

  /** Starts a command in the repository's folder, in a terminal that is showing and has the keyboard. */
  static async start(
    name: TerminalName,
    command: string[],
    options: RealTerminalOptions = {},
  ): Promise<RealTerminal> {
    const terminal = new RealTerminal(name, options);
    try {
      await terminal.#startServer();
      await terminal.#startTerminal(command, options);
      return terminal;
    } catch (error) {
      await terminal[Symbol.asyncDispose]();
      throw error;
    }
  }

  /** Runs an X client, such as `setxkbmap`, on the terminal's server. Returns what it printed. */
  async run(program: string, ...args: string[]): Promise<string> {
    const options = { args, env: this.#env, clearEnv: true, stdin: "null" } as const;
    const { success, stdout, stderr } = await new Deno.Command(program, options).output();
    if (!success) throw new Error(`${program} ${args}: ${new TextDecoder().decode(stderr)}`);
    return new TextDecoder().decode(stdout);
  }

  /** Presses keys, named as xdotool names them: "a", "Return", "ctrl+Up", or an X key code. */
  async press(...keys: string[]): Promise<void> {
    await this.run("xdotool", "key", ...keys);
  }

  async type(text: string): Promise<void> {
    await this.run("xdotool", "type", "--", text);
  }

  /** Clicks on a cell. Buttons 4 and 5 are the wheel. */
  async click(row: number, col: number, button = 1): Promise<void> {
    const { x, y, width, height } = this.#cells!;
    const left = Math.floor(x + (col + 0.5) * width / this.cols);
    const top = Math.floor(y + (row + 0.5) * height / this.rows);
    await this.run("xdotool", "mousemove", `${left}`, `${top}`, "click", `${button}`);
  }

  /** What the terminal's cells show at this moment. */
  picture(): Picture {
    const dump = Deno.readFileSync(`${this.home.path}/Xvfb_screen0`);
    return new Picture(dump, this.#cells, this.rows, this.cols);
  }

  /** Waits for a picture that passes a test and then stays the same for `steadyMs`. */
  shows(test: (picture: Picture) => unknown, steadyMs = 2 * POLL_MS): Promise<Picture> {
    let last: Picture | undefined;
    let since = 0;
    return this.until(`a picture that passes ${test}`, () => {
      const picture = this.picture();
      if (!last || picture.differingCells(last).length > 0) since = performance.now();
      last = picture;
      return performance.now() - since >= steadyMs && test(picture) ? picture : undefined;
    });
  }

  /** Waits for the next line of JSON that the program appends to `$HOME/reports`. */
  // deno-lint-ignore no-explicit-any
  async report(): Promise<any> {
    const lines = () => this.read("reports")?.split("\n").slice(0, -1);
    const line = await this.until("a report", () => lines()?.[this.#reportsTaken]);
    this.#reportsTaken++;
    return JSON.parse(line);
  }

  /** Waits for the program to end, and returns its status. The terminal stays. */
  async exited(): Promise<number> {
    return Number(await this.until("the program's end", () => this.read("status") || undefined));
  }

  /** The text of a file in `home`, if it is there. */
  read(name: string): string | undefined {
    try {
      return Deno.readTextFileSync(`${this.home.path}/${name}`);
    } catch (error) {
      if (!(error instanceof Deno.errors.NotFound)) throw error;
    }
  }

  /** Waits until `look` returns something other than `undefined`. */
  async until<T>(what: string, look: () => T | undefined | Promise<T | undefined>): Promise<T> {
    const deadline = performance.now() + PATIENCE_MS;
    while (performance.now() < deadline) {
      const found = await look();
      if (found !== undefined) return found;
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    }
    const path = Deno.makeTempFileSync({ prefix: this.name, suffix: ".png" });
    await this.picture().save(path);
    throw new Error(
      `Gave up waiting for ${what}. ${this.name} showed ${path}\n${this.read("log")}`,
    );
  }

  async [Symbol.asyncDispose](): Promise<void> {
    for (const child of this.#children.reverse()) {
      try {
        child.kill();
      } catch {
        // It has ended by itself.
      }
      await child.status;
    }
    // A program that is being hung up on may still write a file.
    await Deno.remove(this.home.path, { recursive: true }).catch(() => {});
  }

  #spawn(command: string[]): void {
    const args = ["-c", `exec "$@" >>"$HOME/log" 2>&1`, "sh", ...command];
    const options = { args, env: this.#env, clearEnv: true, cwd: ROOT, stdin: "null" } as const;
    this.#children.push(new Deno.Command("sh", options).spawn());
  }

  async #startServer(): Promise<void> {
    const { path } = this.home;
    const cache = Deno.env.get("XDG_CACHE_HOME") ?? `${Deno.env.get("HOME")}/.cache`;
    this.#env = {
      PATH: Deno.env.get("PATH")!,
      HOME: path,
      SCREENDIR: `${path}/screens`,
      SHELL: "/bin/sh",
      LANG: "C.UTF-8",
      XDG_CACHE_HOME: cache,
      DENO_DIR: Deno.env.get("DENO_DIR") ?? `${cache}/deno`,
      DENO_NO_UPDATE_CHECK: "1",
      LIBGL_ALWAYS_SOFTWARE: "1",
      NO_AT_BRIDGE: "1",
      DBUS_SESSION_BUS_ADDRESS: "disabled:",
    };
    const size = `${this.cols * 11 + 60}x${this.rows * 22 + 60}x24`;
    // With -r no key repeats, however slowly a busy machine lets it go.
    this.#spawn([
      ...["sh", "-c", `exec "$@" 3>"$HOME/display"`, "sh", "Xvfb", "-displayfd", "3"],
      ...["-nolisten", "tcp", "-noreset", "-nocursor", "-r", "-fbdir", path, "-screen", "0", size],
    ]);
    const display = await this.until("Xvfb", () => this.read("display")?.match(/\d+(?=\n)/)?.[0]);
    this.#env.DISPLAY = `:${display}`;
  }

  async #startTerminal(command: string[], options: RealTerminalOptions): Promise<void> {
    const { rows, cols, home } = this;
    const { light, env = {}, args = [] } = options;
    const [fg, bg] = light ? ["#000000", "#ffffff"] : ["#d0d0d0", "#000000"];
    const file = (name: string, text: string) => {
      Deno.mkdirSync(`${home.path}/${name.replace(/[^/]*$/, "")}`, { recursive: true });
      return home.file(name, text);
    };
    this.#spawn([
      ...TERMINALS[this.name].command({ rows, cols, fg, bg, args, file }),
      ...["sh", file("starter", STARTER), `${rows}`, `${cols}`],
      ...["env", ...Object.entries(env).map((pair) => pair.join("=")), ...command],
    ]);

    let green: Box | undefined;
    await this.shows((picture) => {
      green = picture.find((color) => isMostly("green", color));
      return green && green.width % cols === 0 && green.height % rows === 0;
    });
    const { x, y } = this.#cells = green!;

    // With no window manager, nothing else gives a window the keyboard.
    await this.run("xdotool", "mousemove", `${x + 20}`, `${y + 20}`);
    const topLevel = ["--onlyvisible", "--maxdepth", "1", "--class", "."];
    await this.run("xdotool", "search", ...topLevel, "windowfocus", "--sync");
    await this.press("Return");
    await this.until("the program's start", () => this.read("started"));
  }
}

/** The terminals to test: all, or those that the variable TERMINALS lists, as in `st,putty`. */
export const ALL_TERMINALS =
  (Deno.env.get("TERMINALS")?.split(",") ?? Object.keys(TERMINALS)) as TerminalName[];

/** A test for each of these terminals. One that is not installed is treated as `testWith` does. */
export function testInTerminals(
  names: readonly TerminalName[],
  title: string,
  fn: (name: TerminalName, t: Deno.TestContext) => unknown,
  needs: Oracle[] = [],
): void {
  for (const name of names.filter((name) => ALL_TERMINALS.includes(name))) {
    const packages = ["xvfb", "xdotool", "imagemagick", ...TERMINALS[name].packages] as Oracle[];
    testWith([...packages, ...needs], `${title} (${name})`, (t) => fn(name, t));
  }
}
