/** A window as the lines of a dump, in ncurses' text format. docs/dumps.md describes it. */

import type { Grid } from "../grid/grid.ts";
import { ERR } from "../termlib/constants.ts";
import { wbkgrndset } from "./attributes.ts";
import {
  BLANK,
  type Brush,
  type Cell,
  isTail,
  putCell,
  readCell,
  splitCell,
  toWide,
  widthOf,
} from "./cells.ts";
import { decodeCells, encodeBrush, encodeCell } from "./dump_cells.ts";
import { wmove } from "./position.ts";
import type { PadView, ScreenState, WindowState } from "./state.ts";
import { delwin, isPlace, isSize, makeWindow } from "./windows.ts";

/** How every dump starts. */
export const DUMP_MAGIC = "\x88\x88\x88\x88ncurses";

const IS_PAD = 0x10;
const IS_WRAPPED = 0x40;
/** More than any version of the format has a use for. */
const MAX_HEADER_LINES = 256;

const FLAG_NAMES = {
  noTimeout: "_notimeout",
  clear: "_clear",
  leave: "_leaveok",
  scroll: "_scroll",
  idl: "_idlok",
  idc: "_idcok",
  immediate: "_immed",
  sync: "_sync",
  keypad: "_use_keypad",
} as const;
const FLAGS = Object.keys(FLAG_NAMES) as (keyof typeof FLAG_NAMES)[];
const PAD_FIELDS = ["y", "x", "top", "left", "bottom", "right"].map((name) => `_pad._pad_${name}`);

/** A dump's header. A number that it does not give is 0. */
interface Header {
  numbers: Map<string, number>;
  flags: Set<string>;
  brush: Brush;
  background: Cell;
}

/** Returns the next line of a dump without its newline, or `undefined` where there is none. */
export type LineSource = () => string | undefined;

function* headerLines(win: WindowState): Generator<string> {
  const { grid, options } = win;
  const numbers = {
    _cury: win.y,
    _curx: win.x,
    _maxy: grid.rows - 1,
    _maxx: grid.cols - 1,
    _begy: win.top,
    _begx: win.left,
    _flags: (win.isPad ? IS_PAD : 0) | (win.wrapped ? IS_WRAPPED : 0),
    _delay: options.delay,
    _regtop: win.regionTop,
    _regbottom: win.regionBottom,
    _color: win.pair,
    ...win.isPad &&
      Object.fromEntries(PAD_FIELDS.map((name, at) => [name, win.padView?.[at] ?? -1])),
  };
  for (const [name, value] of Object.entries(numbers)) {
    if (value !== 0) yield `${name}=${value}`;
  }
  // Saying so keeps a dump of `curscr` from being read back below the ripped-off lines.
  if (win.countsRippedLines && win.screen.rowsAbove > 0) yield "_yoffset=0";

  // `_attrs` has room for the pairs that `COLOR_PAIR` has, and `_color` for all.
  const attributes = encodeBrush({ video: win.video, pair: win.pair > 255 ? 0 : win.pair }, BLANK);
  if (attributes) yield `_attrs=${attributes}`;
  for (const flag of FLAGS) {
    if (options[flag]) yield `flag=${FLAG_NAMES[flag]}`;
  }
  yield `_bkgrnd=${encodeCell(win.background, BLANK)}`;
}

/** Yields the lines of a window's dump, as byte strings without their newlines. */
export function* dumpLines(win: WindowState): Generator<string> {
  yield `${DUMP_MAGIC} 6`;
  yield* headerLines(win);
  yield "rows:";

  const { grid } = win;
  let before = BLANK;
  for (let row = 0; row < grid.rows; row++) {
    let line = `${row + 1}:`;
    for (let col = 0; col < grid.cols; col++) {
      // A subwindow can start or end in the middle of a wide character.
      if (col > 0 && isTail(grid, row, col)) continue;
      let cell = readCell(grid, row, col);
      if (isTail(grid, row, col) || col + widthOf(grid, cell) > grid.cols) {
        cell = { ...cell, text: " " };
      }
      line += encodeCell(cell, before);
      before = cell;
    }
    yield line;
  }
}

/**
 * Adds a line to a header, and passes over a field that it does not know. False if it is damaged.
 */
