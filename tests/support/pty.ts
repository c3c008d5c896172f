// Runs a program on a real pseudo-terminal, and shows its output in libvterm.

import { Emulator } from "./emulator.ts";

const SYMBOLS = {
  posix_openpt: { parameters: ["i32"], result: "i32" },
  unlockpt: { parameters: ["i32"], result: "i32" },
  ptsname: { parameters: ["i32"], result: "pointer" },
  open: { parameters: ["buffer", "i32"], result: "i32" },
  close: { parameters: ["i32"], result: "i32" },
  read: { parameters: ["i32", "buffer", "u32"], result: "i32" },
  write: { parameters: ["i32", "buffer", "u32"], result: "i32" },
  ioctl: { parameters: ["i32", "u32", "buffer"], result: "i32" },
  tcgetattr: { parameters: ["i32", "buffer"], result: "i32" },
  tcsetattr: { parameters: ["i32", "i32", "buffer"], result: "i32" },
  poll: { parameters: ["buffer", "u32", "i32"], result: "i32", nonblocking: true },
} as const;

let library: Deno.DynamicLibrary<typeof SYMBOLS> | undefined;
const libc = () => (library ??= Deno.dlopen("libc.so.6", SYMBOLS)).symbols;

// O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC
const OPEN_FLAGS = 2 | 0x100 | 0x800 | 0x80000;
const TIOCSWINSZ = 0x5414, LOCAL_FLAGS = 12, ICANON = 2;
/** Only a failing test ever waits this long. */
const PATIENCE_MS = Number(Deno.env.get("PATIENCE_MS") ?? 30_000);

/** The repository's folder, with a slash at its end. */
export const ROOT = decodeURIComponent(new URL("../../", import.meta.url).pathname);

/** The command that runs a script of this repository. */
export function denoRun(script: string, args: string[] = [], flags = ["-A"]): string[] {
  return [Deno.execPath(), "run", "--quiet", ...flags, ROOT + script, ...args];
}

export interface PtyOptions {
  rows?: number;
  cols?: number;
  /** Added to a small fixed environment, in which TERM is xterm-256color. */
  env?: Record<string, string>;
  cwd?: string;
  /** With false, the terminal answers no query. */
  answers?: boolean;
}

/** A pseudo-terminal. Its output moves only while a test waits on it, like a slow reader's. */
export class Pty {
  readonly screen: Emulator;
  /** The terminal's file name, and a descriptor that is open on it. */
  readonly path: string;
  readonly fd: number;
  answers: boolean;
  /** How many milliseconds late its answers are. */
  latency = 0;
  /** Everything that has been written to the terminal, one code unit a byte. */
  output = "";
  child: Deno.ChildProcess | undefined;
  status: Deno.CommandStatus | undefined;
  #master: number;
  #lateAnswers: { due: number; bytes: Uint8Array }[] = [];
  #unsent = new Uint8Array(0);
  readonly #options: PtyOptions;
  readonly #pollList = new Int32Array(2);

