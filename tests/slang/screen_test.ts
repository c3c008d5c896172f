// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { PTY, testWith } from "../support/oracles.ts";
import { draw, onPty, run } from "./harness.ts";

const test = (name, fn) => testWith(["libvterm0"], name, fn);
const ALTERNATE_SCREEN = 1049, CURSOR = 25;

test("set_screen_start moves the origin and gives back the old one", async () => {
  const { lines, notes, cursor } = await draw((sl, { note }) => {
    note(sl.SLsmg_set_screen_start(5, 3));
    sl.SLsmg_gotorc(6, 0);
    sl.SLsmg_write_string("abc\tdef");
    note([sl.SLsmg_get_row(), sl.SLsmg_get_column()]);
    note(sl.SLsmg_set_screen_start(null, 1), sl.SLsmg_set_screen_start(5, 3));
  });
  assertEquals(lines, ["", "     def", "", ""]);
  assertEquals(notes, [[0, 0], [6, 11], [5, 3], [0, 1]]);
  assertEquals(cursor, { row: 1, col: 8 });
});

test("only a refresh shows what is drawn, and one with no change sends nothing", async () => {
  const { shots } = await draw((sl, { shot, show }) => {
    sl.SLsmg_write_string("a");
    shot();
    show();
  });
  assertEquals(shots.slice(0, 2).map(({ lines }) => lines[0]), ["", "a"]);
  assertEquals(shots[2].output, "");
});

test("touch_lines, touch_screen and cls repair a terminal that was written on", async () => {
  const { shots } = await draw((sl, { show, print }) => {
    const scribble = () => print("\x1b7\x1b[1;1H##\x1b[2;1H##\x1b[3;1H##\x1b8");
    sl.SLsmg_fill_region(0, 0, 3, 1, "a");
    sl.SLsmg_refresh();
    scribble();
    sl.SLsmg_set_screen_start(10, 0);
    sl.SLsmg_touch_lines(11, 1);
    show();
    sl.SLsmg_touch_screen();
    show();
    scribble();
    sl.SLsmg_erase_eos();
    sl.SLsmg_refresh();
    scribble();
    sl.SLsmg_erase_eos();
    show();
    sl.SLsmg_cls();
  }, { rows: 3 });
  assertEquals(shots.slice(0, 4).map(({ lines }) => lines), [
    ["##", "a", "##"],
    ["a", "a", "a"],
    ["##", "##", "##"],
    ["", "", ""],
  ]);
});

test("cls erases in the current colour, and keeps that and the cursor", async () => {
  const { cells } = await draw((sl) => {
    sl.SLtt_set_color(2, null, "red", "blue");
    sl.SLsmg_set_color(2);
    sl.SLsmg_write_string("ab");
    sl.SLsmg_cls();
    sl.SLsmg_write_string("c");
  }, { rows: 1, cols: 4 });
  const blank = { text: " ", bg: 4 };
  assertEquals(cells[0], [blank, blank, { text: "c", fg: 1, bg: 4 }, blank]);
});

test("suspend gives the screen back, and resume brings back the same picture", async () => {
  const { shots, notes } = await draw((sl, { show, shot, print, note }) => {
    sl.SLsmg_set_color(3);
    sl.SLsmg_draw_box(0, 0, 4, 12);
    sl.SLsmg_gotorc(1, 1);
    sl.SLsmg_write_string("世界");
    show();
    sl.SLsmg_write_string("!");
    note(sl.SLsmg_suspend_smg(), sl.SLsmg_suspend_smg());
    print("shell");
    show();
    note(sl.SLsmg_resume_smg());
    shot();
  });
  const [before, away, back, next] = shots;
  assertEquals([away.lines.join(""), away.modes.get(ALTERNATE_SCREEN)], ["shell", false]);
  assertEquals([back.cells, back.cursor], [before.cells, before.cursor]);
  assertEquals(next.lines[1], "│世界!     │");
  assertEquals(notes, [0, 0, 0]);
});

