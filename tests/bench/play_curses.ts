// Plays a trace through the curses routines, call for call as peer.c plays it through ncurses:
//   deno run -A play_curses.ts TRACE PASSES [mark] >OUT
// With CHECKOUT=DIR in the environment, it plays that checkout's routines.

import { fastestPass, readTrace } from "./trace.ts";

const checkout = Deno.realPathSync(Deno.env.get("CHECKOUT") ?? `${import.meta.dirname}/../..`);
const { curses: c }: typeof import("../../mod.ts") = await import(`file://${checkout}/mod.ts`);
const [path, passes, mark] = Deno.args;
const trace = readTrace(path);

Deno.env.set("LINES", String(trace.rows));
Deno.env.set("COLUMNS", String(trace.cols));
c.initscr();
c.start_color();
c.use_default_colors();
c.idlok(c.stdscr, true);
c.curs_set(0);
c.leaveok(c.stdscr, true);
const attributesOf = trace.styles.map(({ fg, bg, attributes }, pair) => {
  if (pair > 0) c.init_pair(pair, fg, bg);
  return (attributes & 1 ? c.A_BOLD : 0) | (attributes & 2 ? c.A_UNDERLINE : 0) |
    (attributes & 4 ? c.A_REVERSE : 0);
});

const micros = fastestPass(trace, Number(passes), () => {
  for (let index = 0; index < trace.steps.length; index++) {
    const step = trace.steps[index];
    if (step.kind === "put") {
      c.attr_set(attributesOf[step.style], step.style, null);
      c.mvaddstr(step.row, step.col, step.text);
    } else if (step.kind === "erase") c.erase();
    else {
      c.refresh();
      if (mark) Deno.stdout.writeSync(new Uint8Array(1));
    }
  }
});
c.endwin();
console.error(micros.toFixed(2));
