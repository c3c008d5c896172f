// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// The SLtt routines and variables, against libslang.

import { assert, assertEquals } from "@std/assert";
import { BOOLEAN_CODES, NUMBER_CODES, STRING_CODES } from "../../lib/terminfo/other_names.ts";
import { installedDescriptions } from "../support/libtinfo.ts";
import { PTY, testWith } from "../support/oracles.ts";
import { APIS, programCommand, Terminal } from "../support/programs.ts";
import { Comparison } from "../terminfo/support.ts";
import { captureBoth, draw, onPty, shotsOf } from "./harness.ts";

const test = (name, fn) => testWith(["libslang2", "libvterm0", "ncurses-term"], name, fn);

/** Checks that both libraries show the same cells at each shot. Returns our shots. */
async function sameShots(program, options) {
  const [ours, theirs] = (await captureBoth(program, options))
    .map(({ pieces }) => [...shotsOf(pieces.slice(0, -1), options)]);
  assertEquals(ours.map(({ cells }) => cells), theirs.map(({ cells }) => cells));
  return ours;
}

/** Checks that both libraries send these parts of their output, between shots. */
async function assertSent(program, options, pattern, expected) {
  for (const { pieces } of await captureBoth(program, options)) {
    const sent = pieces.slice(0, -1).map((piece) => piece.match(pattern)?.join("") ?? "");
    assertEquals(sent, expected, JSON.stringify(options));
  }
}

test("descriptions give libslang's variables, and its answers for each termcap code", async () => {
  const extended = ["E3", "kUP5", "Smulx", "U8", "AX", "cup", "colors", "kbx", "k"];
  const terminals = [...installedDescriptions().keys()].filter((name) => !name.includes("+"))
    .sort();
  // Loading libslang afresh for each is slow, so all of them are compared only with SEEDS set.
  const stride = Deno.env.has("SEEDS") ? 1 : 12;
  const data = {
    names: terminals.filter((_, at) => at % stride === 0),
    strings: [...STRING_CODES, ...extended],
    numbers: [...NUMBER_CODES, ...extended],
    flags: [...BOOLEAN_CODES, ...extended],
  };
  const [ours, theirs] = await captureBoth((sl, { data, note }) => {
    for (const name of data.names) {
      Deno.env.set("TERM", name);
      sl = sl.reopened?.() ?? sl;
      sl.set_SLtt_Force_Keypad_Init(-1);
      try {
        // libslang's own SLtt_get_terminfo would end the process.
        if (sl.SLtt_initialize?.(name) ?? sl.SLtt_get_terminfo()) throw new Error();
      } catch {
        note(null);
        continue;
      }
      const answers = {
        colors: sl.SLtt_Use_Ansi_Colors,
        lines: sl.SLtt_Has_Alt_Charset,
        keypad: sl.SLtt_Force_Keypad_Init,
        insert: sl.SLtt_Term_Cannot_Insert,
        scroll: sl.SLtt_Term_Cannot_Scroll,
      };
      for (const id of data.strings) answers[`${id}=`] = sl.SLtt_tgetstr(id) ?? undefined;
      for (const id of data.numbers) {
        answers[`${id}#`] = Math.max(sl.SLtt_tgetnum(id) + 1, 0) || undefined;
      }
      for (const id of data.flags) answers[id] = sl.SLtt_tgetflag(id) > 0 || undefined;
      note(answers);
    }
  }, { data });

  const comparison = new Comparison();
  data.names.forEach((name, at) => {
    const [a, b] = [ours.notes[at], theirs.notes[at]];
    for (const key of a && b ? Object.keys({ ...a, ...b }) : []) {
      // These two are pinned in differences_test.ts.
      const goesByName = /^(insert|scroll|lines)$/.test(key) && /^(vt|con|xterm|linux)/.test(name);
      const isTakenForDelay = key.endsWith("=") && /^\d/.test(a[key]);
      if (!goesByName && !isTakenForDelay) comparison.check(a[key], b[key], name, key);
    }
  });
  comparison.assertSame(100_000 / stride);
});

test("SLtt_Ignore_Beep chooses between the bell and the flash", async () => {
  const program = (sl, { shot }) => {
    sl.SLtt_get_terminfo();
    for (let kinds = 0; kinds < 4; kinds++) {
      sl.set_SLtt_Ignore_Beep(kinds);
      sl.SLtt_beep();
      sl.SLtt_flush_output();
      shot();
    }
  };
  // deno-lint-ignore no-control-regex
  const alerts = /\x07|\?5h/g;
  await assertSent(program, {}, alerts, ["", "\x07", "?5h", "\x07?5h"]);
  await assertSent(program, { env: { TERM: "vt100" } }, alerts, ["", "\x07", "", "\x07"]);
});

