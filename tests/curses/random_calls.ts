// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// Random calls for the differential tests. They keep clear of what docs/differences.md lists.

import * as c from "../../lib/curses/mod.ts";
import type { Random } from "../support/random.ts";

const ATTRIBUTES = [
  0,
  0,
  0,
  c.A_BOLD,
  c.A_UNDERLINE,
  c.A_REVERSE,
  c.A_STANDOUT,
  c.A_BOLD | c.A_UNDERLINE,
];
const WINDOWS = ["stdscr", "a", "b", "sub", "pad"];
export const held = (slot) => ({ held: slot });

export const call = (name, ...args) => ({ name, args });

/** Starts colour, defines three pairs and draws the first frame. */
export function opening(random: Random) {
  return [
    call("start_color"),
    ...random.oneIn(3) ? [] : [call("use_default_colors")],
    ...[1, 2, 3].map((pair) => call("init_pair", pair, pair, pair + 3)),
    call("refresh"),
  ];
}

/** The pieces that calls are made of. With `step` 2, every column and width is even. */
export function pieces(random: Random, units: string[], step: number) {
  const attrs = () => random.pick(ATTRIBUTES), pair = () => random.oneIn(2) ? 0 : random.below(4);
  const letter = () => random.pick("abcXYZ.  ");
  const ch = () =>
    (random.oneIn(8) ? c.ACS_DIAMOND : letter().charCodeAt(0)) | attrs() | c.COLOR_PAIR(pair());
  const list = (make) => Array.from({ length: random.below(random.oneIn(4) ? 24 : 7) }, make);
  return {
    attrs,
    pair,
    ch,
    list,
    y: () => random.between(-1, random.oneIn(3) ? 9 : 3),
    x: () => random.between(-1, (random.oneIn(3) ? 22 : 8) / step) * step,
    n: () => random.between(-1, 12 / step) * step,
    text: () => list(() => random.pick(units)).join(""),
    anyCh: () => random.oneIn(4) ? random.pick([9, 10, 13, 8, 1, 27, 127]) : ch(),
    wch: (chars = letter()) => ({ chars, attr: attrs(), pair: pair() }),
  };
}

/** One of a routine's four forms, or its two. */
function someForm(random: Random, { y, x }, slot, [name, ...args], moves) {
  const plain = slot === "stdscr" && random.oneIn(2), mv = moves && !random.oneIn(3);
  const full = (mv ? "mv" : "") + (plain ? "" : "w") + name;
  return {
    ...call(full, ...plain ? [] : [held(slot)], ...mv ? [y(), x()] : [], ...args),
    watch: slot,
  };
}

function makers(random: Random, { y, x }, step) {
  // ncurses can crash on a window that passes the right edge.
  const size =
    () => [random.between(-1, 6), step > 1 ? random.pick([0, 2]) : random.between(-1, 12)];
  const make = (into, ...rest) => ({ ...call(...rest), into, watch: into });
  return [
    () => make(random.pick("ab"), "newwin", ...size(), y(), Math.min(x(), step > 1 ? 18 : 8)),
    () => [call("wstandout", held("a")), make("b", "dupwin", held("a"))],
    () => {
      const parent = held(random.pick(["stdscr", "a"]));
      return [
        call("wstandout", parent),
        make("sub", random.pick(["derwin", "subwin"]), parent, ...size(), y(), x()),
      ];
    },
    () => make("pad", "newpad", random.between(0, 10), random.between(0, 12) * 2),
  ];
}

function showing(random: Random, { y, x }, slot) {
  const on = (name, ...args) => ({ ...call(name, held(slot), ...args), watch: slot });
  if (slot === "pad") {
    return on(
      random.pick(["prefresh", "pnoutrefresh"]),
      y(),
      x(),
      y(),
      x(),
      random.below(9),
      random.below(11) * 2 + 1,
    );
  }
  return random.oneIn(5)
    ? call("doupdate")
    : on(random.pick(["wrefresh", "wrefresh", "wnoutrefresh"]));
}

