/** A grid read back for tests: as text, as styles, and as a picture. */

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
import { describeStyle, type Style } from "../grid/style.ts";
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

/** Cells of one style in one row, from column `first` up to `last`. */
interface Run {
  row: number;
  first: number;
  last: number;
  attributes: number;
  ink: string;
  paper: string;
}

/** Returns the text of each row, without the spaces at its end. */
export function gridToLines(grid: Grid): string[] {
  return Array.from({ length: grid.rows }, (_, row) => grid.text(row).replace(/(?<! ) +$/, ""));
}

/** Returns the style of a cell. Throws for a position outside the grid. */
export function styleInGrid(grid: Grid, row: number, col: number): Style {
  if (!(row >= 0 && row < grid.rows && col >= 0 && col < grid.cols)) {
    throw new RangeError(
      `Cannot read row ${row}, column ${col} of a ${grid.rows}x${grid.cols} screen`,
    );
  }
  return describeStyle(grid.store, grid.styles[grid.indexOf(row | 0, col | 0)]);
}

/** Returns a self-contained SVG document. Every glyph is placed, so any font lines up. */
export function gridToSvg(grid: Grid): string {
  const width = grid.cols * CELL_WIDTH + 2 * MARGIN;
  const height = grid.rows * CELL_HEIGHT + 2 * MARGIN;
  const runs = runsOf(grid);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" ` +
    `viewBox="0 0 ${width} ${height}" font-size="15" ` +
    `font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace">`,
    `<rect width="${width}" height="${height}" rx="8" fill="${BACKGROUND}"/>`,
    `<g shape-rendering="crispEdges">`,
    ...runs.flatMap(rectElements),
    `</g>`,
    ...runs.flatMap((run) => textElements(grid, run)),
    `</svg>\n`,
  ].join("\n");
}

function runsOf(grid: Grid): Run[] {
  const runs: Run[] = [];
  for (let row = 0; row < grid.rows; row++) {
    for (let first = 0, last = 0; first < grid.cols; first = last) {
      const style = grid.styles[grid.indexOf(row, first)];
      while (last < grid.cols && grid.styles[grid.indexOf(row, last)] === style) last++;

      const { attributes, fg, bg } = grid.store.styles.resolve(style);
      const colors = [cssColor(fg, FOREGROUND), cssColor(bg, BACKGROUND)];
      const [ink, paper] = attributes & REVERSE ? colors.reverse() : colors;
      runs.push({ row, first, last, attributes, ink, paper });
    }
  }
  return runs;
}

/** Returns a run's background, and the lines under and through it. */
function rectElements({ row, first, last, attributes, ink, paper }: Run): string[] {
  const width = (last - first) * CELL_WIDTH;
  const bar = (top: number, height: number, fill: string): string =>
    `<rect x="${xOf(first)}" y="${yOf(row) + top}" width="${width}" height="${height}" ` +
    `fill="${fill}"/>`;

  const elements = paper === BACKGROUND ? [] : [bar(0, CELL_HEIGHT, paper)];
  if (attributes & HIDDEN) return elements;
  if (attributes & UNDERLINE) elements.push(bar(BASELINE + 2, 1, ink));
  if (attributes & STRIKE) elements.push(bar(BASELINE - 5, 1, ink));
  return elements;
}

function textElements(grid: Grid, { row, first, last, attributes, ink }: Run): string[] {
  if (attributes & HIDDEN) return [];
  let look = `y="${yOf(row) + BASELINE}" fill="${ink}"`;
  if (attributes & BOLD) look += ` font-weight="bold"`;
  if (attributes & ITALIC) look += ` font-style="italic"`;
  if (attributes & DIM) look += ` opacity="0.6"`;

  const elements: string[] = [];
  let places: number[] = [];
  let text = "";
  const endElement = (): void => {
    const content = escapeXml(text.trimEnd());
    if (content !== "") {
      elements.push(`<text x="${places.join(" ")}" ${look} xml:space="preserve">${content}</text>`);
    }
    places = [];
    text = "";
  };
  for (let col = first; col < last; col++) {
    const glyph = grid.glyphs[grid.indexOf(row, col)];
    const cluster = grid.store.textOf(glyph);
    if (glyph === TAIL || (cluster === " " && text === "")) continue;
    places.push(xOf(col));
    text += cluster;
    // A list of places counts code units, so a longer cluster must end its element.
    if (cluster.length > 1 || text.endsWith("  ")) endElement();
  }
  endElement();
  return elements;
}

function xOf(col: number): number {
  return MARGIN + col * CELL_WIDTH;
}

function yOf(row: number): number {
  return MARGIN + row * CELL_HEIGHT;
}

function cssColor(color: number, fallback: string): string {
  if (color === DEFAULT_COLOR) return fallback;
  return THEME[color] ?? `#${rgbOf(color).toString(16).padStart(6, "0")}`;
}

function escapeXml(text: string): string {
  return text
    .replace(/[<>&]/g, (char) => `&#${char.charCodeAt(0)};`)
    .replace(/[\ufffe\uffff]/g, "\ufffd");
}
