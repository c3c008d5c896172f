// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
import * as c from "../../lib/curses/mod.ts";
import { Terminfo } from "../../lib/terminfo/terminfo.ts";
import { testWith } from "../support/oracles.ts";
import { Random, seeds } from "../support/random.ts";
import { compare } from "./comparison.ts";
import {
  call,
  narrowCalls,
  opening,
  panelCalls,
  wideCalls,
  wrappingCalls,
} from "./random_calls.ts";

const NEEDS = ["libncursesw6", "libvterm0"];

/** Its narrow calls meet the listed difference in refreshing a subwindow, which has its own test. */
const SUBWINDOW_SEED = 113;

function randomScripts(count, make, skippedSeed = -1) {
  return seeds(count).filter((seed) => seed !== skippedSeed).map((seed) => {
    const random = new Random(seed);
    return { calls: [...opening(random), ...make(random, 200)] };
  });
}

testWith(
  NEEDS,
  "random calls of every family agree with ncurses",
  () => compare(randomScripts(24, narrowCalls, SUBWINDOW_SEED)),
);
testWith(
  NEEDS,
  "wide text in overlapping windows agrees with ncurses",
  () => compare(randomScripts(12, wideCalls)),
);
testWith(NEEDS, "wide text wraps as in ncurses", () => compare(randomScripts(12, wrappingCalls)));
testWith(NEEDS, "panels agree with ncurses", () => compare(randomScripts(12, panelCalls)));

testWith(NEEDS, "ripped-off lines share the screen with labels as in ncurses", () => {
  const [top, bottom, labels] = [["ripoffline", 1, "top"], ["ripoffline", -1, "bottom"], [
    "slk_init",
    1,
  ]];
  const calls = [
    call("LINES"),
    call("refresh"),
    call("mvaddstr", 0, 0, "main"),
    call("refresh"),
    call("slk_set", 1, "Help", 1),
    call("slk_refresh"),
    ...["top", "bottom"].flatMap((
      slot,
    ) => [call("waddstr", { held: slot }, slot), call("wrefresh", { held: slot })]),
  ];
  const orders = [[top, bottom], [top, bottom, labels], [labels, bottom, top]];
  return compare(orders.map((before) => ({ cols: 80, before, calls })), { cursors: false });
});

testWith(
  [...NEEDS, "ncurses-term"],
  "colours, keys and facts agree with ncurses on several terminals",
  () => {
    const range = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);
    const calls = [
      call("init_pair", 1, 1, 2),
      call("start_color"),
      call("COLORS"),
      ...["has_colors", "can_change_color", "has_ic", "has_il", "termname", "longname"].map((
        name,
      ) => call(name)),
      ...[-1, 0, 1, 7, 8, 9, 300].flatMap((
        n,
      ) => [
        call("color_content", n),
        call("init_pair", n, 1, 2),
        call("init_pair", 2, n, 0),
        call("pair_content", 2),
        call("init_color", n, 1, 20, 1000),
        call("color_content", n),
      ]),
      call("init_color", 1, 0, 0, 1001),
      call("use_default_colors"),
      call("init_pair", 3, -1, 4),
      call("pair_content", 3),
      call("meta", null, true),
      ...range(0, 256).map((code) => call("keyname", code)),
      ...range(c.KEY_MIN, c.KEY_RESIZE + 1).map((code) => call("keyname", code)),
      ...range(0, 160).map((code) => call("unctrl", code)),
      call("keypad", { held: "stdscr" }, true),
      ...[c.KEY_UP, c.KEY_F(1), c.KEY_F(30), c.KEY_NPAGE, c.KEY_UNDO].flatMap((
        code,
      ) => [call("has_key", code), call("keybound", code, 0)]),
      ...["\x1bOA", "\x1b", "zz"].map((bytes) => call("key_defined", bytes)),
    ];
    return compare(["vt100", "xterm-256color", "xterm", "linux"].map((term) => ({ term, calls })));
  },
);

testWith(
  [...NEEDS, "ncurses-term"],
  "every key has the code and the name that ncurses gives it",
  () => {
    const terms = Deno.env.get("TERMS")?.split(" ") ??
      [
        "xterm-256color",
        "tmux-256color",
        "linux",
        "rxvt-unicode",
        "putty",
        "vt220",
        "wy60",
        "st",
        "konsole",
      ];
    const scripts = terms.map((term) => {
      const keys = [...Terminfo.load(term).strings].filter(([name, bytes]) =>
        name[0] === "k" && bytes && /^[^ -~][^\x80-\xff]*$/.test(bytes) && bytes[0] < "\x80"
      );
      const calls = [
        call("keypad", { held: "stdscr" }, true),
        ...keys.map(([, bytes]) => call("key_defined", bytes)),
        ...Array.from({ length: 400 }, (_, index) => call("has_key", c.KEY_MIN + index)),
        ...Array.from({ length: 120 }, (_, index) => call("keyname", c.KEY_MAX + index)),
      ];
      return { term, calls };
    });
    return compare(scripts);
  },
);

testWith(NEEDS, "keys are defined and switched off as in ncurses", () => {
  const scripts = seeds(6).map((seed) => {
    const random = new Random(seed);
    const bytes = () => random.pick(["\x1b", "\x1bO", "\x1bOA", "\x1bOAx", "\x1b[99z", "ab", "a"]);
    const code = () => random.pick([c.KEY_UP, c.KEY_UNDO, 900]);
    const some = () =>
      random.pick([
        call("define_key", bytes(), code()),
        [call("define_key", "\x1bOB", code()), call("define_key", "\x1bOB", 0)],
        call("define_key", null, code()),
        call("key_defined", bytes()),
        call("has_key", code()),
      ]);
    const switches = [false, false, true].flatMap((
      on,
    ) => [call("keyok", c.KEY_DOWN, on), call("key_defined", "\x1bOB")]);
    return {
      calls: [
        call("keypad", { held: "stdscr" }, true),
        ...switches,
        ...Array.from({ length: 80 }, some).flat(),
      ],
    };
  });
  return compare(scripts);
});

testWith(
  [...NEEDS, "ncurses-term"],
  "the alternate character set and standout show as in ncurses",
  () => {
    // Through its own alternate set, libvterm draws `y` and `z` slanted.
    const letters = Array.from({ length: 95 }, (_, index) => 32 + index).filter((code) =>
      code !== 0x79 && code !== 0x7a
    );
    const lines = [...letters.map((code) => call("addch", code | c.A_ALTCHARSET)), call("refresh")];
    const standout = [call("addch", 0x78 | c.A_STANDOUT), call("refresh")];
    return compare([
      ...["xterm-256color", "tmux-256color"].map((term) => ({ term, calls: lines })),
      ...["xterm", "vt100"].map((term) => ({ term, calls: standout })),
    ]);
  },
);
