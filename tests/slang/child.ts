// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// Runs a function that harness.ts has sent as source, against lib/slang or the real libslang.

const [library, source, dataFile] = Deno.args;
const sl = library === "libslang"
  ? (await import("./libslang.ts")).openLibslang()
  : await import("../../lib/slang/mod.ts");
const notes = [];

await (0, eval)(`(${source})`)(sl, {
  data: dataFile && JSON.parse(Deno.readTextFileSync(dataFile)),
  note: (...values) => void notes.push(...values),
  shot: () => void Deno.stdout.writeSync(Uint8Array.of(0)),
  print: (text) => void Deno.stdout.writeSync(new TextEncoder().encode(text)),
});
if (dataFile) Deno.writeTextFileSync(dataFile, JSON.stringify(notes));
