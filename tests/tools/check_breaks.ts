// Runs Unicode's own conformance cases for grapheme clusters or for line breaks:
//   deno run -A tests/tools/check_breaks.ts path/to/GraphemeBreakTest.txt
//   deno run -A tests/tools/check_breaks.ts path/to/LineBreakTest.txt

import { clusterStart } from "../../lib/text/clusters.ts";
import { mayBreakAt } from "../../lib/text/line_breaks.ts";

const [path] = Deno.args;
if (!path) throw new Error("usage: check_breaks.ts GraphemeBreakTest.txt | LineBreakTest.txt");
const breaksAt = path.includes("LineBreakTest")
  ? mayBreakAt
  : (text: string, index: number) => clusterStart(text, index) === index;

let passed = 0, failed = 0;
for (const line of Deno.readTextFileSync(path).split("\n")) {
  const sample = line.split("#")[0].trim();
  if (!sample) continue;
  let text = "";
  const wanted: [number, boolean][] = [];
  for (const [, sign, hex] of sample.matchAll(/([÷×]) (\w+)/g)) {
    if (text !== "") wanted.push([text.length, sign === "÷"]);
    text += String.fromCodePoint(parseInt(hex, 16));
  }
  if (wanted.every(([index, breaks]) => breaksAt(text, index) === breaks)) passed++;
  else {
    failed++;
    console.error(`wrong breaks: ${sample}`);
  }
}
console.log(`${passed} passed, ${failed} failed`);
Deno.exit(failed === 0 && passed > 0 ? 0 : 1);
