// Indic and South-East Asian text in grapheme mode, where the terminal joins what we keep in
// several cells.

import { assertEquals } from "@std/assert";
import { Screen, stringWidth } from "../../mod.ts";
import { Ghostty } from "../support/ghostty.ts";
import { testWith } from "../support/oracles.ts";
import { Random, seeds } from "../support/random.ts";
import { RandomFrames } from "../support/random_frames.ts";
import { LANGUAGES, pagesOf } from "../text/catalogues.ts";

/** The terminal draws a conjunct narrower than we count it, and so leaves a gap. */
const withoutGaps = (cells: string[]) => cells.join("").replaceAll(" ", "");

testWith(
  ["ghostty-web", "iso-codes"],
  "words show whole at both margins, with the row in place",
  () => {
    const rows = 50, cols = 90;
    using screen = Screen.headless({ rows, cols, features: { graphemes: true } });
    const terminal = new Ghostty(rows, cols);
    for (const words of pagesOf(LANGUAGES, rows, cols / 2 - 1)) {
      screen.root.clear();
      words.forEach((word, row) => {
        screen.root.write(row, 0, `${word}|`);
        screen.root.write(row, cols - stringWidth(word), word);
      });
      screen.refresh();
      terminal.write(screen.bytes());

      const cells = terminal.cells();
      words.forEach((word, row) => {
        assertEquals(withoutGaps(cells[row]), `${word}|${word}`);
        assertEquals(cells[row][stringWidth(word)], "|", word);
      });
    }
  },
);

testWith(["ghostty-web"], "cells that join and part as frames change leave no debris", () => {
  const narrow = [..."abc  कषतरिी", "क्", "स्", "कु", "ที่", "ำ", "ന്\u200d"];
  const alphabet = [...narrow, "षि", "क्ष", "👍🏽", "字"]
    .map((text): [string, number] => [text, stringWidth(text)]);
  const rows = 8, cols = 30;
  for (const seed of seeds(60)) {
    const features = { graphemes: true, sideMargins: seed % 2 === 0 };
    using screen = Screen.headless({ rows, cols, features });
    const frames = new RandomFrames(screen, new Random(seed), alphabet, [{}, {}, { bold: true }]);
    const terminal = new Ghostty(rows, cols);
    for (let frame = 0; frame < 15; frame++) {
      frames.next();
      terminal.write(screen.bytes());
      terminal.cells().forEach((cells, row) => {
        const wanted = frames.model[row].map(({ text }) => text);
        const where = `seed ${seed}, frame ${frame}, row ${row}`;
        assertEquals(withoutGaps(cells), withoutGaps(wanted), where);
        wanted.forEach((text, col) => {
          if (/[a-c]/.test(text)) assertEquals(cells[col][0], text, where);
        });
      });
    }
  }
});
