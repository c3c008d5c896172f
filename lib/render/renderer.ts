/** Two grids and a description in, bytes out. */

import { SPACE, TAIL, UNKNOWN } from "../grid/cell.ts";
import type { CellStore } from "../grid/cell_store.ts";
import { Grid, type Position } from "../grid/grid.ts";
import { firstDifference, lastDifference } from "../grid/spans.ts";
import type { Terminfo } from "../terminfo/terminfo.ts";
import { BEGIN_FRAME, END_FRAME } from "./escapes.ts";
import type { PixelOutput } from "./graphics.ts";
import { LinePainter } from "./line_painter.ts";
import { LineShifter } from "./line_shifter.ts";
import { MAX_URL_BYTES } from "./looks.ts";
import { LOST, Motion } from "./motion.ts";
import type { Writer } from "./output.ts";
import { Placement } from "./placement.ts";
import { type Quirks, quirksOf } from "./quirks.ts";
import { eraseChangedRows } from "./rewrap.ts";
import { ScrollPlanner } from "./scroll_planner.ts";
import { IMPOSSIBLE, Sequences } from "./sequences.ts";
import { type RenderOptions, TerminalState } from "./terminal_state.ts";

/** With fewer changed cells than this, no scroll could pay for itself. */
const MIN_CELLS_TO_SCROLL = 24;

/** The message that says why a screen cannot be drawn on this terminal, or `undefined` if it can. */
export function refusal(terminfo: Terminfo, inline: boolean): string | undefined {
  const reason = obstacle(terminfo, inline);
  return reason && `Cannot draw on a terminal of type ${JSON.stringify(terminfo.name)}: ${reason}`;
}

function obstacle(terminfo: Terminfo, inline: boolean): string | undefined {
  if (terminfo.flag("hc")) return "it prints on paper";
  if (terminfo.flag("gn")) return "it is a generic line type, not a terminal";
  const motion = new Motion(new Sequences(terminfo, 0), { bareNewline: false, inline });
  motion.reset(24);
  // Clearing puts the cursor at the top. From there it can be followed, unless the margin moves it on.
  const followable = terminfo.string("clear") && (!terminfo.flag("am") || terminfo.flag("xenl"));
  const from = motion.relative && (inline || followable) ? 1 : LOST;
  if (motion.costFrom(from, LOST, 0, 1) + motion.costFrom(from, LOST, 2, 1) >= IMPOSSIBLE) {
    return "it cannot move the cursor to a given cell";
  }
  if (terminfo.flag("os") && !terminfo.flag("eo")) return "it overstrikes and cannot erase";
}

/** Turns each frame into the bytes that make the terminal show it. */
export class Renderer {
  /** For `lib/render` and its tests alone. */
  readonly state: TerminalState;
  readonly placement: Placement;
  /** Columns at each side of a row that the search for scrolls ignores. */
  scrollBorder = 0;
  readonly #quirks: Quirks;
  readonly #painter: LinePainter;
  readonly #shifter: LineShifter;
  #planner: ScrollPlanner | undefined;
  #needsClear = true;
  /** The revision of the style table that the looks were worked out for. */
  #revision = 0;

  constructor(
    store: CellStore,
    options: RenderOptions,
    quirks: Quirks = quirksOf(options.terminfo.name),
  ) {
    this.state = new TerminalState(store, options);
    this.placement = new Placement(this.state);
    this.#quirks = quirks;
    this.#painter = new LinePainter(this.state, this.#quirks);
    this.#shifter = new LineShifter(this.state, quirks);
  }

  get sequences(): Sequences {
    return this.state.sequences;
  }

  get pixelOutput(): PixelOutput {
    return this.state;
  }

  /** The cursor's row in the frame, or a negative number where it is not known. */
  get cursorRow(): number {
    return this.state.motion.row;
  }

  /** Gathers a sequence that leaves the cursor and the pen alone. */
  append(sequence: string): void {
    this.state.append(sequence);
  }

  /** Gathers a sequence that is sent from the first cell, and may write on `cols` of them. */
  appendProbe(frame: Grid, sequence: string, cols: number): void {
    const { state } = this;
    state.pen.reset(state.out);
    state.moveTo(0, 0);
    state.append(sequence);
    // st restores a saved cursor here, and its attributes with it.
    this.forgetState("pen and cursor");
    this.forget(frame, 0, 0, cols);
  }

  /** Hands over what has been gathered. `wait` makes the pauses that padding asks for. */
  sendTo(write: Writer, wait: (milliseconds: number) => void): void {
    this.state.out.sendTo(write, wait);
  }

  /** Leaves out links whose URL has more bytes than this, or than any terminal is sure to take. */
  limitUrls(bytes: number): void {
    this.state.looks.maxUrlBytes = Math.min(bytes, MAX_URL_BYTES);
  }

