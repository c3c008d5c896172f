// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
import * as c from "../../lib/curses/mod.ts";
import { Emulator } from "../support/emulator.ts";
import { testWith } from "../support/oracles.ts";

/** A curses screen on streams, with an emulator at their far end. */
export class TestScreen {
  readonly terminal: Emulator;
  readonly screen;
  /** Everything that has been sent. */
  output = "";
  #keyboard;

  constructor({ rows = 4, cols = 12, term = "xterm-256color" } = {}) {
    this.terminal = new Emulator(rows, cols);
    const writeSync = (bytes) => {
      this.terminal.write(bytes);
      this.output += new TextDecoder().decode(bytes);
      return bytes.length;
    };
    const input = new ReadableStream({ start: (controller) => void (this.#keyboard = controller) });
    const env = {
      LINES: `${rows}`,
      COLUMNS: `${cols}`,
      LC_ALL: "C.UTF-8",
      NO_COLOR: "",
      COLORTERM: "",
    };
    this.screen = withEnvironment(env, () => c.newterm(term, { writeSync }, input));
  }

  type(text: string): void {
    this.#keyboard.enqueue(new TextEncoder().encode(text));
  }

  /** Refreshes `stdscr`, and gives the terminal's rows. */
  lines(): string[] {
    c.refresh();
    return this.terminal.lines();
  }

  /** What an action sends. */
  sent(action): string {
    const start = this.output.length;
    action();
    return this.output.slice(start);
  }

  [Symbol.dispose](): void {
    c.delscreen(this.screen);
    this.terminal[Symbol.dispose]();
  }
}

function withEnvironment(variables, action) {
  const found = Object.keys(variables).map((name) => [name, Deno.env.get(name)]);
  for (const [name, value] of Object.entries(variables)) Deno.env.set(name, value);
  try {
    return action();
  } finally {
    for (const [name, value] of found) {
      value === undefined ? Deno.env.delete(name) : Deno.env.set(name, value);
    }
  }
}

/** A test that is given a fresh screen. `before` runs ahead of `newterm`. */
export function testScreen(name: string, fn, { before = () => {}, ...options } = {}): void {
  testWith(["libvterm0", "ncurses-term"], name, async () => {
    before();
    using screen = new TestScreen(options);
    await fn(screen);
  });
}
