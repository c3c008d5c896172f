/** The characters of lines and boxes, and how they join. */

import type { Grid } from "../grid/grid.ts";

/** The look of lines and boxes. */
export type LineKind = "single" | "rounded" | "double" | "heavy" | "ascii";

// The arms of a character are four fields of two bits. Each is 0, or a weight: light, heavy, double.
export const UP = 0b11_00_00_00;
export const DOWN = 0b00_11_00_00;
export const LEFT = 0b00_00_11_00;
export const RIGHT = 0b00_00_00_11;
export const VERTICAL = UP | DOWN;
export const HORIZONTAL = LEFT | RIGHT;
const LIGHT = 0b01_01_01_01;

/** All four arms in the weight of each kind. */
const WEIGHTS: Readonly<Record<LineKind, number>> = {
  single: LIGHT,
  rounded: LIGHT,
  double: 3 * LIGHT,
  heavy: 2 * LIGHT,
  ascii: LIGHT,
};

/** The character with each set of arms, or a space where Unicode has none. */
const BY_ARMS = [
  " ╶╺ ╴─╼ ╸╾━    ═",
  "╷┌┍╒┐┬┮ ┑┭┯ ╕  ╤",
  "╻┎┏ ┒┰┲ ┓┱┳     ",
  " ╓ ╔╖╥      ╗  ╦",
  "╵└┕╘┘┴┶ ┙┵┷ ╛  ╧",
  "│├┝╞┤┼┾ ┥┽┿ ╡  ╪",
  "╽┟┢ ┧╁╆ ┪╅╈     ",
  "                ",
  "╹┖┗ ┚┸┺ ┛┹┻     ",
  "╿┞┡ ┦╀╄ ┩╃╇     ",
  "┃┠┣ ┨╂╊ ┫╉╋     ",
  "                ",
  " ╙ ╚╜╨      ╝  ╩",
  "                ",
  "                ",
  "║╟ ╠╢╫      ╣  ╬",
].join("");
const SQUARE_CORNERS = "┌┐└┘";
const ROUND_CORNERS = "╭╮╰╯";
const ASCII_ARMS: Readonly<Record<string, number | undefined>> = {
  "-": HORIZONTAL & LIGHT,
  "|": VERTICAL & LIGHT,
  "+": LIGHT,
};

/** For each arm: the step to the neighbour that it points at, and that neighbour's answering arm. */
const DIRECTIONS = [
  { arm: UP, down: -1, across: 0, answer: DOWN },
  { arm: DOWN, down: 1, across: 0, answer: UP },
  { arm: LEFT, down: 0, across: -1, answer: RIGHT },
  { arm: RIGHT, down: 0, across: 1, answer: LEFT },
];

/** Returns the kind of line to draw with. Throws for one that does not exist. */
export function lineKindOf(line: LineKind | undefined, ambiguousWidth: number): LineKind {
  const kind = line ?? "single";
  if (!Object.hasOwn(WEIGHTS, kind)) {
    throw new TypeError(`Cannot draw a "${kind}" line: use ${Object.keys(WEIGHTS).join(", ")}`);
  }
  // Box-drawing characters are of ambiguous width, and a border must be one cell thick.
  return ambiguousWidth === 2 ? "ascii" : kind;
}

/** Returns the character of a kind that has arms in some directions, such as `DOWN | RIGHT`. */
export function lineChar(kind: LineKind, directions: number): string {
  if (kind === "ascii") {
    if (!(directions & VERTICAL)) return "-";
    return directions & HORIZONTAL ? "+" : "|";
  }
  const char = BY_ARMS[directions & WEIGHTS[kind]];
  return kind === "rounded" ? ROUND_CORNERS[SQUARE_CORNERS.indexOf(char)] ?? char : char;
}

/** Returns the character for a cell once a line has been drawn from it in some directions. */
export function joinedChar(
  grid: Grid,
  row: number,
  col: number,
  kind: LineKind,
  directions: number,
): string {
  const old = armsInUse(grid, row, col, kind) & ~directions;
  const all = directions | directionsOf(old);
  if (kind === "ascii" || old === 0) return lineChar(kind, straightened(all));

  // Unicode lacks some mixtures. Then the new line's weight takes its whole axis, or else every arm.
  const axes = (directions & VERTICAL ? VERTICAL : 0) | (directions & HORIZONTAL ? HORIZONTAL : 0);
  const candidates = [directions, all & axes, all].map((taken) =>
    BY_ARMS[old & ~taken | taken & WEIGHTS[kind]]
  );
  return candidates.find((char) => char !== " ")!;
}

/** A line that ends in the open fills its last cell. */
function straightened(directions: number): number {
  if (!(directions & VERTICAL)) return HORIZONTAL;
  return directions & HORIZONTAL ? directions : VERTICAL;
}

/**
 * Returns the arms of a cell, less the loose end of a straight line. So a border that is drawn across
 * the end of a line makes a tee, as it does when the line is drawn second.
 */
function armsInUse(grid: Grid, row: number, col: number, kind: LineKind): number {
  const arms = armsAt(grid, row, col, kind);
  if (arms & VERTICAL && arms & HORIZONTAL) return arms;

  let used = 0;
  for (const { arm, down, across, answer } of DIRECTIONS) {
    if (!(arms & arm)) continue;
    let next = armsAt(grid, row + down, col + across, kind);
    // A border goes on after its title.
    for (let at = col + across; across !== 0 && next === 0 && at >= 0 && at < grid.cols;) {
      at += across;
      next = armsAt(grid, row, at, kind);
    }
    if (next & answer) used |= arms & arm;
  }
  return used || arms;
}

function armsAt(grid: Grid, row: number, col: number, kind: LineKind): number {
  if (row < 0 || row >= grid.rows || col < 0 || col >= grid.cols) return 0;
  const char = grid.store.textOf(grid.glyphs[grid.indexOf(row, col)]);
  if (char.length !== 1) return 0;
  if (kind === "ascii" && char < "\x7f") return ASCII_ARMS[char] ?? 0;
  return Math.max(0, BY_ARMS.indexOf(SQUARE_CORNERS[ROUND_CORNERS.indexOf(char)] ?? char));
}

function directionsOf(arms: number): number {
  return ((arms | arms >> 1) & LIGHT) * 3;
}
