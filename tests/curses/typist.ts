// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// Plays lists of calls and keystrokes through one library on a pty, in a process of its own:
//   deno run -A typist.ts ours|real FILE
// FILE holds the scripts, and is replaced by what each step read, left in its window and showed.

import { Pty } from "../support/pty.ts";
import { describe } from "./describe.ts";

const [which, file] = Deno.args;
const { real, openReal } = which === "real" ? await import("./libncurses.ts") : {};
const c = real ?? await import("../../lib/curses/mod.ts");

const KEY_MOUSE = 409;

function open(term, pty) {
  if (real) return openReal(term, pty.path, pty.path);
  const screen = c.newterm(term, pty.fd, pty.fd);
  return () => c.delscreen(screen);
}

/** Reads keys up to and including `last`. */
async function readKeys(win, { read, last }) {
  const keys = [];
  while (true) {
    const result = await c[read](win);
    const code = [result].flat().at(-1);
    keys.push(code === KEY_MOUSE ? [result, c.getmouse()] : result);
    if (code === last || keys.length > 100) return keys;
  }
}

/** Waits until the emulator has taken everything that has been written to the terminal. */
async function settle(pty, terminal, count) {
  const marker = `\x1b]777;${count}\x07`;
  terminal.writeSync(new TextEncoder().encode(marker));
  await pty.until(() => pty.output.includes(marker));
}

async function play({ term, steps }) {
  await using pty = new Pty({ rows: 6, cols: 14 });
  using terminal = Deno.openSync(pty.path, { write: true });
  const close = open(term, pty);
  const win = c.newwin(4, 12, 1, 1);
  c.wrefresh(win);
  // A terminal answers the queries of the first frame before anybody types.
  await settle(pty, terminal, -1);
  await c.napms(0);

  const records = [];
  for (const step of steps) {
    const { name, args = [], type, read, limit } = step;
    let result;
    if (name) result = c[name](...args.map((value) => value === "win" ? win : value));
    if (type) pty.send(type);
    if (read) result = await (limit === undefined ? readKeys(win, step) : c[read](win, limit));
    await settle(pty, terminal, records.length);
    // ncurses does not show a mark that is added to a character which is on the screen already.
    const lines = pty.screen.lines().map((line) => line.replaceAll("\u0301", "").trimEnd());
    const shown = read && [lines, pty.screen.cursor];
    records.push({ result, window: describe(c, win), shown });
  }
  close();
  return records;
}

const results = [];
for (const script of JSON.parse(Deno.readTextFileSync(file))) results.push(await play(script));
Deno.writeTextFileSync(file, JSON.stringify(results));
