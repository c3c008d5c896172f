/**
 * The low-level routines that change attributes and move the cursor, with the renderer's own code.
 */

import { openDescriptors, writeStandardOutput } from "../device/process_tty.ts";
import { ALTERNATE, DEFAULT_COLOR } from "../grid/cell.ts";
import { assumedFeatures } from "../render/features.ts";
import { lookOf, sameLook } from "../render/looks.ts";
import { LOST } from "../render/motion.ts";
import type { Writer } from "../render/output.ts";
import { SGR_ATTRIBUTES } from "../render/renditions.ts";
import { IMPOSSIBLE } from "../render/sequences.ts";
import { environmentVariable } from "../runtime/environment.ts";
import { asInt, type Int } from "../runtime/int.ts";
import { displayOf } from "./attached_display.ts";
import { ERR, OK } from "./constants.ts";
import { byteWriter, type Putc, sendDirectly, type Video, videoOf } from "./direct_output.ts";
import { chosenPair, type PairOption } from "./pair_option.ts";
import { cur_term, type TERMINAL, terminalSize } from "./terminal.ts";

function setAttributes(attrs: number, pair: number, write: Writer): number {
  const terminal = cur_term;
  if (!terminal) return ERR;
  const { renditions, pen } = videoOf(terminal);
  const { terminfo } = terminal;
  const display = displayOf(terminal);
  const attributes = attrs >>> 16;
  const styles = display?.store.styles;
  const none = DEFAULT_COLOR;

  // Colour pairs belong to a screen.
  const style = styles?.resolve(styles.inSlot(pair, attributes)) ??
    { attributes, fg: none, bg: none, underlineColor: none };
  const features = display?.features ?? assumedFeatures(terminfo, environmentVariable);
  const look = lookOf(style, "", renditions, features);
  const fullSgr = onlyBySgr(videoOf(terminal), attributes);

  sendDirectly(terminal, write, (out) => {
    if (!sameLook(look, pen.look)) pen.use(out, look);
    pen.useAlternate(out, (attributes & ALTERNATE) !== 0);
    if (fullSgr === null) return;
    out.sequence(fullSgr);
    if (look.fg !== none) out.sequence(renditions.color(look.fg, false));
    if (look.bg !== none) out.sequence(renditions.color(look.bg, true));
    pen.lose();
  });
  return OK;
}

/** Returns `sgr` for attributes of which one has no string of its own, like xtermm's underline. */
function onlyBySgr({ sequences, renditions }: Video, attributes: number): string | null {
  const sgr = (bits: number): string | null =>
    sequences.expand("sgr", ...SGR_ATTRIBUTES.map(([bit]) => bits & bit ? 1 : 0));
  const separate = renditions.supported | (sequences.get("smacs") ? ALTERNATE : 0);
  if ((attributes & ~separate) === 0) return null;
  const without = sgr(attributes & separate);
  const fullSgr = sgr(attributes);
  return fullSgr === without ? null : fullSgr;
}

/** Returns `pair`, unless `opts` holds an extended one. Anything else there is ignored. */
function pairToSend(pair: Int, opts: unknown): number {
  const isOtherObject = opts instanceof Object && !("value" in opts);
  return chosenPair(pair, isOtherObject ? null : opts as PairOption);
}

function pairIn(attrs: number): number {
  return attrs >> 8 & 0xff;
}

/**
 * Sends through `putc` the bytes that select these `A_*` attributes, and the colour pair among
 * them.
 */
export function vidputs(attrs: Int, putc: Putc): number {
  attrs = asInt(attrs);
  return setAttributes(attrs, pairIn(attrs), byteWriter(putc));
}

/** `vidputs`, straight to standard output. */
export function vidattr(attrs: Int): number {
  attrs = asInt(attrs);
  return setAttributes(attrs, pairIn(attrs), writeStandardOutput);
}

/**
 * Sends through `putc` the bytes that select these `WA_*` attributes and this colour pair. `opts`
 * can hold an extended pair, as for `attr_set`.
 */
export function vid_puts(attrs: Int, pair: Int, opts: unknown, putc: Putc): number {
  pair = pairToSend(pair, opts);
  return pair >= 0 ? setAttributes(asInt(attrs), pair, byteWriter(putc)) : ERR;
}

/** `vid_puts`, straight to standard output. */
export function vid_attr(attrs: Int, pair: Int, opts?: unknown): number {
  pair = pairToSend(pair, opts);
  return pair >= 0 ? setAttributes(asInt(attrs), pair, writeStandardOutput) : ERR;
}

/**
 * Moves the cursor at once, the shortest way. The old position is -1, -1 where it is not known.
 * Returns `ERR` for a negative position, and where the terminal has no way there.
 */
export function mvcur(oldrow: Int, oldcol: Int, newrow: Int, newcol: Int): number {
  oldrow = asInt(oldrow);
  oldcol = asInt(oldcol);
  newrow = asInt(newrow);
  newcol = asInt(newcol);
  const terminal = cur_term;
  if (!terminal || !(newrow >= 0 && newcol >= 0 && newcol < Infinity)) return ERR;
  const { motion, pen } = videoOf(terminal);
  const { terminfo, lines, columns } = terminal;
  const rows = lines > 0 ? lines : terminalSize(terminfo, undefined).rows;
  const cols = columns > 0 ? columns : terminalSize(terminfo, undefined).cols;

  // As with text, columns past the right edge run on into the rows below.
  const row = Math.min(newrow + newcol / cols, rows - 1) | 0;
  const col = newcol % cols;
  if (motion.bottom !== rows) motion.reset(rows);
  const isKnown = oldrow >= 0 && oldrow < rows && oldcol >= 0 && oldcol < cols;
  motion.row = isKnown ? oldrow : LOST;
  motion.col = isKnown ? oldcol : LOST;

  if (motion.row === row && motion.col === col) return OK;
  if (motion.cost(row, col) >= IMPOSSIBLE) return ERR;

  sendDirectly(terminal, (bytes, length) => writeTo(terminal, bytes, length), (out) => {
    const { look, alternate } = pen;
    const hasAttributes = !pen.isLost;
    if (hasAttributes) pen.beforeMove(out);
    motion.follow(out, row, col);
    if (hasAttributes) pen.use(out, look);
    pen.useAlternate(out, alternate);
  });
  return OK;
}

function writeTo(terminal: TERMINAL, bytes: Uint8Array, length: number): void {
  const { fd } = terminal;
  const display = displayOf(terminal);
  if (display?.active) return display.device.write(bytes, length);
  if (fd === 1) return writeStandardOutput(bytes, length);
  const device = openDescriptors(fd, 0);
  device.write(bytes, length);
  device.close();
}