test("strings and the width switches go out as they are", async () => {
  const program = (sl, { shot }) => {
    sl.SLtt_get_terminfo();
    sl.SLtt_write_string("\x1b]0;café\x07$<5>");
    sl.SLtt_write_string(null);
    sl.SLtt_wide_width();
    sl.SLtt_narrow_width();
    sl.SLtt_flush_output();
    shot();
  };
  await assertSent(program, {}, /[^]+/g, ["\x1b]0;café\x07$<5>\x1b[?3h\x1b[?3l"]);
});

test("a refresh is right after a raw string has moved the cursor, and after a width switch", async () => {
  const { shots } = await draw((sl, { show }) => {
    sl.SLsmg_write_string("ab");
    show();
    sl.SLtt_write_string(new TextEncoder().encode("\x1b[3;5H\x1b[1m"));
    sl.SLsmg_write_string("c");
    show();
    sl.SLtt_narrow_width();
  });
  assertEquals([shots[1].lines[0], shots[1].cells[0][2].bold], ["abc", undefined]);
  assert(shots[2].output.includes("abc"));
});

test("the keypad is switched on the terminals that libslang switches it on, or by force", async () => {
  const program = (sl, { data: force, shot }) => {
    sl.SLtt_get_terminfo();
    if (force !== null) sl.set_SLtt_Force_Keypad_Init(force);
    sl.SLsmg_init_smg();
    sl.SLtt_enable_cursor_keys();
    sl.SLsmg_refresh();
    shot();
  };
  const cases = [
    ["xterm", null, ""],
    ["xterm", 1, "[?1h"],
    ["tmux-256color", null, "[?1h"],
    ["tmux-256color", 0, ""],
    ["vt220", null, "[?1l"],
  ];
  for (const [TERM, data, sent] of cases) {
    await assertSent(program, { env: { TERM }, data }, /\[\?1[hl]/g, [sent]);
  }
});

test("colours can be turned off, and on where the description has none", async () => {
  const program = (sl, { shot }) => {
    sl.SLtt_get_terminfo();
    sl.SLutf8_enable(1);
    sl.set_SLtt_Use_Ansi_Colors(Number(!sl.SLtt_Use_Ansi_Colors));
    sl.SLsmg_init_smg();
    sl.SLtt_set_color(1, null, "red", "blue");
    sl.SLsmg_set_color(1);
    sl.SLsmg_write_string("x");
    sl.SLsmg_refresh();
    shot();
  };
  const [plain] = await sameShots(program, { env: { TERM: "xterm" } });
  assertEquals(plain.cells[0][0], { text: "x", reverse: true });
  const [colored] = await sameShots(program, { env: { TERM: "vt102" } });
  assertEquals(colored.cells[0][0], { text: "x", fg: 1, bg: 4 });
});

test("SLtt_Blink_Mode drops blinking, or has it stand for a bright background", async () => {
  const program = (sl, { shot }) => {
    sl.SLtt_get_terminfo();
    sl.SLsmg_init_smg();
    sl.SLtt_set_color(1, null, "red", "brightblue");
    sl.SLtt_set_color(2, null, "red;blink", "green");
    for (const mode of [0, 1]) {
      sl.set_SLtt_Blink_Mode(mode);
      sl.SLsmg_cls();
      sl.SLsmg_gotorc(0, 0);
      for (const color of [1, 0, 2, 0]) {
        sl.SLsmg_set_color(color);
        sl.SLsmg_write_string("x");
      }
      sl.SLsmg_refresh();
      shot();
    }
  };
  const blinking = (shots) => shots.map(({ cells: [row] }) => [!!row[0].blink, !!row[2].blink]);
  assertEquals(blinking(await sameShots(program, {})), [[false, false], [false, true]]);
  const eight = await sameShots(program, { env: { TERM: "xterm" } });
  assertEquals(blinking(eight), [[false, false], [true, true]]);
});

test("without SLtt_Has_Alt_Charset, lines are ASCII outside UTF-8", async () => {
  const [{ lines }] = await sameShots((sl, { shot }) => {
    sl.SLtt_get_terminfo();
    sl.SLutf8_enable(0);
    sl.set_SLtt_Has_Alt_Charset(0);
    sl.SLsmg_init_smg();
    sl.SLsmg_draw_box(0, 0, 2, 3);
    sl.SLsmg_gotorc(2, 0);
    sl.SLsmg_set_char_set(1);
    sl.SLsmg_write_string("xtuvwn`afg~,+.-0");
    sl.SLsmg_refresh();
    shot();
  }, { cols: 20 });
  assertEquals(lines, ["+-+", "+-+", "|++++++:'#o<>v^#", ""]);
});

test("scrolling and inserting can be forbidden while the screen is in use", async () => {
  const { shots } = await draw((sl, { show }) => {
    const text = "the quick brown 狐 jumps over the lazy dog, twice";
    const page = (first, indent) => {
      for (let row = 0; row < 8; row++) {
        sl.SLsmg_gotorc(row, 0);
        sl.SLsmg_set_color(row + first);
        sl.SLsmg_write_nstring((row === 3 ? indent : "") + text.slice(row + first), 60);
      }
      show();
    };
    for (const cannot of [0, 1]) {
      sl.set_SLtt_Term_Cannot_Scroll(cannot);
      sl.set_SLtt_Term_Cannot_Insert(cannot);
      show();
      page(1, "");
      page(0, "");
      page(0, "  ");
    }
  }, { rows: 8, cols: 60 });
  const moves = ({ output }) => /\[\d*[@PLMST]|\[4h|.M/.test(output);
  assertEquals([2, 3, 6, 7].map((at) => moves(shots[at])), [true, true, false, false]);
  assertEquals(
    [4, 5, 6, 7].map((at) => shots[at].cells),
    [3, 1, 2, 3].map((at) => shots[at].cells),
  );
});

testWith(PTY, "keys and the line's modes outlast a change of the description", async () => {
  await using pty = onPty(async (sl) => {
    sl.SLang_init_tty(-1, 0, 0);
    sl.SLsmg_init_smg();
    sl.SLsmg_write_string("ready ");
    sl.SLsmg_refresh();
    for (let count = 0; count < 3; count++) {
      sl.SLsmg_write_char(await sl.SLang_getkey());
      sl.set_SLtt_Use_Ansi_Colors(count % 2);
      sl.SLsmg_refresh();
    }
    await sl.SLang_getkey();
  });
  await pty.until("ready");
  pty.send("ab");
  await pty.until("ready ab");
  pty.send("\x1a");
  await pty.until("ready ab^Z");
  pty.send("q");
  await pty.exited();
  assertEquals([pty.modes(), pty.screen.modes.get(1049)], [pty.modesBefore, false]);
});

test("SLtt_set_term_vtxxx draws as on a VT, whatever TERM says", async () => {
  const shots = await sameShots((sl, { note, shot }) => {
    sl.SLtt_get_terminfo();
    for (const isVt100 of [0, 1]) {
      sl.SLtt_set_term_vtxxx(isVt100);
      note(sl.SLtt_Term_Cannot_Insert);
      sl.SLsmg_init_smg();
      sl.SLsmg_gotorc(1, 2 + sl.SLtt_Term_Cannot_Insert);
      sl.SLsmg_reverse_video();
      sl.SLsmg_write_string("x");
      sl.SLsmg_refresh();
      shot();
    }
  }, { env: { TERM: "adm3a" } });
  assertEquals(shots.map(({ lines }) => lines[1]), ["  x", "   x"]);
});

test("TERMCAP describes a terminal that has no description, unless that is turned off", async () => {
  const TERMCAP = "own|a terminal:am:co#33:co#1:\\\n\t:cm=5\\E[%i%d;%dH:cl=\\E[H\\E[J:ce=\\E[K:" +
    "me=\\E[m:mr=\\E[7m:ku=\\EOQ:zz=^A\\072:";
  const [ours, theirs] = await captureBoth((sl, { note, shot }) => {
    sl.SLtt_get_terminfo();
    note(sl.SLtt_tgetstr("ku"), sl.SLtt_tgetstr("zz"), sl.SLtt_tgetnum("co"));
    note(sl.SLtt_tgetflag("am"));
    sl.SLsmg_init_smg();
    sl.SLsmg_gotorc(2, 9);
    sl.SLsmg_write_string("x");
    sl.SLsmg_refresh();
    shot();
    sl.SLsmg_reset_smg();
    sl.set_SLtt_Try_Termcap(0);
    if (sl.SLtt_initialize) sl.SLtt_initialize("own");
    else sl.SLtt_get_terminfo();
    note(sl.SLtt_tgetstr("zz"));
  }, { env: { TERM: "own", TERMCAP: TERMCAP.replace("\\\n\t:", "") } });
  assertEquals(ours.notes, ["\x1bOQ", "\x01:", 33, 1, null]);
  assertEquals(theirs.notes, ours.notes);
  for (const { pieces } of [ours, theirs]) assert(pieces[0].includes("\x1b[3;10Hx"));
});

test("a program that asks for colours gets them under NO_COLOR", async () => {
  const { notes, shots } = await draw((sl, { note, show }) => {
    note(sl.SLtt_Use_Ansi_Colors);
    sl.SLsmg_write_string("x");
    show();
    sl.set_SLtt_Use_Ansi_Colors(1);
  }, { env: { NO_COLOR: "1" } });
  assertEquals([notes, shots[0].cells[0][0].fg, shots[1].cells[0][0].fg], [[0], undefined, 7]);
});

testWith(
  PTY,
  "with SLtt_Patch_Globals at 0, console.log and Deno.exit stay as they are",
  async () => {
    const source = `const sl = s, { log } = console, { exit } = Deno, seen = [];
    for (const value of [0, 1]) {
      sl.set_SLtt_Patch_Globals(value);
      open();
      seen.push(sl.SLtt_Patch_Globals, console.log === log, Deno.exit === exit);
      close();
    }
    console.log(seen.join());`;
    await using pty = new Terminal().spawn(programCommand(["-A"], source, APIS["S-Lang"]));
    await pty.until("0,true,true,1,false,false");
  },
);
