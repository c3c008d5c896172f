/** Every use of Deno's private API. */

/** The little of Deno's private API that is used. Each part has a fallback, should it go. */
export function denoInternals(): {
  core?: { resources?(): Record<string, string> };
  Console?: new (print: (text: string, level: number) => void) => Console;
} {
  return Reflect.get(Deno, Reflect.get(Deno, "internal")) ?? {};
}
