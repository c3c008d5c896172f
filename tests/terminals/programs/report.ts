/** Hands a value to `RealTerminal.report`. */
export function report(value: unknown): void {
  const line = `${JSON.stringify(value)}\n`;
  Deno.writeTextFileSync(`${Deno.env.get("HOME")}/reports`, line, { append: true });
}
