/** Saving a window or the whole screen to a file, and reading it back. */

import { byteString, stringBytes } from "../runtime/bytes.ts";
import { ERR, OK } from "../termlib/constants.ts";
import { current } from "./current.ts";
import { dumpLines, readDump } from "./dump_format.ts";
import { werase } from "./edit.ts";
import { stageCursor } from "./refresh.ts";
import { type ScreenState, stateOf, type WINDOW, type WindowState } from "./state.ts";
import { delwin } from "./windows.ts";

/** What `putwin` writes to: a `Deno.FsFile`, or anything else that can be written at once. */
export interface DumpWriter {
  /** Takes some of the bytes, and returns how many. */
  writeSync(bytes: Uint8Array): number;
}

/** What `getwin` reads from: a `Deno.FsFile`, or anything else that can be read at once. */
export interface DumpReader {
  /** Fills some of the buffer, and returns how much; `null` at the end. */
  readSync(buffer: Uint8Array): number | null;
  /** Moves by `offset` when `whence` is 1. Without it, bytes are read one at a time. */
  seekSync?(offset: number, whence: 1): unknown;
}

/** The largest dump, and the longest line of one, that is written or read. */
const MAX_DUMP_BYTES = 32 * 1024 * 1024;
const MAX_LINE_BYTES = 1024 * 1024;
const CHUNK_BYTES = 4096;
const FROM_HERE = 1;

/** Returns what `action` returns, or `undefined` where a file or a stream fails. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Returns a window's dump, unless that is too large to be read back. */
function dumpBytes(win: WindowState): Uint8Array | undefined {
  let text = "";
  for (const line of dumpLines(win)) {
    text += `${line}\n`;
    if (line.length > MAX_LINE_BYTES || text.length > MAX_DUMP_BYTES) return undefined;
  }
  return stringBytes(text);
}

/** Reads one window, and leaves the reader just after it, where another may follow. */
function readWindow(screen: ScreenState, reader: DumpReader): WindowState | undefined {
  const canSeek = attempt(() => reader.seekSync?.(0, FROM_HERE)) !== undefined;
  const buffer = new Uint8Array(canSeek ? CHUNK_BYTES : 1);
  let unread = "";
  let total = 0;

  function nextLine(): string | undefined {
    let line = "";
    while (!unread.includes("\n")) {
      line += unread;
      const count = attempt(() => reader.readSync(buffer));
      if (!count || line.length > MAX_LINE_BYTES) return undefined;
      unread = byteString(buffer.subarray(0, count));
    }
    const end = unread.indexOf("\n");
    line += unread.slice(0, end);
    unread = unread.slice(end + 1);
    total += line.length + 1;
    return total <= MAX_DUMP_BYTES ? line : undefined;
  }

  const win = readDump(screen, nextLine);
  if (canSeek) attempt(() => reader.seekSync!(-unread.length, FROM_HERE));
  return win;
}

/** Writes a window's cells, cursor, attributes and options, in ncurses' text format. */
export function putwin(win: WINDOW | null, filep: DumpWriter | null): number {
  const state = stateOf(win);
  const bytes = state && dumpBytes(state);
  if (!bytes || !filep) return ERR;

  for (let written = 0; written < bytes.length;) {
    const count = attempt(() => filep.writeSync(bytes.subarray(written)));
    if (!count || count < 0) return ERR;
    written += count;
  }
  return OK;
}

/**
 * Makes a window of what `putwin` wrote, here or in ncurses 6. Returns `null` for a damaged dump.
 */
export function getwin(filep: DumpReader | null): WINDOW | null {
  return current && filep ? readWindow(current, filep)?.handle ?? null : null;
}

/** Writes the whole screen to a file. It needs `--allow-write`. */
export function scr_dump(filename: string): number {
  const bytes = current && dumpBytes(current.newscr);
  if (!bytes) return ERR;
  return attempt(() => {
    Deno.writeFileSync(filename, bytes);
    return OK;
  }) ?? ERR;
}

/** Passes `use` the window in a file, and deletes that afterwards. */
function withSavedScreen(filename: string, use: (saved: WindowState) => void): number {
  const file = current && attempt(() => Deno.openSync(filename));
  if (!current || !file) return ERR;
  const saved = readWindow(current, file);
  file.close();
  if (!saved) return ERR;

  use(saved);
  return delwin(saved.handle);
}

/** Makes the next `doupdate` show a file from `scr_dump`, cut or padded to the screen's size. */
export function scr_restore(filename: string): number {
  return withSavedScreen(filename, (saved) => {
    const { newscr } = saved.screen;
    const { grid } = newscr;
    werase(newscr.handle);
    for (let row = 0; row < Math.min(saved.grid.rows, grid.rows); row++) {
      grid.copyRow(row, 0, saved.grid, row, 0, Math.min(saved.grid.cols, grid.cols));
    }
    stageCursor(saved, saved.y, saved.x, true);
  });
}

/**
 * Says that the terminal shows a file from `scr_dump`. That is not relied on: the next update repaints
 * everything.
 */
export function scr_init(filename: string): number {
  return withSavedScreen(filename, ({ screen }) => screen.display.clear());
}

/** `scr_init`, and then `scr_restore`. */
export function scr_set(filename: string): number {
  return scr_init(filename) === ERR ? ERR : scr_restore(filename);
}
