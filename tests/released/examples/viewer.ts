// A file viewer: deno task demo [FILE]. With "-" it reads standard input.

import { type KeyEvent, LineEditor, Screen, type ScreenEvent, truncate } from "../mod.ts";
import guide from "../docs/guide.md" with { type: "text" };
import { type Document, openDocument } from "./viewer/document.ts";
import { View } from "./viewer/view.ts";

/** The longest string that V8 holds is a little over this. */
const MAX_BYTES = 500_000_000;
const LABELS = ["Help", "Lines", "Find", "Next", "Prev", "Top", "End", "Quit"];
const HELP: [string, string][] = [
  ["Up Down   j k", "a line"],
  ["PgUp PgDn b Space", "a page"],
  ["Left Right", "sideways"],
  ["Home End  g G", "top, end"],
  ["/  F3", "search"],
  ["n N  F4 F5", "next, previous match"],
  ["#  F2", "line numbers"],
  ["?  F1", "this help"],
  ["q  F8", "quit"],
];

function fail(message: string): never {
  // A file's name is users' text too.
  console.error(`viewer: ${message.replace(/\p{Cc}/gu, "?")}`);
  Deno.exit(1);
}

async function load(path: string): Promise<Document> {
  try {
    // `deno task` moves to the project's folder, and says in INIT_CWD where the user was.
    const mayAsk =
      Deno.permissions.querySync({ name: "env", variable: "INIT_CWD" }).state === "granted";
    const folder = mayAsk && Deno.env.has("INIT_CWD") && Deno.env.get("INIT_CWD");
    if (folder) Deno.chdir(folder);
    if (path !== "-" && Deno.statSync(path).isFile) {
      if (Deno.statSync(path).size > MAX_BYTES) throw new Error("it is larger than 500 MB");
      return openDocument(Deno.readFileSync(path));
    }
    const chunks: BlobPart[] = [];
    let size = 0;
    for await (const chunk of (path === "-" ? Deno.stdin : Deno.openSync(path)).readable) {
      if ((size += chunk.length) > MAX_BYTES) throw new Error("it is larger than 500 MB");
      chunks.push(chunk);
    }
    return openDocument(await new Blob(chunks).bytes());
  } catch (error) {
    fail(`cannot open ${path}: ${(error as Error).message.replace(/ \(os error.*/s, "")}`);
  }
}

function openScreen(): Screen {
  try {
    return Screen.open({ labels: "4-4", mouse: "clicks" });
  } catch (error) {
    fail((error as Error).message);
  }
}

if (Deno.args.length > 1) fail("give one file at most");
const [path] = Deno.args;
const view = new View(path ? await load(path) : openDocument(new TextEncoder().encode(guide)));
using screen = openScreen();
let prompt: LineEditor | undefined;
let remark = "";

LABELS.forEach((label, index) => screen.labels?.set(index + 1, `F${index + 1} ${label}`));
const help = screen.window({ row: 0, col: 0, rows: HELP.length + 4, cols: 46 }, {
  fg: "brightWhite",
  bg: "blue",
});
const helpText = help.box({ line: "rounded", title: "Help", titleStyle: { bold: true } });
HELP.forEach(([keys, action], index) =>
  helpText.write(index + 1, 2, [{ text: keys.padEnd(20), bold: true }, action])
);
help.hide();

function draw(): void {
  const [page, status] = screen.root.splitRows(["1fr", 1]);
  screen.root.clear();
  screen.hideCursor();
  view.drawOn(page);
  if (prompt) prompt.drawOn(status.region({ col: status.write(0, 0, "/", { bold: true }) }));
  else {
    const { lineCount, encoding } = view.document, last = Math.min(view.top + view.rows, lineCount);
    const place = lineCount === 0
      ? "empty"
      : `${view.top + 1}-${last} of ${lineCount}  ${Math.floor(last / lineCount * 100)}%`;
    const right = ` ${view.left > 0 ? `col ${view.left + 1}  ` : ""}${encoding}  ${place} `;
    const name = remark || (path ?? "The glasstty guide");
    status.fill(" ", { fg: "cyan", reverse: true });
    status.write(0, status.cols - right.length, right, { fg: "cyan", reverse: true });
    const left = truncate(name, status.cols - right.length - 1, { ellipsis: "…" });
    status.write(0, 1, left, { fg: remark ? "yellow" : "cyan", reverse: true, bold: true });
  }
  help.move((page.rows - help.rows) >> 1, (page.cols - help.cols) >> 1);
  screen.refresh();
}

function edit(editor: LineEditor, event: ScreenEvent): void {
  const key = event.type === "key" ? event.key : "";
  if (key === "Enter") {
    if (editor.text !== "") view.search(editor.text);
    remark = view.findNext(1);
  }
  if (key === "Enter" || key === "Escape" || (key === "Backspace" && !editor.text)) {
    prompt = undefined;
  } else editor.handle(event);
}

/** What each key does, with `^` for Ctrl. Several keys are separated by spaces. */
const COMMANDS: Record<string, () => unknown> = {
  "ArrowDown j Enter": () => view.scrollTo(view.top + 1),
  "ArrowUp k": () => view.scrollTo(view.top - 1),
  "PageDown Space f ^f": () => view.scrollTo(view.top + view.rows),
  "PageUp b ^b": () => view.scrollTo(view.top - view.rows),
  "ArrowRight l": () => view.scrollTo(view.top, view.left + (view.cols >> 2 || 1)),
  "ArrowLeft h": () => view.scrollTo(view.top, view.left - (view.cols >> 2 || 1)),
  "Home g F6": () => view.scrollTo(0, 0),
  "End G F7": () => view.scrollTo(Infinity),
  "/ F3": () => prompt = new LineEditor(),
  "n F4": () => remark = view.findNext(1),
  "N F5": () => remark = view.findNext(-1),
  "Escape": () => view.search(""),
  "# F2": () => view.numbered = !view.numbered,
  "? F1": () => help.show(),
  "^l": () => screen.repaint(),
  "q F8": () => screen.close(),
};

function press({ key, ctrl }: KeyEvent): void {
  const name = key === " " ? "Space" : ctrl ? `^${key}` : key;
  remark = "";
  if (help.visible && name !== "q" && name !== "F8") return help.hide();
  Object.entries(COMMANDS).find(([keys]) => keys.split(" ").includes(name))?.[1]();
}

draw();
for await (const event of screen.events()) {
  // The labels stay true while a search is being typed.
  if (event.type === "key" && /^F\d+$/.test(event.key)) prompt = undefined;
  if (prompt) edit(prompt, event);
  else if (event.type === "key") press(event);
  else if (event.type === "mouse" && event.button === "wheelDown") view.scrollTo(view.top + 3);
  else if (event.type === "mouse" && event.button === "wheelUp") view.scrollTo(view.top - 3);
  draw();
}
