/** Output that bypasses the renderer: what `tputs`, `vidattr` and `mvcur` send. */

import { bypassRenderer } from "../engine/bypass.ts";
import { Motion } from "../render/motion.ts";
import { Output, type Writer } from "../render/output.ts";
import { Pen } from "../render/pen.ts";
import { Renditions } from "../render/renditions.ts";
import { Sequences } from "../render/sequences.ts";
import { sleepSync } from "../runtime/timers.ts";
import { displayOf } from "./attached_display.ts";
import type { TERMINAL } from "./terminal.ts";

/** Takes output a byte at a time. Its result is ignored. */
export type Putc = (byte: number) => unknown;

/** The pen and cursor of `vidattr` and `mvcur`, separate from those of any screen. */
export interface Video {
  sequences: Sequences;
  renditions: Renditions;
  pen: Pen;
  motion: Motion;
}

const videos = new WeakMap<TERMINAL, Video>();

/** Returns a terminal's pen and cursor, making them on first use. */
export function videoOf(terminal: TERMINAL): Video {
  const known = videos.get(terminal);
  if (known) return known;

  // A screen does without attributes that take up a cell. Here the caller allows for them.
  const sequences = new Sequences(terminal.terminfo.with({ xmc: null, xhp: null }), terminal.baud);
  const renditions = new Renditions(sequences);
  // The line may be in any mode, so a line feed may bring a carriage return.
  const motion = new Motion(sequences, { bareNewline: false, inline: false });
  const video = { sequences, renditions, motion, pen: new Pen(sequences, renditions) };
  videos.set(terminal, video);
  return video;
}

/** Marks the attributes that `vidattr` set as unknown, after other output may have changed them. */
export function forgetAttributes(terminal: TERMINAL | null): void {
  penOf(terminal)?.lose();
}

function penOf(terminal: TERMINAL | null): Pen | undefined {
  return terminal ? videos.get(terminal)?.pen : undefined;
}

/** Returns a writer that calls `putc` for each byte. */
export function byteWriter(putc: Putc): Writer {
  return (bytes, length) => bytes.subarray(0, length).forEach((byte) => putc(byte));
}

/** Sends what `gather` appends, past any screen on the terminal. */
export function sendDirectly(
  terminal: TERMINAL | null,
  write: Writer,
  gather: (out: Output) => void,
): void {
  const display = displayOf(terminal);
  bypassRenderer(display, (wasReset) => {
    if (wasReset) forgetAttributes(terminal);
    const out = new Output();
    gather(out);
    out.sendTo(write, sleepSync);
  });
  display?.noteAlternateSet(penOf(terminal)?.alternate ?? false);
}
