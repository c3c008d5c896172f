/** A picture of a grid, as SVG. */

import {
  BOLD,
  DEFAULT_COLOR,
  DIM,
  HIDDEN,
  ITALIC,
  REVERSE,
  STRIKE,
  TAIL,
  UNDERLINE,
} from "../grid/cell.ts";
import type { Grid } from "../grid/grid.ts";
import { rgbOf } from "../render/palette.ts";

const CELL_WIDTH = 9;
const CELL_HEIGHT = 18;
const BASELINE = 14;
const MARGIN = 12;
const FOREGROUND = "#d4d7de";
const BACKGROUND = "#16181d";
// deno-fmt-ignore
/** The first sixteen colours, chosen to read well on that background. */
const THEME = [
  "#16181d", "#e5686f", "#8fc46f", "#e2bb6b", "#5aa2ea", "#c27be0", "#54b9c5", "#c5c9d2",
  "#6b7280", "#ff8a90", "#aee08f", "#ffd98a", "#85c0ff", "#dca0f5", "#7fdbe6", "#ffffff",
];

function cssColor(color: number, fallback: string): string {
  if (color === DEFAULT_COLOR) return fallback;
  return THEME[color] ?? `#${rgbOf(color).toString(16).padStart(6, "0")}`;
}

function escapeXml(text: string): string {
  return text.replace(/[<>&]/g, (char) => `&#${char.charCodeAt(0)};`).replace(
    /[\ufffe\uffff]/g,
    "\ufffd",
  );
}

/** Draws a grid as a self-contained SVG document. Every glyph is placed, so any font lines up. */
export function gridToSvg(grid: Grid): string {
  const width = grid.cols * CELL_WIDTH + 2 * MARGIN;
  const height = grid.rows * CELL_HEIGHT + 2 * MARGIN;
  const backgrounds: string[] = [];
  const texts: string[] = [];
  for (let row = 0; row < grid.rows; row++) {
    for (let first = 0, last = 0; first < grid.cols; first = last) {
      const style = grid.styles[grid.indexOf(row, first)];
      while (last < grid.cols && grid.styles[grid.indexOf(row, last)] === style) last++;
      drawRun(grid, row, first, last, backgrounds, texts);
    }
  }
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" ` +
    `viewBox="0 0 ${width} ${height}" font-size="15" ` +
    `font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace">`,
    `<rect width="${width}" height="${height}" rx="8" fill="${BACKGROUND}"/>`,
    `<g shape-rendering="crispEdges">`,
    ...backgrounds,
    `</g>`,
    ...texts,
    `</svg>\n`,
  ].join("\n");
}

function drawRun(
  grid: Grid,
  row: number,
  first: number,
  last: number,
  backgrounds: string[],
  texts: string[],
): void {
  const { attributes, fg, bg } = grid.store.styles.resolve(grid.styles[grid.indexOf(row, first)]);
  let ink = cssColor(fg, FOREGROUND);
  let paper = cssColor(bg, BACKGROUND);
  if (attributes & REVERSE) [ink, paper] = [paper, ink];
  const x = (col: number): number => MARGIN + col * CELL_WIDTH;
  const y = MARGIN + row * CELL_HEIGHT;
  const bar = (top: number, height: number, fill: string): void =>
    void backgrounds.push(
      `<rect x="${x(first)}" y="${y + top}" width="${
        x(last) - x(first)
      }" height="${height}" fill="${fill}"/>`,
    );
  if (paper !== BACKGROUND) bar(0, CELL_HEIGHT, paper);
  if (attributes & HIDDEN) return;
  if (attributes & UNDERLINE) bar(BASELINE + 2, 1, ink);
  if (attributes & STRIKE) bar(BASELINE - 5, 1, ink);
  const look =
    `y="${y + BASELINE}" fill="${ink}"${attributes & BOLD ? ` font-weight="bold"` : ""}` +
    `${attributes & ITALIC ? ` font-style="italic"` : ""}${
      attributes & DIM ? ` opacity="0.6"` : ""
    }`;
  let places: number[] = [];
  let text = "";
  const endText = (): void => {
    if (text.trim() !== "") {
      texts.push(
        `<text x="${places.join(" ")}" ${look} xml:space="preserve">${
          escapeXml(text.trimEnd())
        }</text>`,
      );
    }
    [places, text] = [[], ""];
  };
  for (let col = first; col < last; col++) {
    const glyph = grid.glyphs[grid.indexOf(row, col)];
    const cluster = grid.store.textOf(glyph);
    if (glyph === TAIL || (cluster === " " && text === "")) continue;
    places.push(x(col));
    text += cluster;
    // A list of places counts code units, so a longer cluster must end its element.
    if (cluster.length > 1 || text.endsWith("  ")) endText();
  }
  endText();
}