test("reset gives the screen back, and init starts afresh", async () => {
  const { shots, notes } = await draw((sl, { show, note, at }) => {
    sl.SLtt_set_cursor_visibility(0);
    sl.SLsmg_set_screen_start(0, 1);
    sl.SLsmg_write_string("abc");
    show();
    note(sl.SLsmg_reset_smg(), sl.SLsmg_char_at());
    show();
    note(sl.SLsmg_init_smg(), sl.SLsmg_set_screen_start(0, 0));
    at();
  });
  assertEquals(
    shots.map(({ lines, modes }) => [lines[0], modes.get(ALTERNATE_SCREEN), modes.get(CURSOR)]),
    [["bc", true, false], ["", false, true], ["", true, false], ["", false, true]],
  );
  assertEquals(notes, [0, null, 0, [0, 0], [0, 0]]);
});

test("the hash border takes the outer columns out of the search for scrolls", async () => {
  // Only the outer columns move, and they are most of each row.
  const program = (sl, { data: border, show }) => {
    sl.set_SLsmg_Scroll_Hash_Border(border);
    for (const top of [0, 1]) {
      for (let row = 0; row < 10; row++) {
        const side = "abcdefghijklmnopqrstuvwxyz0123456789".slice(top + row).slice(0, 16);
        sl.SLsmg_gotorc(row, 0);
        sl.SLsmg_write_string(`${side}-middle-${side}`);
      }
      show();
    }
  };
  const [whole, middle, none] = await Promise.all(
    [0, 16, 1e9].map(async (data) => (await draw(program, { rows: 10, cols: 40, data })).shots[1]),
  );
  assertEquals([middle.cells, none.cells], [whole.cells, whole.cells]);
  assert(!whole.output.includes("bcdefghijklmnopq"), "the first row came by scrolling");
  assert(middle.output.length > 2 * whole.output.length, "the rows were not scrolled");
});

test("rows scroll under a border that changes, once it is ignored", async () => {
  const program = (sl, { data: border, show }) => {
    sl.set_SLsmg_Scroll_Hash_Border(border);
    for (const top of [0, 1]) {
      for (let row = 0; row < 20; row++) {
        sl.SLsmg_gotorc(row, 0);
        const middle = "abcdefghijklmnopqrstuvwxyz0123456789".slice(top + row).slice(0, 14);
        sl.SLsmg_write_string(`${top}${middle}${top}`);
      }
      show();
    }
  };
  const [whole, middle] = await Promise.all(
    [0, 1].map(async (data) => (await draw(program, { rows: 20, cols: 16, data })).shots[1]),
  );
  assertEquals(middle.cells, whole.cells);
  assert(middle.output.length < whole.output.length);
  assert(!middle.output.includes("bcdefghijklmno"));
});

test("calls before init and after reset draw nothing and do no harm", async () => {
  const { shots, notes } = await run((sl, { note, shot }) => {
    const callAll = () => {
      for (const [name, routine] of Object.entries(sl)) {
        if (typeof routine !== "function" || !/^SLsmg_(?!(re)?init)/.test(name)) continue;
        if (/raw|color_chars/.test(name)) routine([{ char: "a", color: 1 }], 1);
        else if (/string|chars|printf|strwidth|strbytes/.test(name)) routine("text", 1, 1, 2, 2, 1);
        else routine(1, 1, 2, 2, 65);
      }
      note(sl.SLsmg_resume_smg(), sl.SLsmg_char_at(), sl.SLsmg_read_raw([], 5));
      shot();
    };
    callAll();
    sl.SLsmg_init_smg();
    sl.SLsmg_write_string("ok");
    sl.SLsmg_refresh();
    shot();
    sl.SLsmg_reset_smg();
    shot();
    callAll();
  });
  assertEquals([shots[0].output, shots[1].lines[0], shots[3].output], ["", "ok", ""]);
  assertEquals(notes, [-1, null, 0, -1, null, 0]);
});

