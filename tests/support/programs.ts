// Small programs, given as source text, that run on a pty through either device.

import { assert, assertEquals } from "@std/assert";
import { PTY, testWith } from "./oracles.ts";
import { Pty, type PtyOptions, ROOT } from "./pty.ts";

/** The permission flags that lead to each device. */
export const DEVICES = { ffi: ["-A"], portable: [] as string[] };
/** The portable device with all that it can use. */
export const ALL_BUT_FFI = ["--allow-read", "--allow-env", "--allow-run"];

/** The command for the Deno under test: this one, or the words in `DENO_UNDER_TEST`. */
export const DENO: string[] = Deno.env.get("DENO_UNDER_TEST")?.split("\n") ?? [Deno.execPath()];

/** What every program starts with. */
const PRELUDE = `
import { Screen } from ${JSON.stringify(new URL("../../mod.ts", import.meta.url))};
function show(screen, text, row = 0) {
  screen.root.write(row, 0, text.padEnd(screen.cols));
  screen.refresh();
}
/** Shows each event on the second row, until q. */
async function echoEvents(screen) {
  let seen = "";
  for await (const event of screen.events()) {
    if (event.key === "q") return;
    show(screen, seen += "<" + (event.ctrl ? "^" : "") + (event.key ?? event.type) + ">", 1);
  }
}
`;

let folder: string | undefined, count = 0;

/** Writes a program to a temporary file, and gives its path. */
export function programFile(source: string, prelude = PRELUDE): string {
  if (!folder) {
    const made = folder = Deno.makeTempDirSync({ prefix: "glasstty" });
    addEventListener("unload", () => Deno.removeSync(made, { recursive: true }));
  }
  const path = `${folder}/${count++}.js`;
  Deno.writeTextFileSync(path, prelude + source);
  return path;
}

/** The command that runs a program. It may prompt, so that a test can see that it does not. */
export function programCommand(flags: string[], source: string, prelude?: string): string[] {
  return [...DENO, "run", "--no-config", ...flags, programFile(source, prelude)];
}

/** An `import` of a module of this repository, for a program's source. */
export function importOf(names: string, path: string): string {
  return `import ${names} from ${JSON.stringify(ROOT + path)};\n`;
}

/** A pty that shows a shell's earlier output, and can tell whether it has been put back. */
export class Terminal extends Pty {
  readonly #found = this.modes();

  constructor(options?: PtyOptions) {
    super(options);
    this.screen.write("$ earlier\r\n");
  }

  get hasFoundModes(): boolean {
    return this.modes() === this.#found;
  }

  /** Whether the alternate screen is showing. */
  get isTaken(): boolean {
    return this.screen.modes.get(1049) === true;
  }

  /** Checks the line's modes, the terminal's modes, the main screen and the pen. */
  assertRestored(): void {
    assertEquals(this.modes(), this.#found, "the line's modes");
    for (const [mode, on] of this.screen.modes) assertEquals(on, mode === 25, `mode ${mode}`);
    assertEquals(this.screen.lines()[0], "$ earlier");
    assert(!this.screen.text().includes("ready"), this.screen.text());
    const { row, col } = this.screen.cursor;
    this.screen.write("x\b");
    assertEquals(this.screen.cell(row, col), { text: "x" });
  }
}

/** Starts a program on a new terminal. */
export function start(flags: string[], source: string, options?: PtyOptions): Terminal {
  return new Terminal(options).spawn(programCommand(flags, source));
}

/** A test for each device. */
export function testOnBoth(name: string, fn: (flags: string[], device: string) => unknown): void {
  for (const [device, flags] of Object.entries(DEVICES)) {
    testWith(PTY, `${name} (${device})`, () => fn(flags, device));
  }
}

/** For each API, source that defines `open()`, `show(text)`, `await key()`, `await nap(ms)` and `close()`. */
export const APIS: Record<string, string> = {
  Screen: `${importOf("{ Screen }", "lib/screen_entry.ts")}
    let screen;
    const open = (options) => { screen = Screen.open(options); };
    const show = (text, row = 0) => { screen.root.write(row, 0, text); screen.refresh(); };
    const key = async () => { const event = await screen.nextEvent(); return event.key ?? event.type; };
    const nap = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
    const close = () => screen.close();`,
  curses: `${importOf("* as c", "lib/curses/mod.ts")}
    let made;
    const open = () => { made ??= c.initscr(); c.cbreak(); c.noecho(); };
    const show = (text, row = 0) => { c.mvaddstr(row, 0, text); c.refresh(); };
    const key = async () => String.fromCharCode(await c.getch());
    const nap = c.napms, close = c.endwin;`,
  "S-Lang": `${importOf("* as s", "lib/slang/mod.ts")}
    const open = () => { s.SLtt_get_terminfo(); s.SLang_init_tty(-1, 0, 0); s.SLsmg_init_smg(); };
    const show = (text, row = 0) => { s.SLsmg_gotorc(row, 0); s.SLsmg_write_string(text); s.SLsmg_refresh(); };
    const key = async () => String.fromCharCode(await s.SLang_getkey());
    const nap = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
    const close = () => { s.SLsmg_reset_smg(); s.SLang_reset_tty(); };`,
};

/** One of the six ways to open a screen. */
export interface Way {
  api: string;
  device: string;
  flags: string[];
  /** Source that defines what {@linkcode APIS} lists. */
  prelude: string;
  /** The command that runs a program in this way, with further flags. */
  command(source: string, more?: string[]): string[];
  /** Starts it on a new terminal. */
  start(source: string, more?: string[], options?: PtyOptions): Terminal;
}

/** A test for each API on each device, or for those that `only` picks. */
export function testEveryWay(
  name: string,
  fn: (way: Way) => unknown,
  only = (_: Way) => true,
): void {
  for (const [api, prelude] of Object.entries(APIS)) {
    for (const [device, flags] of Object.entries(DEVICES)) {
      // `-A` cannot be given with the flags that it includes.
      const all = (
        more: string[],
      ) => [...flags, ...more.filter((flag) => device !== "ffi" || !flag.startsWith("--allow"))];
      const command = (source: string, more: string[] = []) =>
        programCommand(all(more), source, prelude);
      const start = (source: string, more?: string[], options?: PtyOptions) =>
        new Terminal(options).spawn(command(source, more));
      const way = { api, device, flags, prelude, command, start };
      if (only(way)) testWith(PTY, `${name} (${api}, ${device})`, () => fn(way));
    }
  }
}

/** An interactive shell with job control, at its prompt. */
export async function shell(options?: PtyOptions): Promise<Terminal> {
  const env = { PS1: "shell> ", HISTFILE: "", ...options?.env };
  const pty = new Terminal({ ...options, env }).spawn(["bash", "--norc", "--noprofile", "-i"]);
  await pty.until("shell>");
  return pty;
}
