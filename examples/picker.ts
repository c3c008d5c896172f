// A fuzzy picker under the prompt: ls | deno run -A examples/picker.ts > choice
// It prints the chosen line. The status is 1 if nothing matched, and 130 if the user gave up.

import { isKey, Screen, type Span } from "../lib/screen_entry.ts";
import { List, TextField } from "../lib/widgets/mod.ts";

const ROWS = 10;

interface Match {
  line: string;
  /** Where in the line each character of the query was found. */
  places: number[];
  score: number;
}

/** Finds the query's characters in order. Runs and the starts of words score best. */
function match(line: string, query: string): Match | undefined {
  const folded = line.toLowerCase();
  const text = query === query.toLowerCase() && folded.length === line.length ? folded : line;
  const places: number[] = [];
  let score = 0;
  let from = Math.max(0, text.indexOf(query));
  for (const char of query) {
    const at = text.indexOf(char, from);
    if (at < 0) return undefined;
    if (places.length > 0 && at === from) score += 3;
    else if (at === 0 || /[\W_]/.test(line[at - 1])) score += 2;
    places.push(at);
    from = at + char.length;
  }
  return { line, places, score: query === "" ? 0 : score - line.length / 1000 };
}

function highlighted({ line, places }: Match): (string | Span)[] {
  const spans: (string | Span)[] = [];
  let from = 0;
  for (const at of places) {
    // A letter's accents must stay in its span.
    const [text] = /^.\p{M}*/su.exec(line.slice(at))!;
    if (at < from) continue;
    spans.push(line.slice(from, at), { text, fg: "magenta", underline: true });
    from = at + text.length;
  }
  return [...spans, line.slice(from)];
}

if (Deno.stdin.isTerminal()) {
  console.error("picker: give it lines to pick from, as in: ls | picker");
  Deno.exit(2);
}
const lines = (await new Response(Deno.stdin.readable).text()).split(/\r?\n/).filter(Boolean);

const screen = Screen.open({ inline: Math.min(ROWS, lines.length + 1), ctrlC: "key" });
const list = new List<Match>([], {
  label: highlighted,
  marker: "▌ ",
  theme: { selection: { bold: true } },
});
const query = new TextField({ label: "> ", theme: { field: {} }, onChange: filter });

function filter(text: string): void {
  list.source = lines.flatMap((line) => match(line, text) ?? []).sort((a, b) => b.score - a.score);
  list.selected = 0;
}

function draw(): void {
  const [header, rows] = screen.root.splitRows([1, "1fr"]);
  const count = ` ${list.source.length}/${lines.length}`;
  const [field, counter] = header.splitCols(["1fr", count.length]);
  query.drawOn(field);
  counter.write(0, 0, count, { dim: true });
  list.drawOn(rows);
  screen.refresh();
}

async function pick(): Promise<number> {
  for await (const event of screen.events()) {
    if (isKey(event, "Enter")) return list.item ? 0 : 1;
    if (isKey(event, "Escape", "ctrl+c")) break;
    if (!query.handle(event)) list.handle(event);
    draw();
  }
  return 130;
}

filter("");
draw();
Deno.exitCode = await pick();
// An inline screen leaves its last frame behind, so a blank one leaves nothing.
screen.root.clear();
screen.refresh();
screen.close();
if (Deno.exitCode === 0) console.log("%s", list.item!.line);