/** Every family, with narrow text and controls, at any position. */
export function narrowCalls(random: Random, count: number) {
  const p = pieces(random, [..."abcdefg  XYZ\t\n\r\b\x01\x7f"], 1);
  const { y, x, n, text, ch, anyCh, wch, attrs, pair, list } = p;
  const flag = () => !random.oneIn(3), line = () => random.oneIn(2) ? 0 : ch();
  const colored = () => attrs() | c.COLOR_PAIR(pair()), some = () => random.between(1, 9);
  const moving = [
    () => ["addch", anyCh()],
    () => ["addstr", text()],
    () => ["addstr", text()],
    () => ["addnstr", text(), random.pick([-1, some()])],
    () => ["addwstr", text()],
    () => ["addnwstr", text(), some()],
    () => ["add_wch", wch()],
    () => ["addchstr", [ch(), ...list(ch)]],
    () => ["addchnstr", [ch(), ...list(ch)], n()],

    () => ["printw", "%-4d|%03x|%s", n(), some() * 31, text()],
    () => ["insch", anyCh()],
    () => ["ins_wch", wch()],
    () => ["insstr", text()],
    () => ["insnstr", text().replace(/[^ -~]/g, ""), n()],
    () => ["ins_wstr", `a${text()}`],
    () => ["ins_nwstr", `a${text()}`, n()],
    () => ["delch"],
    () => ["hline", line(), some() * 3],
    () => ["vline", line(), n()],
    () => ["hline_set", wch(), some()],
    () => ["vline_set", wch(), n()],
    () => ["chgat", n(), attrs(), pair(), null],
    () => ["inch"],
    () => ["in_wch"],
    () => ["instr"],
    () => ["innstr", n()],
    () => ["inwstr"],
    () => ["innwstr", some()],
    () => ["inchstr"],
    () => ["inchnstr", n()],
    () => ["in_wchstr"],
    () => ["in_wchnstr", some()],
  ];
  const staying = [
    () => ["move", y(), x()],
    () => [random.pick(["erase", "clear", "clrtoeol", "clrtoeol", "clrtobot"])],
    () => [random.pick(["insertln", "deleteln", "standout", "standend", "getbkgrnd"])],
    () => ["insdelln", random.between(-4, 4)],
    () => ["scrl", random.between(-4, 4)],
    () => ["setscrreg", y(), y()],
    () => [random.pick(["attron", "attroff", "attr_on", "attr_off"]), colored(), null],
    () => ["attrset", colored()],
    () => ["attr_set", attrs(), pair(), null],
    () => ["color_set", random.pick([-1, 1, 2, 3]), null],
    () => [random.pick(["bkgd", "bkgdset"]), random.pick([32, 46, 0]) | colored()],
    () => [random.pick(["bkgrnd", "bkgrndset"]), wch()],
    () => ["border", ...Array.from({ length: 8 }, line)],
    () => ["border_set", ...Array.from({ length: 8 }, () => wch())],
  ];
  const direct = [
    () => ["scrollok", flag()],
    () => ["scrollok", flag()],
    () => ["scroll"],
    () => ["box", line(), line()],
    () => [
      random.pick([
        "touchwin",
        "untouchwin",
        "is_wintouched",
        "wsyncup",
        "wsyncdown",
        "wcursyncup",
        "wgetscrreg",
        "wgetparent",
      ]),
    ],
    () => ["touchline", y(), n()],
    () => ["wtouchln", y(), n(), Number(flag())],
    () => ["mvwin", y(), random.pick([-1, 0, 3, 8, 22])],
    () => ["wenclose", y(), x()],
  ];
  const touched = (
    slot,
    name,
    ...args
  ) => [call(name, held(slot), ...args), { ...call("touchwin", held(slot)), watch: slot }];
  const made = makers(random, p, 1);
  return Array.from({ length: count }, (_, index) => {
    if (index === 0) return { ...call("newwin", 6, 14, 1, 2), into: "source" };
    const slot = random.pick([...WINDOWS, "source"]), kind = index < 12 ? 0 : random.below(24);
    const on = (name, ...args) => ({ ...call(name, held(slot), ...args), watch: slot });
    if (kind < 1) return random.pick(made)();
    if (kind < 11) return someForm(random, p, slot, random.pick(moving)(), true);
    if (kind < 15) return someForm(random, p, slot, random.pick(staying)(), false);
    if (kind < 18) return on(...random.pick(direct)());
    if (kind < 22) return showing(random, p, slot);
    if (kind < 23) {
      const [from, to] = random.pick([["a", "b"], ["b", "a"], ["b", "stdscr"], ["pad", "a"]]);
      const name = random.pick(["overlay", "overwrite", "copywin"]),
        [top, left] = [random.below(2), random.below(3)];
      if (name !== "copywin") return { ...call(name, held(from), held(to)), watch: to };
      // ncurses reads past a source that is one row or column too small.
      return {
        ...call(
          name,
          held("source"),
          held("stdscr"),
          random.pick([0, 1, 2, 9]),
          random.below(5),
          top,
          left,
          top + random.below(4),
          left + random.below(9),
          Number(flag()),
        ),
        watch: "stdscr",
      };
    }
    return random.pick([
      () => call("delwin", held(random.pick(["a", "b", "sub", "pad"]))),
      () =>
        touched(
          random.pick(["b", "sub", "pad"]),
          "wresize",
          random.between(0, 7),
          random.between(0, 12),
        ),
      () => touched("sub", "mvderwin", y(), x()),
      () => call(random.pick(["getpary", "getparx"]), held(random.pick(["a", "sub"]))),
      () => call("init_pair", random.between(1, 3), random.below(8), random.below(8)),
    ])();
  }).flat();
}

