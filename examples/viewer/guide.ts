// Generated from docs/guide.md by tests/tools/generate_guide.ts. Do not edit.

export const GUIDE: string = `# Guide

This page walks through the TypeScript API. \`deno doc lib/screen_entry.ts\`
prints its reference.

## A first program

\`\`\`ts ignore
import { Screen } from "@glasstty/curses";

using screen = Screen.open();
screen.root.write(1, 2, "Hello, 世界", { fg: "cyan", bold: true });
screen.refresh();

for await (const event of screen.events()) {
  if (event.type === "key" && event.key === "q") break;
}
\`\`\`

\`Screen.open\` takes the terminal at once and throws where there is none.
\`using\` gives it back at the end of the block; so does every other way for the
program to end.

Drawing changes only memory. \`refresh\` compares that with what the terminal
shows and sends the difference in one write. So the simplest design is also a
fast one: clear, draw everything, refresh.

## Text

Positions count from zero, row first. What falls outside is clipped, so no
position is an error.

| Method                          | Draws                               |
| ------------------------------- | ----------------------------------- |
| \`write(row, col, text, style?)\` | One line; gives the column after it |
| \`writeWrapped(row, col, text)\`  | Wrapped lines; gives the row after  |
| \`fill(char, style?)\`, \`clear()\` | Every cell                          |
| \`restyle(style)\`                | The same text in another style      |
| \`hline\`, \`vline\`, \`box\`         | Lines, in five kinds                |
| \`scroll(count)\`                 | The contents moved up, or down      |
| \`draw(row, col, source)\`        | A copy of another surface           |

A line can be made of spans, each with a style laid over the line's:

\`\`\`ts
import { Screen } from "@glasstty/curses";

using screen = Screen.headless({ rows: 1, cols: 40 });
screen.root.write(0, 0, ["3 passed, ", { text: "1 failed", fg: "red" }], {
  bold: true,
});
\`\`\`

Text is always text. A tab moves on to a multiple of eight columns, and every
other control, a newline too, shows as a symbol such as \`␛\`. \`stringWidth\`,
\`truncate\` and \`wrap\` measure by the same rule as the screen;
[Terminals](terminals.md) gives the rule.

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
  "A box gives back the region inside it.",
);
status.fill(" ", { reverse: true });
screen.refresh();
\`\`\`

A size is a number of cells, a percentage, or a share of what is left
(\`"2fr"\`). The functions \`splitRows\` and \`splitCols\` do the same for plain
rectangles.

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
import { Screen } from "@glasstty/curses";

using screen = Screen.open({ mouse: true });
for await (const event of screen.events()) {
  if (event.type === "key" && event.key === "Escape") break;
  if (event.type === "mouse") screen.root.write(event.row, event.col, "*");
  if (event.type === "resize") screen.root.clear();
  screen.refresh();
}
\`\`\`

Waiting never blocks timers or other I/O, so animate with \`setInterval\`, or
loop on \`screen.nextEvent({ timeout })\`. [Input](input.md) lists the events
and the keys.

## A line editor and a viewport

Both take events through \`handle\`, which says whether it used the event, and
draw through \`drawOn\`.

\`\`\`ts ignore
import { LineEditor, Screen } from "@glasstty/curses";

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
  if (event.type === "key" && event.key === "Enter") {
    log.content.write(lines++, 0, editor.text);
    editor.text = "";
  } else if (!editor.handle(event)) log.handle(event);
  draw();
}
\`\`\`

The cursor is hidden until a surface's \`showCursor\` is called, as the editor
does. \`screen.hideCursor\` hides it again.

## More of the screen

- The \`labels\` option names the function keys; see
  [Soft labels](soft-labels.md).
- The \`inline\` option draws a few rows under the prompt, \`screen.suspend\` runs
  an editor or a shell, and the \`input\` and \`output\` options serve a screen
  over a socket; see [The terminal's life](terminal-life.md).
- \`setTitle\`, \`setCursorShape\` and \`copy\` set the title, the cursor's shape
  and the clipboard.
- \`(await screen.detect()).background\` says whether to choose colours for a
  dark or a light background.
- \`Screen.headless\` needs no terminal; see [Testing a program](testing.md).
`;
