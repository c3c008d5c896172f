// What is sent to the terminals that need a workaround, and to no other. tests/terminals shows the
// same cases in the real ones.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { quirksOf } from "../../lib/render/quirks.ts";
import { testWith } from "../support/oracles.ts";
import { Rendering } from "../support/rendering.ts";

const NEEDS = ["libvterm0", "ncurses-term"] as const;

/** What takes a terminal from one picture to the next, and the rows that libvterm then shows. */
function change(term: string, before: string[], after: string[], features = {}) {
  using rendering = new Rendering({ rows: 2, cols: 20, term, features });
  rendering.show(before);
  return { sent: rendering.show(after), lines: rendering.terminal.lines() };
}

Deno.test("a terminal has only its own quirks", () => {
  const named = (name: string, variable?: string) =>
    Object.entries(quirksOf(name, (asked) => asked === variable ? "1" : undefined))
      .filter(([, isOn]) => isOn).map(([quirk]) => quirk);
  assertEquals([named("xterm-256color"), named("stv52"), named("vt100")], [[], [], []]);
  assertEquals(named("st-256color"), ["marksTakeCells"]);
  assertEquals(named("rxvt-unicode-256color"), ["marksWrap"]);
  assertEquals(named("xterm", "MLTERM"), ["miscountsWideText"]);
  assertEquals(named("xterm-kitty"), ["deletionBlanksWide"]);
  assertEquals(named("xterm", "TMUX"), ["joinerLingers"]);
});

testWith([...NEEDS], "st is sent composed letters, and no marks", () => {
  assertEquals(change("st-256color", [], ["e\u0301q\u0301कु|"]).lines[0], "éqक|");
});

testWith([...NEEDS], "urxvt gets a mark for the last column before the cursor is there", () => {
  for (const row of [`${"x".repeat(19)}q\u0301`, `${"x".repeat(17)}字ที่`, `${"x".repeat(17)}कुकु|`]) {
    const { sent, lines } = change("rxvt", [], [row]);
    assertEquals(lines[0], row);
    assertEquals(/\[\d*@/.test(sent), !row.endsWith("|"));
    assert(!change("xterm-256color", [], [row]).sent.includes("@"));
  }
});

testWith([...NEEDS], "mlterm is not asked to count columns across wide text", () => {
  const erasing = [["ab世界世界   |||||||"], ["ab           |||||||"]] as const;
  assertMatch(change("xterm-256color", [...erasing[0]], [...erasing[1]]).sent, /\[8X/);
  assert(!change("mlterm", [...erasing[0]], [...erasing[1]]).sent.includes("X"));

  const pad = " ".repeat(17);
  const before = ["", `${pad} 世`], after = [`${pad} x`, `${pad}abc`];
  assert(change("xterm-256color", before, after).sent.includes("\b"));
  assert(!change("mlterm", before, after).sent.includes("\b"));
});

testWith([...NEEDS], "a joiner that ends a word is sent, except to tmux", () => {
  const word = "അവന്\u200d";
  assertEquals(change("xterm-256color", [], [word]).lines[0], word);
  assertEquals(change("tmux-256color", [], [word]).lines[0], word.slice(0, -1));

  const chain = "സെ\u200dര്\u200dവ\u200dറി";
  assert(change("tmux-256color", [], [chain]).sent.includes("സെ\u200dര്\u200dവറി"));
});

testWith([...NEEDS], "a cluster of several cells is sent whole when any of them changes", () => {
  const features = { graphemes: true };
  assert(change("xterm-256color", ["स्त्री"], ["स्त्रे"], features).sent.includes("स्त्रे"));
  assert(change("xterm-256color", ["स्त्री"], ["स्abc"], features).sent.includes("स्"));
});

testWith(
  [...NEEDS],
  "kitty is sent again a wide character that a deletion brings to the cursor",
  () => {
    const rest = "한 and the rest of it";
    for (const term of ["kitty", "xterm-256color"]) {
      const { sent, lines } = change(term, [`xabc${rest}`.slice(0, 19)], [`x${rest}`.slice(0, 16)]);
      assertEquals(lines[0], `x${rest}`.slice(0, 16).trimEnd());
      assertEquals([sent.includes("[3P"), sent.includes("한")], [true, term === "kitty"]);
    }
  },
);