  constructor(options: PtyOptions = {}) {
    const { rows = 24, cols = 80, answers = true } = this.#options = options;
    this.answers = answers;
    this.#master = libc().posix_openpt(OPEN_FLAGS);
    libc().unlockpt(this.#master);
    this.path = Deno.UnsafePointerView.getCString(libc().ptsname(this.#master)!);
    this.fd = libc().open(new TextEncoder().encode(`${this.path}\0`), OPEN_FLAGS);
    this.screen = new Emulator(rows, cols);
    this.resize(rows, cols);
  }

  /** Opens a terminal and starts a command on it. */
  static run(command: string[], options?: PtyOptions): Pty {
    return new Pty(options).spawn(command);
  }

  /** Starts a command in a session of its own, with this as its controlling terminal. */
  spawn(command: string[]): this {
    const inherited = ["PATH", "HOME", "DENO_DIR", "XDG_CACHE_HOME"].flatMap((name) =>
      Deno.env.has(name) ? [[name, Deno.env.get(name)!]] : []
    );
    this.status = undefined;
    this.child = new Deno.Command("sh", {
      args: ["-c", `ulimit -c 0; exec setsid -c "$@" <>"$0" >&0 2>&0`, this.path, ...command],
      clearEnv: true,
      env: {
        ...Object.fromEntries(inherited),
        TERM: "xterm-256color",
        LANG: "C.UTF-8",
        DENO_NO_UPDATE_CHECK: "1",
        ...this.#options.env,
      },
      cwd: this.#options.cwd ?? ROOT,
      stdin: "null",
    }).spawn();
    this.child.status.then((status) => this.status = status);
    return this;
  }

  /** Types. What the terminal cannot take yet is sent during the next wait. */
  send(input: string | Uint8Array): void {
    const bytes = typeof input === "string" ? new TextEncoder().encode(input) : input;
    const all = new Uint8Array(this.#unsent.length + bytes.length);
    all.set(this.#unsent);
    all.set(bytes, this.#unsent.length);
    this.#unsent = all;
    this.#sendSome();
  }

  resize(rows: number, cols: number): void {
    this.screen.resize(rows, cols);
    libc().ioctl(this.#master, TIOCSWINSZ, Uint16Array.of(rows, cols, 0, 0));
  }

  /** The line's `struct termios`, in hex. */
  modes(): string {
    const termios = new Uint8Array(60);
    libc().tcgetattr(this.fd, termios);
    return termios.toHex();
  }

  /** Takes the input that nobody has read, which a shell would get next. */
  unread(): string {
    const modes = Uint8Array.fromHex(this.modes()), raw = modes.slice();
    raw[LOCAL_FLAGS] &= ~ICANON;
    libc().tcsetattr(this.fd, 0, raw);
    const buffer = new Uint8Array(4096), count = libc().read(this.fd, buffer, buffer.length);
    libc().tcsetattr(this.fd, 0, modes);
    return String.fromCharCode(...buffer.subarray(0, Math.max(count, 0)));
  }

  /** Closes the terminal under the program, as a lost connection does. */
  hangUp(): void {
    if (this.#master >= 0) libc().close(this.#master);
    this.#master = -1;
  }

  /** Waits until the screen shows a text, matches a pattern, or a condition holds. */
  async until(goal: string | RegExp | (() => unknown)): Promise<void> {
    const reached = typeof goal === "function"
      ? goal
      : () =>
        typeof goal === "string"
          ? this.screen.text().includes(goal)
          : goal.test(this.screen.text());
    const deadline = performance.now() + PATIENCE_MS;
    for (this.pump(); !reached(); this.pump()) {
      if (performance.now() > deadline) {
        const state = this.status ? `ended with ${JSON.stringify(this.status)}` : "is running";
        throw new Error(
          `Gave up waiting for ${goal}. The program ${state}:\n${this.screen.text()}`,
        );
      }
      this.#pollList.set([this.#master, this.#unsent.length > 0 ? 5 : 1]);
      await libc().poll(this.#pollList, 1, 10);
    }
  }

  /** Waits until the terminal has sent every answer that it owes. */
  async answered(): Promise<void> {
    await this.until(() => this.#lateAnswers.length === 0);
  }

  /** Waits for the program to end, and takes in its last output. */
  async exited(): Promise<Deno.CommandStatus> {
    await this.until(() => this.status);
    this.pump();
    return this.status!;
  }

  /** Moves whatever is ready, in both directions. */
  pump(): void {
    const buffer = new Uint8Array(65536);
    for (let count; (count = libc().read(this.#master, buffer, buffer.length)) > 0;) {
      const bytes = buffer.subarray(0, count);
      const text = String.fromCharCode(...bytes);
      this.output += text;
      // libvterm drops answers past 64 bytes, so they are taken before each round's last queries.
      let start = 0;
      for (const { length } of text.split(/(?=.\[>?c)/)) {
        this.screen.write(bytes.subarray(start, start += length));
        const replies = this.screen.replies();
        if (this.answers && replies.length > 0) {
          this.#lateAnswers.push({ due: performance.now() + this.latency, bytes: replies });
        }
      }
    }
    while (this.#lateAnswers[0]?.due <= performance.now()) {
      this.send(this.#lateAnswers.shift()!.bytes);
    }
    this.#sendSome();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    if (this.child && !this.status) {
      try {
        Deno.kill(-this.child.pid, "SIGKILL");
      } catch {
        // It has not made its session yet, or has just ended.
        await Promise.resolve().then(() => this.child!.kill("SIGKILL")).catch(() => {});
      }
    }
    this.hangUp();
    await this.child?.status;
    libc().close(this.fd);
    this.screen[Symbol.dispose]();
  }

  #sendSome(): void {
    while (this.#unsent.length > 0) {
      const count = libc().write(this.#master, this.#unsent, Math.min(this.#unsent.length, 65536));
      if (count <= 0) return;
      this.#unsent = this.#unsent.subarray(count);
    }
  }
}