/** Wide and combining text in overlapping windows, on even columns so that no character is cut. */
export function wideCalls(random: Random, count: number) {
  const p = pieces(random, ["世", "界", "한", "ab", "  ", "e\u0301x", "éß", "\n"], 2);
  const { text, wch, n, attrs, pair } = p, wide = () => wch(random.pick("日本語"));
  const moving = [
    () => ["addstr", text()],
    () => ["addwstr", text()],
    () => ["add_wch", wide()],
    () => ["chgat", n(), attrs(), pair(), null],
    () => ["in_wch"],
    () => ["in_wchstr"],
    () => ["in_wchnstr", random.between(1, 9)],
    () => ["hline", 0, random.between(1, 6) * 2],
  ];
  const staying = [
    () => [random.pick(["erase", "clrtoeol", "clrtobot", "insertln", "deleteln"])],
    () => ["attr_set", attrs(), pair(), null],
    () => ["scrl", random.between(-2, 2)],
  ];
  const made = makers(random, p, 2);
  return Array.from({ length: count }, (_, index) => {
    const slot = random.pick(WINDOWS), kind = index < 12 ? 0 : random.below(16);
    if (kind < 1) return random.pick(made)();
    if (kind < 2) return call("scrollok", held(slot), random.oneIn(2));
    if (kind >= 12) return [call("touchwin", held(slot)), showing(random, p, slot)];
    // Text that fills a window leaves the cursor on an odd column.
    const win = held(slot), start = [call("wmove", win, 0, 0), call("wmove", win, p.y(), p.x())];
    if (kind < 3) {
      return [...start, {
        ...call(
          random.pick(["wadd_wchstr", "wadd_wchnstr"]),
          win,
          Array(random.between(1, 8)).fill(wide()),
          random.between(-1, 5),
        ),
        watch: slot,
      }];
    }
    return [
      ...start,
      someForm(random, p, slot, random.pick(kind < 10 ? moving : staying)(), kind < 10),
    ];
  }).flat();
}

/** Mixed widths from any column of an erased window, so that wide characters meet its edge. */
export function wrappingCalls(random: Random, count: number) {
  const { text } = pieces(random, ["世", "界", "a", "b", " ", "\t", "\x02"], 1), win = held("a");
  const [rows, cols] = [random.between(1, 4), random.between(2, 11)];
  return [
    { ...call("newwin", rows, cols, 1, 3), into: "a" },
    { ...call("box_set", win, null, c.WACS_D_HLINE), watch: "a" },
    ...Array.from({ length: count / 3 }, () => [
      call("werase", win),

      {
        ...call(
          random.pick(["mvwaddstr", "mvwaddwstr"]),
          win,
          random.below(rows),
          random.below(cols),
          text(),
        ),
        watch: "a",
      },
      call("wrefresh", win),
    ]).flat(),
  ];
}

/** Three panels that are drawn on, moved, hidden and restacked. */
export function panelCalls(random: Random, count: number) {
  const { text, y, x } = pieces(random, [..."abcdef "], 1), slots = [..."abd"];
  const start = slots.flatMap((slot) => [
    {
      ...call(
        "newwin",
        random.between(2, 4),
        random.between(4, 10),
        random.below(4),
        random.below(10),
      ),
      into: slot,
    },
    call("wbkgd", held(slot), slot.toUpperCase().charCodeAt(0)),
    { ...call("new_panel", held(slot)), into: `panel ${slot}` },
  ]);
  return start.concat(...Array.from({ length: count / 2 }, () => {
    const slot = random.pick(slots), panel = held(`panel ${slot}`);
    return random.pick([
      () => [
        call(
          random.pick([
            "top_panel",
            "bottom_panel",
            "show_panel",
            "panel_hidden",
            "panel_window",
          ]),
          panel,
        ),
      ],
      () => [call(random.pick(["panel_above", "panel_below"]), random.oneIn(3) ? null : panel)],
      () => [call("move_panel", panel, y(), x())],
      // ncurses loses its way when a panel goes to the bottom of an empty stack, so one always shows.
      () => slot === "d" ? [] : [call("hide_panel", panel)],
      () => [call("mvwaddstr", held(random.oneIn(3) ? "stdscr" : slot), y(), x(), text())],
      () => [call("update_panels"), call("doupdate")],
    ])();
  }));
}