test("negative, huge and broken numbers do no harm, and take no time to speak of", async () => {
  const { shots, notes } = await draw((sl, { note, show }) => {
    const values = [-Infinity, -(2 ** 31), -1, 0, 1.5, NaN, 2 ** 31 - 1, 2 ** 32 - 1, Infinity];
    for (const a of values) {
      for (const b of values) {
        sl.set_SLsmg_Tab_Width(b);
        sl.set_SLsmg_Scroll_Hash_Border(b);
        for (const origin of [0, a]) {
          sl.SLsmg_set_screen_start(origin, origin);
          sl.SLsmg_fill_region(a, a, b, b, "世");
          sl.SLsmg_draw_box(a, a, b, b);
          sl.SLsmg_set_color_in_region(b, a, a, b, b);
          sl.SLsmg_write_wrapped_string("a\t世\nb", a, a, b, b, 1);
          sl.SLsmg_touch_lines(a, b);
          sl.SLsmg_draw_object(a, b, b);
          for (const name of ["draw_hline", "draw_vline", "forward", "set_color", "erase_eos"]) {
            sl.SLsmg_gotorc(origin, a);
            sl[`SLsmg_${name}`](b);
          }
          sl.SLsmg_gotorc(origin, a);
          sl.SLsmg_write_nstring("a\tb", b);
          sl.SLsmg_write_nchars("a\tb", b);
          sl.SLsmg_gotorc(origin, a);
          sl.SLsmg_read_raw([], b);
          sl.SLsmg_write_raw([{ char: "a", color: b }], b);
          sl.SLsmg_refresh();
          note(Number.isInteger(sl.SLsmg_get_row() + sl.SLsmg_get_column()));
        }
      }
    }
    sl.SLsmg_init_smg();
    sl.SLsmg_fill_region(0, 0, -1, -1, "x");
    sl.SLsmg_draw_box(1, 1, 2 ** 32 - 1, 1e300);
    show();
  }, { rows: 3, cols: 4 });
  assert(notes.every((isWhole) => isWhole));
  assertEquals(shots[0].lines, ["", " ┌──", " │"]);
});

test("the size comes from LINES and COLUMNS on a pipe, unless it is set", async () => {
  const { notes, shots } = await run((sl, { note, shot }) => {
    sl.SLtt_get_terminfo();
    note([sl.SLtt_Screen_Rows, sl.SLtt_Screen_Cols]);
    sl.set_SLtt_Screen_Rows(2);
    sl.set_SLtt_Screen_Cols(3);
    sl.SLsmg_init_smg();
    sl.SLsmg_fill_region(0, 0, 9, 9, "x");
    sl.SLsmg_refresh();
    shot();
    sl.SLtt_get_screen_size();
    note([sl.SLtt_Screen_Rows, sl.SLtt_Screen_Cols]);
  }, { rows: 3, cols: 5 });
  assertEquals(notes, [[3, 5], [3, 5]]);
  assertEquals(shots[0].lines, ["xxx", "xxx", ""]);
});

test("a terminal that cannot show a screen is refused by name, but gives keys", async () => {
  const { notes, shots } = await run(async (sl, { note }) => {
    try {
      sl.SLtt_get_terminfo();
    } catch (error) {
      note(error.message);
    }
    note(sl.SLsmg_init_smg(), sl.SLtt_init_video(), sl.SLtt_set_cursor_visibility(0));
    note(sl.SLang_init_tty(-1, 0, 0), await sl.SLang_getkey());
  }, { env: { TERM: "dumb" }, input: "a" });
  assertMatch(notes[0], /"dumb".*cannot move the cursor/);
  assertEquals(notes.slice(1), [-1, -1, -1, 0, 97]);
  assertEquals(shots[0].output, "");
});

