// Generated from docs/guide.md by tests/tools/generate_guide.ts. Do not edit.

export const GUIDE: string = `# Guide

This page walks through the TypeScript API. All of it is in both
\`@glasstty/curses\` and the smaller \`@glasstty/curses/screen\`;
[Importing](shipping.md#importing) says how to set up those names.

## A first program

\`\`\`ts ignore
import { isKey, Screen } from "@glasstty/curses";

using screen = Screen.open();
screen.root.write(1, 2, "Hello, 世界", { fg: "cyan", bold: true });
screen.refresh();

for await (const event of screen.events()) {
  if (isKey(event, "q")) break;
}
\`\`\`

\`Screen.open\` takes the terminal at once, and throws a \`NoTerminalError\` where
there is none. \`using\` gives it back at the end of the block; so does every
other way for the program to end.

You draw on a surface: \`screen.root\`, a window, or a region of either. Drawing
changes only memory. \`refresh\` compares that with what the terminal shows and
sends the difference in one write. So the simplest design is also a fast one:
clear, draw everything, refresh.

## Text

Positions count from zero, row first. What falls outside is clipped, so no
position is an error. NaN is never taken for zero: nothing is drawn at it or
with it, and a size that must be kept, such as a window's, refuses it.

| Method                          | Draws                               |
| ------------------------------- | ----------------------------------- |
| \`write(row, col, text, style?)\` | One line; gives the column after it |
| \`writeWrapped(row, col, text)\`  | Wrapped lines; gives the row after  |
| \`fill(char, style?)\`, \`clear()\` | Every cell                          |
| \`restyle(style)\`                | The same text in another style      |
| \`hline\`, \`vline\`, \`box\`         | Lines, in five kinds                |
| \`scroll(count)\`                 | The contents moved up, or down      |
| \`draw(row, col, source)\`        | A copy of another surface           |

Wherever text goes, it can be a string, a span, or an array of both. A span's
style is laid over the line's. The last argument can also align the line, give
it a width, and end it in an ellipsis where it does not fit.

\`\`\`ts
import { Screen } from "@glasstty/curses";

using screen = Screen.headless({ rows: 1, cols: 40 });
const result = ["3 passed, ", { text: "1 failed", fg: "red" as const }];
screen.root.write(0, 0, result, { bold: true, cols: 30, ellipsis: true });
screen.root.write(0, 0, "12 ms", { align: "right" });
\`\`\`

Text never acts on the terminal: a control, a newline too, shows as a symbol
such as \`␛\`. \`stringWidth\`, \`truncate\` and \`wrap\` measure as the screen does,
by the rules in [Text](text.md). \`plainText\`, \`toSpans\` and \`sliceSpans\` take
spans apart.

## Styles

A style is a plain object. Write it inline; that costs no more than keeping
one.

- \`fg\`, \`bg\` and \`underlineColor\` take \`"red"\`, \`"brightRed"\`, \`"default"\`, 0
  to 255, \`"#rrggbb"\` or \`"#rgb"\`.
- \`bold\`, \`dim\`, \`italic\`, \`reverse\`, \`blink\`, \`strike\` and \`hidden\` take
  \`true\` or \`false\`.
- \`underline\` takes those, or \`"double"\`, \`"curly"\`, \`"dotted"\` or \`"dashed"\`.
- \`link\` takes a URL.

Ask for what you want. Each terminal gets the nearest thing that it can show,
and \`NO_COLOR\` is obeyed.

\`restyle(style, { merge: true })\` changes only what the style sets, so a
highlighted row keeps its colours.

## Coloured text

\`write\` never interprets an escape sequence. To show the coloured output of
git, a compiler or \`@std/fmt/colors\`, turn it into spans first:

\`\`\`ts
import { parseAnsi, Screen } from "@glasstty/curses";

using screen = Screen.headless({ rows: 24, cols: 80 });
const diff = "\\x1b[31m-old\\x1b[m\\n\\x1b[32m+new\\x1b[m\\n";
parseAnsi(diff).forEach((line, row) => screen.root.write(row, 0, line));
\`\`\`

Colours, attributes, links and the overstrikes of a manual page become styles.
Text after a carriage return replaces its line, so a progress bar leaves its
last state. Every other sequence is dropped, so any input is safe. For output
that is still arriving, an \`AnsiParser\` takes chunks of text or bytes that may
end anywhere: \`write\` returns the lines that are complete, and \`end\` the last.

## Regions and layout

A region is a part of a surface with its own coordinates and edges. It holds
no cells, so make regions afresh in each frame and they follow every resize.

\`\`\`ts
import { Screen } from "@glasstty/curses";

using screen = Screen.headless({ rows: 24, cols: 80 });
const [body, status] = screen.root.splitRows(["1fr", 1]);
const [menu, page] = body.splitCols(["30%", "1fr"], { gap: 1 });
menu.box({ title: "Files" }).write(0, 1, "notes.txt");
page.box({ line: "rounded" }).writeWrapped(
  0,
  0,
  "A box returns the region inside it.",
);
const bar = status.region({}, { fg: "white", bg: "blue" });
bar.clear();
bar.write(0, 1, "Text starts from the region's style.");
screen.refresh();
\`\`\`

A part's extent is a number of cells, a percentage, or a share of what is left
(\`"2fr"\`). \`{ size: "30%", min: 20, max: 60 }\` adds limits, in cells. Where
room runs out the later parts shrink, but minimums are met first. A part with
no room takes no gap. The functions \`splitRows\` and \`splitCols\` do the same
for plain rectangles. Whatever takes a size takes \`{ rows, cols }\`.

With \`join\`, lines and boxes make tees and crossings where they meet. Parts
that \`overlap\` then share a border:

\`\`\`ts
import { assertEquals } from "@std/assert";
import { Screen } from "@glasstty/curses";

using screen = Screen.headless({ rows: 3, cols: 9 });
const panes = screen.root.splitCols(["1fr", "1fr"], { overlap: true });
for (const pane of panes) pane.box({ join: true });
screen.refresh();
assertEquals(screen.lines(), [
  "┌───┬───┐",
  "│   │   │",
  "└───┴───┘",
]);
\`\`\`

## Windows

A window keeps its own cells and has a place in a stack. Hiding, moving or
closing it uncovers what was below, which nobody has to draw again.

\`\`\`ts
import { Screen } from "@glasstty/curses";

using screen = Screen.headless({ rows: 24, cols: 80 });
using dialog = screen.window({ row: 8, col: 20, rows: 5, cols: 40 }, {
  fg: "white",
  bg: "blue",
});
dialog.box({ title: "Save?" }).write(
  1,
  2,
  "Text starts from the window's style.",
);
dialog.move(9, 20);
dialog.hide();
\`\`\`

Windows also \`show\`, \`raise\`, \`lower\` and \`resize\`.
\`screen.windowAt(row, col)\` finds the one under the mouse. A window lives
until it or its screen is closed. \`screen.root\` is the bottom one and always
covers the screen.

## Events

\`\`\`ts ignore
import { isKey, Screen } from "@glasstty/curses";

using screen = Screen.open();
for await (const event of screen.events()) {
  if (isKey(event, "Escape", "ctrl+d")) break;
  screen.root.clear();
  screen.root.write(0, 0, JSON.stringify(event));
  screen.refresh();
}
\`\`\`

\`isKey\` takes names such as \`"q"\`, \`"G"\`, \`"Space"\`, \`"F5"\` and \`"shift+Tab"\`.
A misspelt one does not compile. [Input](input.md) lists the events and the
keys. A dialog that runs a loop of its own asks for \`events({ modal: true })\`,
and has all the input until it leaves that loop.

## The mouse

The \`mouse\` option reports presses, releases, drags and the wheel, at
positions on the screen. \`locate\` turns one into a position on a surface. It
returns \`undefined\` outside the surface, under another window, and for any
other event.

\`\`\`ts ignore
import { isKey, Screen } from "@glasstty/curses";

using screen = Screen.open({ mouse: true });
const pad = screen.window({ row: 2, col: 4, rows: 10, cols: 40 }).box();
screen.refresh();
for await (const event of screen.events()) {
  if (isKey(event, "q")) break;
  const at = pad.locate(event);
  if (at) pad.write(at.row, at.col, "*");
  screen.refresh();
}
\`\`\`

To follow a drag past the edge, use \`locate(event, { clip: false })\`.

## Async work

Waiting for an event blocks nothing. When a timer or a download changes what
should show, call \`requestRedraw\`. It wakes the loop with a \`resize\` event
that has \`requested\` set, once for any number of calls and at most every
16 ms. \`screen.signal\` aborts at close; tie all such work to it, or the
program will not end.

\`\`\`ts ignore
import { isKey, Screen } from "@glasstty/curses";

using screen = Screen.open();
let seconds = 0;
const timer = setInterval(() => {
  seconds++;
  screen.requestRedraw();
}, 1000);
screen.signal.addEventListener("abort", () => clearInterval(timer));

screen.requestRedraw();
for await (const event of screen.events()) {
  if (isKey(event, "q")) break;
  screen.root.write(0, 0, \`\${seconds} s\`);
  screen.refresh();
}
\`\`\`

The loop is what keeps the screen open: \`using\` closes it as soon as the block
ends, whatever timers are left.

- An animation needs no timer of its own. In each frame it asks for the next,
  with \`requestRedraw({ after: 100 })\`.
- A program that awaits its work and has no loop passes a function:
  \`requestRedraw({ draw })\` calls it and refreshes. See
  [Progress without a loop](widgets.md#progress-without-a-loop).

## A line editor and a viewport

A \`LineEditor\` edits one line with [a shell's keys](widgets.md#editing-keys).
A viewport shows a part of a larger surface, its \`content\`, and scrolls for
the arrows, Page Up and Down, Home, End, the wheel and \`scrollTo\`. Both take
events through \`handle\`, which says whether it used the event, and draw
through \`drawOn\`. By themselves, a viewport takes the wheel anywhere and an
editor takes every key; in a [\`Focus\`](widgets.md#focus) they act as widgets.

\`\`\`ts ignore
import { isKey, LineEditor, Screen } from "@glasstty/curses";

using screen = Screen.open({ mouse: true });
using log = screen.viewport({ rows: 1000, cols: 200 });
const editor = new LineEditor();

function draw(): void {
  const [top, bottom] = screen.root.splitRows(["1fr", 1]);
  log.drawOn(top);
  editor.drawOn(bottom);
  screen.refresh();
}

let lines = 0;
draw();
for await (const event of screen.events()) {
  if (isKey(event, "Enter")) {
    log.content.write(lines++, 0, editor.text);
    editor.text = "";
  } else if (!editor.handle(event)) log.handle(event);
  draw();
}
\`\`\`

The cursor is hidden until a surface's \`showCursor\` is called, as the editor
does. It then follows that surface, and hides while the surface is hidden,
covered or scrolled away. \`screen.hideCursor\` hides it until the next
\`showCursor\`. An editor's \`cursor\` can be set, and with \`focused = false\` it
leaves the cursor alone.

## More of the screen

- Lists, tables, fields and prompts are in [Widgets](widgets.md).
- Bitmaps and charts are in [Pictures](pictures.md).
- The \`labels\` option names the function keys; see
  [Soft labels](soft-labels.md).
- The \`inline\` option draws a few rows under the prompt, and \`screen.suspend\`
  runs an editor or a shell; see [The terminal's life](terminal-life.md).
- The \`input\` and \`output\` options put a screen on a socket; see
  [Serving screens](servers.md).
- \`setTitle\`, \`setCursorShape\` and \`copy\` set the title, the cursor's shape
  and the clipboard. \`beep\` rings the bell.
- \`(await screen.detect()).background\` says whether to choose colours for a
  dark or a light background.
- \`Screen.headless\` needs no terminal; see [Testing a program](testing.md).
`;
