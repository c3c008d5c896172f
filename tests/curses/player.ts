// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// Plays lists of calls through one library, in a process of its own, since ncurses takes signals:
//   deno run -A player.ts ours|real FILE
// FILE holds the scripts, and is replaced by what each call gave, left in its window and sent.

import { describe } from "./describe.ts";

const [which, file] = Deno.args, outputPath = `${file}.out`;
const { real, openReal, withStream } = which === "real" ? await import("./libncurses.ts") : {};
const c = real ?? await import("../../lib/curses/mod.ts");

function openOurs(term, path) {
  const screen = c.newterm(term, {
    writeSync: (bytes) => (Deno.writeFileSync(path, bytes, { append: true }), bytes.length),
  }, null);
  return () => c.delscreen(screen);
}

/** Whether ncurses was asked for a cursor off the screen. Ours then stops at the edge. */
function isCursorOffScreen() {
  const { newscr } = real;
  return real.getcurx(newscr) >= real.getmaxx(newscr) ||
    real.getcury(newscr) >= real.getmaxy(newscr);
}

/** Calls `putwin` or `getwin`, with a file as its last argument. */
function callOnFile(name, values, path) {
  const writes = name === "putwin";
  if (real) return withStream(path, writes ? "w" : "r", (stream) => c[name](...values, stream));
  using stream = writes ? Deno.createSync(path) : Deno.openSync(path);
  return c[name](...values, stream);
}

function play({ term, rows, cols, before, calls }) {
  Deno.env.set("LINES", String(rows));
  Deno.env.set("COLUMNS", String(cols));
  Deno.writeTextFileSync(outputPath, "");
  const held = {};
  for (const [name, value, slot] of before) {
    c[name](value, slot && ((win) => (held[slot] = win, 0)));
  }
  const close = (openReal ?? openOurs)(term, outputPath);
  held.stdscr = c.stdscr;
  held.curscr = c.curscr;
  let sent = 0;
  const records = calls.map(({ name, args, into, watch, file }) => {
    if (into && held[into]) return {};
    const values = args.map((value) => value?.held ? held[value.held] ?? null : value);
    // For a null window ncurses gives no error from some of these, and its printw never works again.
    if (values[0] === null && /^(mv)?w(inch|inn?wstr|getbkgrnd|printw)$/.test(name)) return {};
    let result;
    if (file) result = callOnFile(name, values, file.replace("LIBRARY", which));
    else result = /^[A-Z]+$/.test(name) ? c[name] : c[name](...values);
    if (into) held[into] = result;
    if (/^del(win|_panel)$/.test(name) && result === 0) held[args[0].held] = null;
    result = result && Object.keys(held).find((slot) => held[slot] === result) || result;
    const record = { result, window: held[watch] ? describe(c, held[watch]) : undefined };
    if (!/^(w?refresh|prefresh|doupdate|slk_(refresh|clear|restore))$|echo/.test(name)) {
      return record;
    }
    const bytes = Deno.readFileSync(outputPath),
      output = new TextDecoder().decode(bytes.subarray(sent));
    sent = bytes.length;
    return { ...record, output, offScreen: real && isCursorOffScreen() };
  });
  close();
  return records;
}

Deno.writeTextFileSync(file, JSON.stringify(JSON.parse(Deno.readTextFileSync(file)).map(play)));
