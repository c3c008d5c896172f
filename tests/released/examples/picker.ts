// A fuzzy picker under the prompt: ls | deno run -A examples/picker.ts > choice
// It prints the chosen line. The status is 1 if nothing matched, and 130 if the user gave up.

import { LineEditor, Screen, type Span } from "../mod.ts";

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
  let score = 0, from = Math.max(0, text.indexOf(query));
  for (const char of query) {
    const at = text.indexOf(char, from);
    if (at < 0) return undefined;
    score += places.length > 0 && at === from ? 3 : at === 0 || /[\W_]/.test(line[at - 1]) ? 2 : 0;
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
    spans.push(line.slice(from, at), { text, fg: "green", underline: true });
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
const editor = new LineEditor();
let matches: Match[] = [], selected = 0, top = 0;

function filter(): void {
  matches = lines.flatMap((line) => match(line, editor.text) ?? []).sort((a, b) =>
    b.score - a.score
  );
  selected = 0;
}

function draw(): void {
  const [header, list] = screen.root.splitRows([1, "1fr"]),
    count = ` ${matches.length}/${lines.length}`;
  const [arrow, field, counter] = header.splitCols([2, "1fr", count.length]);
  screen.root.clear();
  arrow.write(0, 0, ">", { fg: "cyan", bold: true });
  editor.drawOn(field);
  counter.write(0, 0, count, { dim: true });
  top = Math.min(selected, Math.max(top, selected - list.rows + 1));
  matches.slice(top, top + list.rows).forEach((found, row) => {
    if (top + row === selected) list.write(row, 0, "▌", { fg: "magenta" });
    list.write(row, 2, highlighted(found), { bold: top + row === selected });
  });
  screen.refresh();
}

async function pick(): Promise<number> {
  for await (const event of screen.events()) {
    const key = event.type === "key" ? (event.ctrl ? "^" : "") + event.key : "",
      before = editor.text;
    if (key === "Enter") return matches.length > 0 ? 0 : 1;
    if (key === "Escape" || key === "^c") break;
    if (key === "ArrowDown" || key === "^n") {
      selected = Math.max(0, Math.min(selected + 1, matches.length - 1));
    } else if (key === "ArrowUp" || key === "^p") selected = Math.max(selected - 1, 0);
    else if (editor.handle(event) && editor.text !== before) filter();
    draw();
  }
  return 130;
}

filter();
draw();
Deno.exitCode = await pick();
// An inline screen leaves its last frame behind, so a blank one leaves nothing.
screen.root.clear();
screen.refresh();
screen.close();
if (Deno.exitCode === 0) console.log("%s", matches[selected].line);
