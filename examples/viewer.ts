// A pager: deno task demo [FILE], or git log --color | deno task demo. See --help.

import { isKey, Screen } from "../lib/screen_entry.ts";
import { Keymap, type SearchResult, TextField, TextView, themeOf } from "../lib/widgets/mod.ts";
import { fail, openInput } from "./viewer/input.ts";
import { load } from "./viewer/load.ts";

function openScreen(): Screen {
  try {
    return Screen.open({ labels: "4-4", mouse: true });
  } catch (error) {
    fail((error as Error).message);
  }
}

const input = openInput(Deno.args);
using screen = openScreen();
const view = new TextView({ ansi: true, scrollbar: false });
const query = new TextField({ label: "/", theme: { field: {} }, onSubmit: search });
let searching = false;
let encoding = "";
let remark = "";

const keys: Keymap = new Keymap([
  { keys: ["ArrowUp", "ArrowDown", "k", "j"], description: "a line" },
  { keys: ["PageUp", "PageDown", "b", "Space"], description: "a page" },
  { keys: ["ArrowLeft", "ArrowRight"], description: "sideways" },
  { keys: ["Home", "g", "F6"], description: "the top", label: "Top", run: () => view.top = 0 },
  {
    keys: ["End", "G", "F7"],
    description: "the end",
    label: "End",
    run: () => view.top = Infinity,
  },
  { keys: ["/", "F3"], description: "search", label: "Find", run: startSearch },
  { keys: ["n", "F4"], description: "next match", label: "Next", run: () => tell(view.findNext()) },
  {
    keys: ["N", "F5"],
    description: "the one before",
    label: "Prev",
    run: () => tell(view.findPrevious()),
  },
  { keys: "Escape", description: "end the search", run: () => view.search("") },
  {
    keys: ["#", "F2"],
    description: "line numbers",
    label: "Lines",
    run: () => view.lineNumbers = !view.lineNumbers,
  },
  { keys: "w", description: "wrap long lines", run: () => view.wrap = !view.wrap },
  { keys: "ctrl+l", description: "repaint", run: () => screen.repaint() },
  { keys: ["?", "F1"], description: "this help", label: "Help", run: () => keys.showHelp(screen) },
  { keys: ["q", "F8"], description: "quit", label: "Quit", run: () => screen.close() },
]);

function startSearch(): void {
  query.text = "";
  searching = true;
}

function search(text: string): void {
  tell(text === "" ? view.findNext() : view.search(text));
  searching = false;
}

function tell(result: SearchResult): void {
  remark = { found: "", wrapped: "Search wrapped", none: "Not found" }[result];
}

function draw(): void {
  const [page, bottom] = screen.root.splitRows(["1fr", 1]);
  view.drawOn(page);
  if (searching) query.drawOn(bottom);
  else {
    const { top, bottom: last, left, lineCount } = view;
    const place = `${top + 1}-${last} of ${lineCount}  ${Math.floor(last / lineCount * 100)}%`;
    const facts = `${left > 0 ? `col ${left + 1}  ` : ""}${encoding}  ${
      lineCount ? place : "empty"
    } `;
    const status = bottom.region({}, themeOf(bottom).selection);
    status.clear();
    status.hideCursor();
    status.write(0, 0, facts, { align: "right" });
    status.write(0, 1, remark || input.title, {
      ellipsis: true,
      cols: status.cols - facts.length - 2,
    });
  }
  screen.refresh();
}

keys.setLabels(screen.labels);
const loading = load(input, view, (progress) => {
  ({ encoding, remark } = progress);
  screen.requestRedraw();
});
// What comes quickly is there for the first frame, and the rest is shown as it comes.
await Promise.race([loading, new Promise((resolve) => setTimeout(resolve, 50))]);

draw();
for await (const event of screen.events()) {
  if (event.type === "key") remark = "";
  // The labels stay true while a search is being typed.
  const isLabel = event.type === "key" && /^F\d+$/.test(event.key);
  if (isLabel || (isKey(event, "Backspace") && query.text === "")) searching = false;

  if (!searching) {
    if (isKey(event, "Enter")) view.top++;
    else if (!view.handle(event)) keys.handle(event);
  } else if (isKey(event, "Escape")) searching = false;
  else query.handle(event);
  draw();
}
// A pipe that is still open would keep the program waiting.
Deno.exit();
