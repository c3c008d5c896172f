// The cases behind lib/render/quirks.ts, in the terminals that need each, with xterm as a control.

import { assert, assertEquals } from "@std/assert";
import { isMostly, type Picture } from "../support/picture.ts";
import { programCommand } from "../support/programs.ts";
import { RealTerminal, testInTerminals } from "../support/real_terminal.ts";
import type { TerminalName } from "../support/terminal_commands.ts";

const ROWS = 8, COLS = 40;

/** Runs some drawing. Returns the picture that it leaves, and the picture after a repaint. */
async function drawnAndRepainted(name: TerminalName, drawing: string): Promise<Picture[]> {
  const source = `
    using screen = Screen.open({ queries: false });
    const { root, rows, cols } = screen;
    const draw = (...args) => (root.write(...args), screen.refresh());
    ${drawing}
    draw(0, 0, " ", { bg: "green" });
    for await (const event of screen.events()) {
      root.write(0, 0, " ", { bg: "blue" });
      screen.repaint();
      screen.refresh();
    }`;
  const command = programCommand(["-A"], source);
  await using terminal = await RealTerminal.start(name, command, { rows: ROWS, cols: COLS });
  const drawn = await terminal.shows((picture) => isMostly("green", picture.colorAt(0, 0)));
  await terminal.press("space");
  return [drawn, await terminal.shows((picture) => isMostly("blue", picture.colorAt(0, 0)))];
}

/** How many pixels of a cell are lit. */
function inkOf(picture: Picture, row: number, col: number): number {
  const { x, y, width, height } = picture.boxOf(row, col);
  let ink = 0;
  for (let down = 0; down < height; down++) {
    for (let across = 0; across < width; across++) {
      if (picture.pixel(x + across, y + down)[0] > 60) ink++;
    }
  }
  return ink;
}

testInTerminals(["xterm", "st", "urxvt"], "a mark moves nothing else", async (name) => {
  const pictures = await drawnAndRepainted(
    name,
    String.raw`
    draw(1, cols - 2, "ee");
    draw(2, cols - 2, "ee\u0301");
    draw(3, cols - 1, "q\u0301");
    draw(4, 0, "  ", { bg: "red" });
    draw(4, 0, "q\u0301");
    draw(rows - 1, cols - 1, "e\u0301");`,
  );
  for (const picture of pictures) {
    assert(isMostly("red", picture.colorAt(4, 1)), "the cell after a mark has changed or moved");
    const plain = inkOf(picture, 1, COLS - 1);
    assertEquals(inkOf(picture, 2, COLS - 2), inkOf(picture, 1, COLS - 2));
    assert(inkOf(picture, 2, COLS - 1) > plain, "the last column has lost its accent");
    assert(inkOf(picture, ROWS - 1, COLS - 1) > plain, "the corner has lost its accent");
  }
});

testInTerminals(["xterm", "mlterm"], "wide text is erased as by a repaint", async (name) => {
  const [drawn, repainted] = await drawnAndRepainted(
    name,
    `
    draw(2, 0, "ab世界世界".padEnd(30) + "|");
    draw(2, 2, " ".repeat(8));
    draw(5, cols - 2, "世");
    draw(4, cols - 2, "x");
    draw(5, cols - 3, "abc");`,
  );
  assertEquals(drawn.differingCells(repainted, 15), ["0,0"]);
});
