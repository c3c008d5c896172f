// Writes examples/viewer/guide.ts from docs/guide.md: deno run -A tests/tools/generate_guide.ts
// The viewer must show the guide when it is bundled, and older Denos cannot import a text file.

export const TARGET = new URL("../../examples/viewer/guide.ts", import.meta.url);

export function guideModule(): string {
  const guide = Deno.readTextFileSync(new URL("../../docs/guide.md", import.meta.url));
  return "// Generated from docs/guide.md by tests/tools/generate_guide.ts. Do not edit.\n\n" +
    `export const GUIDE: string = \`${guide.replace(/[\\`]|\$\{/g, "\\$&")}\`;\n`;
}

if (import.meta.main) Deno.writeTextFileSync(TARGET, guideModule());
