/** Every use of Deno's private API. Each has a fallback, should the API go. */

/** Takes a formatted message. Levels 0 and 1 belong on standard output, the rest on standard error. */
export type ConsolePrinter = (text: string, level: number) => void;

interface Internals {
  __setupChildProcessIpcChannel?: unknown;
  core?: { resources?(): Record<string, string> };
  Console?: new (print: ConsolePrinter) => Console;
}

function internals(): Internals {
  return Reflect.get(Deno, Reflect.get(Deno, "internal")) ?? {};
}

/**
 * Returns a console that formats as the global one does, or `undefined`. Without it, calls of the
 * console are held whole, and formatted only when they are shown.
 */
export function makeConsole(print: ConsolePrinter): Console | undefined {
  const { Console } = internals();
  return Console && new Console(print);
}

/**
 * Returns the ids of Deno's signal resources as one string, or "". Without them a fatal signal is
 * always sent again, so that a listener of the program's own hears it twice.
 */
export function signalResources(): string {
  const resources = internals().core?.resources?.() ?? {};
  return Object.keys(resources).filter((id) => resources[id] === "signal").join();
}

/**
 * Whether `node:child_process` has been loaded. Without this, Ctrl-Z during its `execSync` may stop
 * the child alone, while a screen is open that waits for no key.
 */
export function hasNodeChildProcess(): boolean {
  return "__setupChildProcessIpcChannel" in internals();
}

/**
 * Makes a Node terminal stream's descriptor block again. Without this, a terminal that Deno could not
 * open afresh, as after `su`, is left non-blocking for the next program.
 */
export function restoreBlocking(stream: object): void {
  Reflect.get(stream, "_handle")?.setBlocking?.(true);
}

/**
 * Says whether a pending read of standard input keeps the process alive. Without this it always does,
 * until the screen closes.
 */
export function letStdinKeepAlive(keepsAlive: boolean): void {
  const name = keepsAlive ? "REF" : "UNREF";
  const symbols = Object.getOwnPropertySymbols(Object.getPrototypeOf(Deno.stdin));
  const method = symbols.find(({ description }) => description === name);
  if (method) Reflect.get(Deno.stdin, method).call(Deno.stdin);
}
