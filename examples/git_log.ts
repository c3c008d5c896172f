// A browser for the history of the repository that it is run in: deno run -A examples/git_log.ts
// Any arguments go to git log, such as a branch or a path.

import { Screen } from "../lib/screen_entry.ts";
import { Focus, Keymap, Table, TextView, themeOf } from "../lib/widgets/mod.ts";

async function git(...args: string[]): Promise<string> {
  const { success, stdout, stderr } = await new Deno.Command("git", { args }).output();
  if (!success) throw new Error(new TextDecoder().decode(stderr).trim());
  return new TextDecoder().decode(stdout);
}

function fail(message: string): never {
  console.error("%s", message);
  Deno.exit(1);
}

const log = await git("log", "--format=%x00%h%x00%as%x00%an%x00%s", ...Deno.args)
  .catch((error) => fail(error.message));
// An option such as --graph or --stat puts lines between the commits, and may draw before each.
const commits = log.split("\n").map((line) => line.split("\0"))
  .filter((fields) => fields.length === 5)
  .map(([graph, hash, date, author, subject]) => ({
    hash,
    date,
    author,
    subject: graph + subject,
  }));
if (log !== "" && commits.length === 0) fail("Leave out --oneline, --format and their like");

using screen = Screen.open({ mouse: true });
const diff = new TextView({ ansi: true });
const table = new Table(commits, {
  columns: [
    { title: "Commit", width: 9, cell: ({ hash }) => ({ text: hash, fg: "magenta" }) },
    { title: "Date", width: 10, cell: ({ date }) => date, sort: true },
    { title: "Author", width: "18%", cell: ({ author }) => author, sort: true },
    { title: "Subject", cell: ({ subject }) => subject },
  ],
  empty: "No commits",
  onSelect: show,
  onActivate: () => focus.next(),
});
const focus: Focus = new Focus([table, diff]);
const keys = new Keymap([
  { keys: "Tab", description: "other pane" },
  { keys: "s", description: "sort" },
  { keys: "w", description: "wrap", run: () => diff.wrap = !diff.wrap },
  { keys: ["q", "ctrl+d"], description: "quit", run: () => screen.close() },
]);

async function show(commit: { hash: string }): Promise<void> {
  const text = await git("show", "--color", "--stat", "--patch", commit.hash).catch(String);
  // The selection may have moved on while git was working.
  if (table.item === commit) diff.text = text;
}

function draw(): void {
  const { accent, muted } = themeOf(screen.root);
  const [top, bottom, help] = screen.root.splitRows(["2fr", "3fr", 1]);
  const title = `History (${commits.length})`;
  screen.root.clear();
  table.drawOn(top.box({ title, line: "rounded", style: table.focused ? accent : muted }));
  diff.drawOn(
    bottom.box({ title: "Changes", line: "rounded", style: diff.focused ? accent : muted }),
  );
  keys.drawOn(help.region({ col: 1 }));
  screen.refresh();
}

if (table.item) show(table.item);
draw();
for await (const event of screen.events()) {
  if (!focus.handle(event)) keys.handle(event);
  draw();
}
