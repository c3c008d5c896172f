// Plays seeded frames and turns the first cell blue. At a key it repaints without the optional
// features and turns that cell green. At the next it goes on.

import { Screen, type Style } from "../../../lib/screen_entry.ts";
import { Random } from "../../support/random.ts";
import { RandomFrames, SETTLED } from "../../support/random_frames.ts";

const FRAMES_IN_A_ROUND = 12;
/** Nothing here is green or blue. */
const STYLES: Style[] = [
  {},
  {},
  { fg: "red" },
  { fg: "yellow", bold: true },
  { fg: "black", bg: "white" },
  { bg: "magenta" },
  { bg: 94 },
  { fg: "#ff8040", bg: "#503030" },
  { reverse: true },
  { underline: true },
];

using screen = Screen.open();
const marker = screen.window({ row: 0, col: 0, rows: 1, cols: 1 });
const features = await screen.detect();
// urxvt draws a stray box beside this cluster or not, as its own redrawing happens to fall.
const alphabet = SETTLED.filter(([text]) => text !== "字\u0301" || Deno.args[1] !== "urxvt");
const frames = new RandomFrames(screen, new Random(Number(Deno.args[0])), alphabet, STYLES);

async function mark(bg: "green" | "blue"): Promise<void> {
  marker.fill(" ", { bg });
  marker.show();
  screen.refresh();
  for await (const event of screen.events()) if (event.type === "key") break;
  marker.hide();
}

marker.hide();
while (!screen.closed) {
  screen.override(features);
  for (let frame = 0; frame < FRAMES_IN_A_ROUND; frame++) frames.next();
  await mark("blue");

  screen.override({ repeat: false, sideMargins: false, synchronizedOutput: false });
  screen.repaint();
  await mark("green");
}