test("video, the cursor and the bell work without a virtual screen", async () => {
  const { shots, notes } = await run((sl, { note, shot }) => {
    sl.SLtt_beep();
    shot();
    note(sl.SLtt_init_video(), sl.SLtt_set_cursor_visibility(0));
    shot();
    note(sl.SLtt_flush_output());
    shot();
    note(sl.SLtt_reset_video());
    shot();
  });
  assertEquals(shots[0].output, "\x07");
  assertEquals(
    shots.slice(1, 4).map(({ modes }) => [modes.get(ALTERNATE_SCREEN), modes.get(CURSOR)]),
    [[true, undefined], [true, false], [false, true]],
  );
  assertEquals(notes, [0, 0, 0, 0]);
});

test("SLutf8_enable chooses how text is sent, also for what is already drawn", async () => {
  const { notes, shots } = await draw((sl, { note, show }) => {
    sl.SLsmg_write_string("é");
    for (const mode of [-1, 1, 0]) {
      note(sl.SLutf8_enable(mode));
      show();
    }
  }, { env: { LANG: "C" } });
  assertEquals(notes, [0, 1, 0]);
  assertEquals(shots.slice(0, 3).map(({ lines }) => lines[0] === "é"), [false, true, false]);
});

testWith(PTY, "after a resize the old picture stays until init takes the new size", async () => {
  await using pty = onPty(async (sl) => {
    sl.SLang_init_tty(-1, 0, 0);
    for (
      const start of [() => sl.SLsmg_init_smg(), sl.SLsmg_init_smg, () => sl.SLsmg_reinit_smg()]
    ) {
      start();
      sl.SLsmg_draw_box(0, 0, sl.SLtt_Screen_Rows, sl.SLtt_Screen_Cols);
      sl.SLsmg_printf("%dx%d", sl.SLtt_Screen_Rows, sl.SLtt_Screen_Cols);
      sl.SLsmg_refresh();
      sl.SLsmg_printf("unrefreshed");
      await sl.SLang_getkey();
    }
  }, { rows: 3, cols: 8 });
  const shows = (...lines) => pty.until(() => pty.screen.text() === lines.join("\n"));
  await shows("3x8────┐", "│      │", "└──────┘");
  const before = pty.output.length;
  pty.resize(4, 10);
  await pty.until(() => pty.output.slice(before).includes("3x8"));
  await shows("3x8────┐", "│      │", "└──────┘", "");
  pty.send("a");
  await shows("4x10─────┐", "│        │", "│        │", "└────────┘");
  pty.resize(2, 6);
  pty.send("a");
  await shows("2x6──┐", "└────┘");
});

const ENDINGS = {
  "returning": { status: 0, end: "r" },
  "Deno.exit": { status: 3, end: "e" },
  "an uncaught error": { status: 1, end: "t" },
  "Ctrl-C": { status: "SIGINT", end: "\x03" },
  "SIGTERM": { status: "SIGTERM" },
};

for (const halves of ["tty", "smg", "tty smg", "smg tty"]) {
  testWith(
    PTY,
    `with ${halves} set up, the terminal comes back however the program ends`,
    () =>
      Promise.all(
        Object.entries(ENDINGS).map(async ([how, { status, end }]) => {
          await using pty = onPty(async (sl, { print }) => {
            for (const half of Deno.env.get("HALVES").split(" ")) {
              if (half === "tty") sl.SLang_init_tty(-1, 0, 0);
              else sl.SLsmg_init_smg();
            }
            sl.SLtt_set_cursor_visibility(0);
            sl.SLsmg_refresh();
            print("ready\n");
            const key = String.fromCharCode(await sl.SLang_getkey());
            if (key === "e") Deno.exit(3);
            if (key === "t") throw new Error("thrown");
          }, { env: { HALVES: halves } });
          await pty.until(() => pty.output.includes("ready"));
          assert(pty.modes() !== pty.modesBefore);
          if (end) pty.send(end);
          else pty.child.kill("SIGTERM");
          const { signal, code } = await pty.exited(), { modes } = pty.screen;
          assertEquals(signal ?? code, status, how);
          assertEquals(pty.modes(), pty.modesBefore, how);
          assert(modes.get(ALTERNATE_SCREEN) !== true && modes.get(CURSOR) !== false, how);
        }),
      ),
  );
}