  /** Makes the next frame clear the terminal and draw everything. */
  clear(): void {
    this.#needsClear = true;
  }

  /**
   * Stops trusting what is known of the terminal, after output that was not the renderer's. With
   * `"everything"` the cells go too, so that the next frame clears the terminal.
   */
  forgetState(what: "pen and cursor" | "everything"): void {
    this.state.pen.lose();
    this.state.motion.lose();
    if (what === "everything") this.clear();
  }

  /** Makes the next frame redraw these cells of a row, even if they have not changed. */
  forget(frame: Grid, row: number, first: number, last: number): void {
    if (this.#needsClear || !this.#fits(frame) || first >= last) return;
    this.state.shown.forgetCutCluster(row, first, frame.damage);
    this.state.shown.forgetCutCluster(row, last, frame.damage);
    this.state.forget(row, first, last);
    this.#planner?.skipRow(row);
    frame.damage.add(row, first - 1, last + 1);
  }

  /**
   * Makes the next frame recompute how each style looks, after a change of features.
   * With `textToo` it also redraws what is not ASCII.
   */
  revise(frame: Grid, textToo: boolean): void {
    this.#revision = -1;
    if (textToo) this.#forgetWhere(frame, (glyph) => glyph >= 0x80);
  }

  /** Notes whether output that was not the renderer's left the line-drawing set on. */
  noteAlternateSet(isOn: boolean): void {
    this.state.pen.alternate = isOn;
  }

  /** Erases the rows that the next frame changes, or with `all` every row, and has them drawn anew. */
  eraseChangedRows(frame: Grid, all: boolean): void {
    eraseChangedRows(this.state, frame, all, (row) => this.forget(frame, row, 0, frame.cols));
  }

  /** Readies the terminal for other output at the cursor. Returns whether that reset the pen. */
  standAside(): boolean {
    const { state } = this;
    const { row, col } = state.motion;
    // Nothing is set unless a frame has been drawn since the state was last forgotten.
    if (row < 0 && state.pen.isLost) return false;
    this.release();
    if (row >= 0) state.moveTo(row, Math.max(col, 0));
    return true;
  }

  /** Readies the terminal to be given back. Pictures stay only on inline rows, and without `erase`. */
  leave(erase: boolean): void {
    this.state.graphics?.leave(erase);
    this.release();
  }

  /** Undoes what frames leave set between them: the pen and the scroll region. */
  release(): void {
    this.state.pen.reset(this.state.out);
    this.state.motion.resetRegion(this.state.out);
  }

  /** Appends to `state.out` what shows the damaged cells of `frame`, then places the cursor. */
  render(frame: Grid, cursor: Position | undefined): void {
    const state = this.state;
    const { damage } = frame;
    const { out, graphics } = state;
    graphics?.beginFrame(frame);
    if (this.#revision !== frame.store.styles.revision) this.#reviseLooks(frame);
    const clears = this.#needsClear || !this.#fits(frame);
    const changedCells = clears ? 0 : this.#narrowDamage(frame);

    const manyRows = damage.bottom - damage.top > 1;
    const synchronized = state.features.synchronizedOutput && (clears || manyRows);
    const start = out.length;
    if (synchronized) out.sequence(BEGIN_FRAME);
    if (clears) this.#clearTerminal(frame);

    const movesCells = !clears && !graphics?.holdsPixels;
    const planned = manyRows && movesCells && changedCells >= MIN_CELLS_TO_SCROLL;
    if (planned) {
      this.#planner ??= new ScrollPlanner(state);
      this.#planner.scroll(frame, changedCells, this.scrollBorder);
    }
    if (clears || manyRows) this.#eraseBlankBottom(frame);

    if (!planned) this.#planner?.skipRows(damage);
    this.#paintRows(frame, movesCells);
    damage.clear();
    graphics?.endFrame(frame);

    // No reset of attributes ends a link, so one is never left open between frames.
    if (state.pen.look.link !== "") state.pen.reset(out);
    const drewNothing = synchronized && out.length === start + BEGIN_FRAME.length;
    if (drewNothing) out.length = start;
    if (cursor) {
      this.#beforeChangeOfRow(cursor.row);
      state.moveTo(cursor.row, cursor.col);
    }
    if (synchronized && !drewNothing) out.sequence(END_FRAME);
  }

  #paintRows(frame: Grid, movesCells: boolean): void {
    const { damage } = frame;
    const { first, last } = damage;
    for (let row = damage.top; row < damage.bottom; row++) {
      if (last[row] === 0 || this.#narrowRow(frame, row) === 0) continue;
      if (frame.store.hasJoiningGlyphs) this.#forgetChangedClusters(frame, row);
      if (this.#quirks.miscountsWideText) this.#beforeChangeOfRow(row);
      if (movesCells) this.#shifter.shift(frame, row, first[row], last[row]);
      this.#painter.paint(frame, row, first[row], last[row]);
    }
  }

  #fits(frame: Grid): boolean {
    return frame.rows === this.state.shown.rows && frame.cols === this.state.shown.cols;
  }

  /** Has the cursor's column found afresh on another row, where the terminal may not keep it. */
  #beforeChangeOfRow(row: number): void {
    const { motion } = this.state;
    if (this.#quirks.miscountsWideText && motion.row !== row && motion.col > 0) motion.col = LOST;
  }

  /** Forgets each shown cluster of which only a part changes. */
  #forgetChangedClusters(frame: Grid, row: number): void {
    const { shown } = this.state;
    const { damage } = frame;
    const base = frame.indexOf(row, 0);
    for (let col = damage.first[row]; col < damage.last[row]; col++) {
      if (firstDifference(frame, shown, base + col, base + col + 1, 0) > base + col) continue;
      shown.forgetCutCluster(row, col, damage);
      shown.forgetCutCluster(row, col + 1, damage);
    }
  }

  #reviseLooks(frame: Grid): void {
    this.#revision = frame.store.styles.revision;
    const changed = this.state.looks.revise();
    if (changed.size > 0) this.#forgetWhere(frame, (_, style) => changed.has(style));
  }

