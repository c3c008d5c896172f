// Small programs, given as source text, that run on a pty through either device.

import { assert, assertEquals } from "@std/assert";
import { PTY, testWith } from "./oracles.ts";
import { Pty, type PtyOptions, ROOT } from "./pty.ts";

/** The permission flags that lead to each device. */
export const DEVICES = { ffi: ["-A"], portable: [] as string[] };
/** The portable device with all that it can use. */
export const ALL_BUT_FFI = ["--allow-read", "--allow-env", "--allow-run"];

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
  return [Deno.execPath(), "run", "--no-config", ...flags, programFile(source, prelude)];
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

/** An interactive shell with job control, at its prompt. */
export async function shell(options?: PtyOptions): Promise<Terminal> {
  const env = { PS1: "shell> ", HISTFILE: "", ...options?.env };
  const pty = new Terminal({ ...options, env }).spawn(["bash", "--norc", "--noprofile", "-i"]);
  await pty.until("shell>");
  return pty;
}
