// @ts-nocheck: untyped, like the harness that it uses.
// How the time of the S-Lang routines and the terminfo compiler grows with their input:
//   deno run -A tests/bench/classic_input.ts
// Linear work takes about ten times as long at ten times the size.

import { compileAllTerminfo, TerminfoSourceError } from "../../lib/curses/terminfo_entry.ts";
import { capture } from "../slang/harness.ts";

const SIZES = [200_000, 2_000_000];

function report(name: string, [small, large]: number[]): void {
  const growth = (large / small).toFixed(1);
  console.log(`${name.padEnd(36)} ${large.toFixed(0).padStart(6)} ms for 2 MB, ${growth}x`);
}

const filled = (unit: string, size: number) => unit.repeat(size / unit.length);

/** Reads every key, and puts each first byte back once, as newt does. */
async function readKeys(sl, { note }) {
  const start = performance.now();
  sl.SLang_init_tty(-1, 0, 0);
  sl.SLkp_init();
  while (await sl.SLang_input_pending(100) > 0) {
    sl.SLang_ungetkey(await sl.SLang_getkey());
    await sl.SLkp_getkey();
  }
  note(performance.now() - start);
}

function drawText(sl, { data: text, note }) {
  sl.SLsmg_init_smg();
  sl.SLsmg_embedded_escape_mode(1);
  sl.set_SLsmg_Newline_Behavior(sl.SLSMG_NEWLINE_SCROLLS);
  const start = performance.now();
  const bytes = new TextEncoder().encode(text);
  sl.SLsmg_write_string(text);
  sl.SLsmg_strbytes(bytes, sl.SLsmg_strwidth(bytes));
  sl.SLsmg_write_wrapped_string(text, 0, 0, text.length, 40, 1);
  note(performance.now() - start);
}

const SLANG = {
  "keys: letters": (size) => [readKeys, { input: filled("ab", size) }],
  "keys: arrows": (size) => [readKeys, { input: filled("\x1b[A", size) }],
  "keys: a paste of escapes": (size) => [readKeys, { input: `\x1b[200~${filled("\x1b]", size)}` }],
  "text: lines with colour escapes": (size) => [drawText, { data: filled("a\x1b[2]é\t\n", size) }],
  "text: one endless syllable": (size) => [drawText, { data: filled("स्", size / 3) }],
  "text: one letter's marks": (size) => [drawText, { data: `e${filled("\u0301", size / 2)}` }],
};
for (const [name, make] of Object.entries(SLANG)) {
  const times = [];
  for (const size of SIZES) times.push((await capture(...make(size))).notes[0]);
  report(name, times);
}

const entries = (size: number, last: string) =>
  Array.from({ length: size / 200 }, (_, at) => `t${at},\n\t${filled("am, ", 180)}\n`).join("") +
  last;
const SOURCES = {
  "source: entries": (size) => entries(size, ""),
  "source: a loop at the end": (size) => entries(size, "a, use=b,\nb, use=a,\n"),
  "source: one line of fields": (size) => `a, ${filled("am,", size)}`,
  "source: one endless string": (size) => `a,\n\tu0=${filled("\\E\n\t", size)},`,
  "source: endless names": (size) => filled("a, b ", size),
};
for (const [name, make] of Object.entries(SOURCES)) {
  report(
    name,
    SIZES.map(make).map((source) => {
      const start = performance.now();
      try {
        compileAllTerminfo(source);
      } catch (error) {
        if (!(error instanceof TerminfoSourceError)) throw error;
      }
      return performance.now() - start;
    }),
  );
}
