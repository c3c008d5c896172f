/** Every use of Deno's private API. Each has a fallback, should the API go. */

/** Takes a formatted message. Levels 0 and 1 belong on standard output, the rest on standard error. */
export type ConsolePrinter = (text: string, level: number) => void;

interface Internals {
  core?: { resources?(): Record<string, string> };
  Console?: new (print: ConsolePrinter) => Console;
}

function internals(): Internals {
  return Reflect.get(Deno, Reflect.get(Deno, "internal")) ?? {};
}

/**
 * Returns a console that formats as the global one does, or `undefined`. Without it, held messages
 * are formatted by `Deno.inspect`, which knows no `%s`, groups or tables.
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
