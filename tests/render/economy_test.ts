// The renderer should find the short way, and libvterm says whether that way was right.

import { assert, assertEquals } from "@std/assert";
import { testWith } from "../support/oracles.ts";
import { Random } from "../support/random.ts";
import { Rendering } from "../support/rendering.ts";

const random = new Random(7);
const prose = (width: number) =>
  Array.from({ length: width }, () => random.pick("etaoinshrdlu")).join("");
const TEXT = Array.from({ length: 30 }, () => prose(60));

/** The bytes that turn one screen into another, once that is seen to be right. */
function cost(before: string[], after: string[], options = {}): number {
  using rendering = new Rendering({ rows: before.length, cols: 80, ...options });
  rendering.show(before);
  const sent = rendering.show(after);
  assertEquals(rendering.terminal.lines(), after.map((line) => line.trimEnd()));
  return new TextEncoder().encode(sent).length;
}

function under(limit: number, bytes: number): void {
  assert(bytes <= limit, `${bytes} bytes, where ${limit} would do`);
}

testWith(["libvterm0"], "drawing the same again sends nothing", () => {
  assertEquals(cost(TEXT, TEXT), 0);
  assertEquals(cost(TEXT, TEXT, { features: { synchronizedOutput: true } }), 0);
});

testWith(["libvterm0"], "a scroll sends only the new lines, with a status line or without", () => {
  for (const term of ["xterm-256color", "vt100", "linux"]) {
    under(75, cost(TEXT.slice(0, 20), TEXT.slice(1, 21), { term }));
    under(150, cost([...TEXT.slice(2, 22), "status"], [...TEXT.slice(0, 20), "status"], { term }));
  }
});

testWith(["libvterm0"], "a scroll is found among repeated lines", () => {
  const stripes = (first: number) =>
    Array.from({ length: 20 }, (_, row) => TEXT[(first + row) % 3]);
  under(80, cost(stripes(0), stripes(1)));
});

testWith(["libvterm0"], "a narrow scroll is found in a wide change", () => {
  const screen = (first: number, edge: string) =>
    TEXT.slice(first, first + 28).map((line) =>
      `${edge}       ${line.slice(0, 8)}        ${line.slice(8, 16)}`.padEnd(78) + edge
    );
  // Drawing the 28 rows again would take over 900.
  under(450, cost(screen(0, "a"), screen(1, "b")));
});

testWith(["libvterm0"], "lines that moved by different amounts are all reused", () => {
  const after = [TEXT[0], ...TEXT.slice(2, 9), "new", "newer", "newest", ...TEXT.slice(9, 18)];
  under(70, cost(TEXT.slice(0, 20), after));
});

testWith(["libvterm0"], "no scroll is made where drawing is shorter", () => {
  under(12, cost(["a", "b", "", "", "", "end"], ["b", "c", "", "", "", "end"]));
});

testWith(
  ["libvterm0"],
  "text slides along its row without disturbing a border to its right",
  () => {
    const boxed = (text: string) => [`│${text.padEnd(70)}│ side`];
    under(30, cost(boxed(TEXT[0]), boxed(`xy${TEXT[0]}`)));
    under(30, cost(boxed(TEXT[0]), boxed(TEXT[0].slice(3))));
    under(12, cost([TEXT[0]], [`${TEXT[0].slice(0, 9)}!${TEXT[0].slice(9)}`]));
  },
);

testWith(["libvterm0"], "a pane scrolls between side margins, or else with its rows", () => {
  const panes = (first: number) =>
    TEXT.slice(0, 20).map((side, row) => `${side.slice(0, 12)} │${TEXT[first + row]}`);
  under(120, cost(panes(0), panes(1), { features: { sideMargins: true } }));
  under(420, cost(panes(0), panes(1)));
});

testWith(["libvterm0"], "a blank bottom is erased at one stroke", () => {
  under(10, cost(TEXT, TEXT.map((line, row) => row < 5 ? line : "")));
});

testWith(["libvterm0"], "rep is used under an xterm name only once it is confirmed", () => {
  const rule = ["-".repeat(70)];
  under(10, cost([""], rule, { features: { repeat: true } }));
  assertEquals(cost([""], rule), 70);
});

testWith(["libvterm0"], "a change of pen is one sequence that names only what changed", () => {
  using rendering = new Rendering({ rows: 1, cols: 9 });
  rendering.refresh();
  rendering.screen.root.write(0, 0, [{ text: "a", fg: 1, bold: true }, { text: "b", fg: 2 }], {
    bg: 100,
  });
  assertEquals(rendering.refresh(), "\x1b[1;31;48;5;100ma\x1b[22;32mb");
  assertEquals(rendering.terminal.cell(0, 1), { text: "b", fg: 2, bg: 100 });
});

testWith(["libvterm0"], "a frame of several rows is synchronized where that is confirmed", () => {
  using rendering = new Rendering({ rows: 3, cols: 9, features: { synchronizedOutput: true } });
  rendering.refresh();
  const sent = rendering.show(["a", "b"]);
  assert(sent.startsWith("\x1b[?2026h") && sent.endsWith("\x1b[?2026l"));
});

testWith(["libvterm0"], "closing leaves no scroll region and no pen behind", () => {
  using rendering = new Rendering({ rows: 21, cols: 80, term: "vt100" });
  for (const first of [0, 1, 2]) rendering.show([...TEXT.slice(first, first + 20), "status"]);
  rendering.screen.root.write(0, 0, "x", { reverse: true });
  rendering.refresh();
  rendering.screen.close();
  rendering.terminal.write(rendering.screen.bytes());
  rendering.terminal.write("$ one\r\n$ two");
  assertEquals(rendering.terminal.lines().slice(-3), ["status", "$ one", "$ two"]);
  assertEquals(rendering.terminal.cell(20, 0), { text: "$" });
});
