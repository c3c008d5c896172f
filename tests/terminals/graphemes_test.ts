import { assert, assertEquals } from "@std/assert";
import { Screen } from "../../mod.ts";
import { Ghostty } from "../support/ghostty.ts";
import { testWith } from "../support/oracles.ts";
import { Random, seeds } from "../support/random.ts";
import { RandomFrames, SETTLED } from "../support/random_frames.ts";

const GRAPHEME_MODE = 2027;
const EMOJI = ["👩‍🔬", "👨‍👩‍👧", "👍🏽", "❤️", "🇳🇴", "1️⃣", "🙂"].map((text): [string, number] => [text, 2]);

/** Ghostty turns a wide cluster's half in the last column into a blank at times, which looks the same. */
const joined = (cells: string[]) => cells.join("|").trimEnd();

testWith(["ghostty-web"], "grapheme mode is switched on for a screen, and off after it", () => {
  const terminal = new Ghostty(2, 10);
  terminal.write(`\x1b[?${GRAPHEME_MODE}l`);
  const screen = Screen.headless({ rows: 2, cols: 10, features: { graphemes: true } });
  screen.root.write(0, 0, "a👨‍👩‍👧b");
  screen.refresh();
  terminal.write(screen.bytes());
  assert(terminal.mode(GRAPHEME_MODE));
  assertEquals(terminal.cells()[0].slice(0, 4), ["a", "👨‍👩‍👧", "", "b"]);

  screen.close();
  terminal.write(screen.bytes());
  assert(!terminal.mode(GRAPHEME_MODE));
});

testWith(["ghostty-web"], "in grapheme mode seeded frames of emoji are right in every cell", () => {
  for (const seed of seeds(30)) {
    const random = new Random(seed);
    const [rows, cols] = [random.between(2, 10), random.between(6, 40)];
    const terminal = new Ghostty(rows, cols);
    const features = { graphemes: true, repeat: true, sideMargins: true, synchronizedOutput: true };
    using screen = Screen.headless({ rows, cols, features });
    const alphabet = [...SETTLED, ...EMOJI, ...EMOJI];
    const frames = new RandomFrames(screen, random, alphabet, [{}, { fg: "red" }, { bg: "blue" }]);

    for (let frame = 0; frame < 20; frame++) {
      frames.next();
      terminal.write(screen.bytes());
      const expected = frames.model.map((cells) => joined(cells.map(({ text }) => text)));
      const shown = terminal.cells().map(joined);
      assertEquals(shown, expected, `seed ${seed}, frame ${frame}`);
    }
  }
});