  #forgetWhere(frame: Grid, test: (glyph: number, style: number) => boolean): void {
    const { glyphs, styles, rows, cols } = this.state.shown;
    for (let row = 0, at = 0; row < rows; row++) {
      for (let col = 0; col < cols; col++, at++) {
        if (test(glyphs[at], styles[at])) this.forget(frame, row, col, col + 1);
      }
    }
  }

  #clearTerminal(frame: Grid): void {
    const state = this.state;
    const { motion, out, pen, sequences } = state;
    this.release();
    state.graphics?.clear();
    if (!this.#fits(frame)) {
      state.shown.release();
      state.shown = new Grid(frame.store, frame.rows, frame.cols);
    }
    motion.reset(frame.rows);
    this.#planner = undefined;

    const clear = state.inline ? null : sequences.get("clear", frame.rows);
    if (clear) {
      out.sequence(clear);
      motion.row = 0;
      motion.col = 0;
    }
    const blank = clear !== null || state.eraseFrom(0, pen.plain);
    pen.reset(out);
    state.shown.fillRows(
      0,
      frame.rows,
      blank ? SPACE : UNKNOWN,
      state.erasedStyle(frame, frame.rows - 1),
    );
    frame.damage.addRows(0, frame.rows);
    this.#needsClear = false;
  }

  /** Shrinks the damage to what really differs. Returns how many cells it then covers. */
  #narrowDamage(frame: Grid): number {
    const { damage } = frame;
    const { last } = damage;
    let top = frame.rows;
    let bottom = 0;
    let cells = 0;
    for (let row = damage.top, end = damage.bottom; row < end; row++) {
      const count = last[row] > 0 ? this.#narrowRow(frame, row) : 0;
      if (count === 0) continue;
      if (cells === 0) top = row;
      bottom = row + 1;
      cells += count;
    }
    damage.top = top;
    damage.bottom = bottom;
    return cells;
  }

  /** Shrinks one row's damage. Returns how many cells it then covers. */
  #narrowRow(frame: Grid, row: number): number {
    const { damage } = frame;
    const { shown } = this.state;
    const base = frame.indexOf(row, 0);
    const end = base + damage.last[row];
    const first = firstDifference(frame, shown, base + damage.first[row], end, 0);
    if (first >= end) {
      damage.clearRow(row);
      return 0;
    }
    const last = lastDifference(frame, shown, first, end, 0);
    damage.first[row] = first - base;
    damage.last[row] = last - base + (frame.glyphs[last] === TAIL ? 1 : 0);
    return damage.last[row] - damage.first[row];
  }

  /** Erases the bottom of the screen at one stroke, where several rows of it have become blank. */
  #eraseBlankBottom(frame: Grid): void {
    const state = this.state;
    const { shown, looks } = state;
    const { damage, glyphs, styles, cols } = frame;
    const style = styles[frame.rows * cols - 1];
    const look = looks.of(style);
    const isBlank = glyphs[damage.bottom * cols - 1] === SPACE && state.canErase(look);
    if (!isBlank) return;

    let top = frame.rows;
    let erasing = 0;
    for (let row = frame.rows - 1; row >= damage.top; row--) {
      if (!state.isBlankRow(frame, row, look)) break;
      if (!damage.has(row) || state.isBlankRow(shown, row, look)) continue;
      top = row;
      erasing++;
    }
    if (erasing < 2 || !state.eraseFrom(top, look)) return;
    shown.fillRows(top, frame.rows, SPACE, style);
    damage.addRows(top, frame.rows);
    for (let row = top; row < frame.rows; row++) this.#planner?.skipRow(row);
  }
}
