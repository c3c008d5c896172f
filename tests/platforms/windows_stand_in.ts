// A stand-in for Deno on Windows, on top of a real pty. It is imported before the library, and differs
// from Linux in the ways that Deno's source (uv_compat/tty.rs, ops/tty.rs, signals/lib.rs) says.

import fs from "node:fs";
import process from "node:process";
import tty from "node:tty";

const { addSignalListener, kill, dlopen, pid } = Deno;
const setRaw = Deno.stdin.setRaw.bind(Deno.stdin);
const writeSync = Deno.stdout.writeSync.bind(Deno.stdout);
const { getBuiltinModule } = process;
let isRaw = false;
/** The mode that the first stream found, which Deno puts back at exit. */
let wasRawAtFirst: boolean | undefined;

function replace(owner: object, name: string, value: unknown): void {
  Object.defineProperty(owner, name, { value, configurable: true, writable: true });
}

replace(Deno, "build", { ...Deno.build, os: "windows" });

replace(Deno, "addSignalListener", (signal: Deno.Signal, listener: () => void) => {
  if (signal === "SIGINT") addSignalListener(signal, listener);
  else if (signal !== "SIGBREAK") throw new TypeError(`Windows has no ${signal}`);
});

// Any signal is TerminateProcess.
replace(Deno, "kill", () => kill(pid, "SIGKILL"));

replace(Deno, "dlopen", (path: string, symbols: Deno.ForeignLibraryInterface) => {
  if (!path.endsWith(".dll")) throw new Error(`Could not open library: ${path}`);
  return dlopen(path, symbols);
});

replace(Deno.stdin, "setRaw", (raw: boolean, options?: { cbreak: boolean }) => {
  if (options?.cbreak) throw new Deno.errors.NotSupported();
  isRaw = raw;
  // On Linux this would also arm a hook at exit, which Windows lacks.
  if (wasRawAtFirst === undefined) setRaw(raw);
});

// The console is written in UTF-16, so each write must be whole characters.
replace(Deno.stdout, "writeSync", (bytes: Uint8Array) => {
  new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  return writeSync(bytes);
});

class ConsoleStream extends tty.ReadStream {
  #isToldRaw = false;

  constructor(fd: number) {
    if (fd === 1 || fd === 2) throw new Error("EINVAL: a console's output cannot be read");
    super(fd);
  }

  override setRawMode(raw: boolean): this {
    wasRawAtFirst ??= isRaw;
    this.#isToldRaw = raw;
    return super.setRawMode(raw);
  }

  override resume(): this {
    // A thread waits in ReadConsoleW, and takes the next line even after the stream has gone.
    if (!this.#isToldRaw) Deno.stdin.read(new Uint8Array(4096));
    return super.resume();
  }
}

/** Deno switches the classic console's escape sequences on for standard output, and for each stream. */
let stderrTakesSequences = false;

class ConsoleOutput extends tty.WriteStream {
  constructor(fd: number) {
    super(fd);
    stderrTakesSequences ||= fd === 2;
  }
}

const writeError = Deno.stderr.writeSync.bind(Deno.stderr);
replace(Deno.stderr, "writeSync", (bytes: Uint8Array) => {
  const shownEsc = "<".charCodeAt(0);
  return writeError(stderrTakesSequences ? bytes : bytes.map((b) => b === 0x1b ? shownEsc : b));
});

function openSync(path: string, flags: string): number {
  if (path !== "\\\\.\\CONIN$") throw new Error(`ENOENT: ${path}`);
  return fs.openSync("/dev/tty", flags);
}

replace(process, "getBuiltinModule", (name: string) => {
  if (name === "node:tty") return { ...tty, ReadStream: ConsoleStream, WriteStream: ConsoleOutput };
  return name === "node:fs" ? { ...fs, openSync } : getBuiltinModule(name);
});

addEventListener("unload", () => {
  if (wasRawAtFirst) writeSync(new TextEncoder().encode("The console was left raw\x1b[?1049h"));
});
