// Runs Unicode's own conformance cases for grapheme clusters:
//   deno run -A tests/tools/check_graphemes.ts path/to/GraphemeBreakTest.txt

import { clusterEnd } from "../../lib/text/clusters.ts";

const [path] = Deno.args;
if (!path) throw new Error("usage: check_graphemes.ts GraphemeBreakTest.txt");
let passed = 0, failed = 0;
for (const line of Deno.readTextFileSync(path).split("\n")) {
  const sample = line.split("#")[0].trim();
  if (!sample) continue;
  const expected = sample.split("÷").filter(Boolean).map((cluster) =>
    String.fromCodePoint(...cluster.split("×").map((hex) => parseInt(hex, 16)))
  );
  const text = expected.join("");
  let start = 0;
  if (expected.every((cluster) => clusterEnd(text, start) === (start += cluster.length))) passed++;
  else {
    failed++;
    console.error(`wrong breaks: ${sample}`);
  }
}
console.log(`${passed} passed, ${failed} failed`);
Deno.exit(failed === 0 && passed > 0 ? 0 : 1);