function readField(header: Header, line: string): boolean {
  const [, name, value] = /^([\w.]+)=(.*)$/.exec(line) ?? [];
  if (name === undefined) return false;
  if (name === "_attrs") return decodeCells(value, header.brush)?.length === 0;

  if (name === "flag") {
    header.flags.add(value);
  } else if (name === "_bkgrnd") {
    const cells = decodeCells(value, { video: 0, pair: 0 });
    if (cells?.length !== 1) return false;
    header.background = cells[0];
  } else {
    header.numbers.set(name, /^-?\d{1,10}$/.test(value) ? Number(value) : NaN);
  }
  return true;
}

function readHeader(nextLine: LineSource): Header | undefined {
  if (!nextLine()?.startsWith(DUMP_MAGIC)) return undefined;
  const header: Header = {
    numbers: new Map(),
    flags: new Set(),
    brush: { video: 0, pair: 0 },
    background: BLANK,
  };
  for (let count = 0; count < MAX_HEADER_LINES; count++) {
    const line = nextLine();
    if (line === "rows:") return header;
    if (line === undefined || !readField(header, line)) break;
  }
  return undefined;
}

/**
 * Returns each row's text. Nothing is allocated for rows that the header claims and the dump lacks.
 */
function readRows(nextLine: LineSource, rows: number, cols: number): string[] | undefined {
  const texts: string[] = [];
  while (texts.length < rows) {
    const label = `${texts.length + 1}:`;
    const line = nextLine();
    if (!line?.startsWith(label) || line.length < label.length + cols) return undefined;
    texts.push(line.slice(label.length));
  }
  return texts;
}

function drawRows(grid: Grid, texts: string[]): boolean {
  const brush = { video: 0, pair: 0 };
  return texts.every((text, row) => {
    const cells = decodeCells(text, brush);
    if (!cells || cells.length > grid.cols) return false;

    let col = 0;
    for (const cell of cells.flatMap(splitCell)) {
      if (col < grid.cols) putCell(grid, row, col, cell);
      col += widthOf(grid, cell) || 1;
    }
    // The writer may have given another width to a character, but not to one before the marks.
    return col === grid.cols || cells.some(({ text }) => /[^\0-\u02ff]/.test(text));
  });
}

/** Gives a window the header's cursor, look and options. False if they do not fit it. */
function applyHeader(win: WindowState, { numbers, flags, brush, background }: Header): boolean {
  const number = (name: string): number => numbers.get(name) ?? 0;
  const { grid, options, handle } = win;
  if (wmove(handle, number("_cury"), number("_curx")) === ERR) return false;
  win.regionTop = number("_regtop");
  win.regionBottom = number("_regbottom");
  win.isPad = (number("_flags") & IS_PAD) !== 0;
  win.wrapped = (number("_flags") & IS_WRAPPED) !== 0;
  win.countsRippedLines = numbers.get("_yoffset") === 0;
  const view = PAD_FIELDS.map(number) as PadView;
  if (win.isPad && view.every((value) => value >= 0)) win.padView = view;

  wbkgrndset(handle, toWide(background));
  win.video = brush.video;
  win.packedPair = brush.pair;
  win.pair = number("_color") || brush.pair;
  options.delay = number("_delay") | 0;
  for (const flag of FLAGS) options[flag] = flags.has(FLAG_NAMES[flag]);

  const isRegion = win.regionTop >= 0 && win.regionTop <= win.regionBottom &&
    win.regionBottom < grid.rows;
  return isRegion && win.pair >= 0 && win.pair < 2 ** 31;
}

/** Reads one dump, and no line past it, into a new window. Returns `undefined` if it is damaged. */
export function readDump(screen: ScreenState, nextLine: LineSource): WindowState | undefined {
  const header = readHeader(nextLine);
  if (!header) return undefined;
  const [maxY, maxX, top, left] = ["_maxy", "_maxx", "_begy", "_begx"].map((name) =>
    header.numbers.get(name) ?? 0
  );
  // The window of a line ripped off the top lies above row 0.
  if (!isSize(maxY + 1, maxX + 1) || !isPlace(Math.abs(top)) || !isPlace(left)) return undefined;

  const texts = readRows(nextLine, maxY + 1, maxX + 1);
  const win = texts && makeWindow(screen, maxY + 1, maxX + 1, top, left);
  if (!win || (applyHeader(win, header) && drawRows(win.grid, texts))) return win;
  delwin(win.handle);
  return undefined;
}
