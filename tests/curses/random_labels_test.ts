// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// Seeded soft-label calls among everything that shares the screen with them, through both
// libraries. What is steered round here is pinned in label_differences_test.ts.

import * as c from "../../lib/curses/mod.ts";
import { testWith } from "../support/oracles.ts";
import { Random, seeds } from "../support/random.ts";
import { compare } from "./comparison.ts";
import { call, held, opening, pieces } from "./random_calls.ts";

const NEEDS = ["libncursesw6", "libvterm0"];
const WIDTHS = [71, 72, 73, 80, 101, 132];

/** Makes calls at random, and keeps track of the screen's size. */
class Script {
  isHidden = false;

  constructor(random, format, rows, cols) {
    Object.assign(this, { random, format, rows, cols }, pieces(random, [..."abc XYZ"], 1));
  }

  #pair() {
    return this.random.between(1, 3);
  }

  #number() {
    return this.random.between(0, 13);
  }

  #label(letters) {
    const start = this.random.pick(["", "", "", " ", "  ", "\t", "\u00a0"]);
    return start + this.list(() => this.random.pick(letters)).join("");
  }

  set() {
    const { random } = this;
    return [call("slk_set", this.#number(), this.#label("alqkxXY"), random.between(-1, 3))];
  }

  setWide() {
    const { random, format } = this;
    // ncurses spoils a wide character beside the last cell, which the last label may reach.
    const number = random.between(0, format < 2 ? 7 : 11);
    return [call("slk_wset", number, this.#label("aé世界\u3000"), random.below(3))];
  }

  read() {
    return [call("slk_label", this.#number()), call("slk_attr")];
  }

  restyle() {
    const { random } = this;
    const attrs = this.attrs() | (random.oneIn(5) ? c.A_ALTCHARSET : 0);
    return random.pick([
      [call(random.pick(["slk_attron", "slk_attroff"]), attrs)],
      [call("slk_attron", attrs | c.COLOR_PAIR(this.#pair()))],
      [call("slk_attrset", attrs), call("slk_color", this.#pair())],
      [call("slk_attr_set", attrs, this.#pair(), null)],
      [call(random.pick(["slk_color", "extended_slk_color"]), random.pick([-1, 1, 2, 3]))],
      [call("slk_touch")],
    ]);
  }

  show() {
    return this.random.pick([
      [call("slk_refresh")],
      [call("slk_refresh")],
      [call("slk_noutrefresh")],
      [call("slk_noutrefresh"), call("refresh")],
      [call("doupdate")],
    ]);
  }

  hide() {
    this.isHidden = this.random.oneIn(3);
    return [call(this.isHidden ? "slk_clear" : "slk_restore")];
  }

  /** Changes `stdscr`, whose background and attributes the labels' rows borrow. */
  stdscr() {
    const { random } = this;
    const colored = this.attrs() | c.COLOR_PAIR(this.pair());
    return random.pick([
      [call(random.pick(["bkgd", "bkgdset"]), random.pick([0x20, 0x20, 0x2e]) | colored)],
      [call(random.pick(["attron", "attroff", "attrset"]), colored)],
      [call("attr_set", this.attrs(), this.pair(), null)],
      [call("mvaddstr", random.below(3), random.below(60), this.text()), call("refresh")],
      [call(random.pick(["erase", "clear"])), call("refresh")],
      [call("init_pair", this.#pair(), random.between(1, 7), random.below(8))],
    ]);
  }

  /** Shows a window that covers some of the labels, or lies beside them. */
  window() {
    const { random, rows, cols } = this;
    const win = held("cover");
    const [height, width] = [random.between(1, 3), random.between(1, 30)];
    const place = [rows - height - random.below(2), random.below(cols - width)];
    return [
      { ...call("newwin", height, width, ...place), into: "cover" },
      call("wbkgd", win, 0x23 | c.COLOR_PAIR(this.pair())),
      call(random.pick(["wrefresh", "wnoutrefresh"]), win),
      call("delwin", win),
    ];
  }

  curscr() {
    const { random, rows, cols } = this;
    const curscr = held("curscr");
    return random.pick([
      [call("wrefresh", curscr)],
      [call("wclear", curscr), call(random.pick(["refresh", "doupdate", "slk_refresh"]))],
      [call("wclear", curscr), call("wrefresh", curscr)],
      [call("mvwaddstr", curscr, rows - 1, 0, "lost"), call("wrefresh", curscr)],
      [call("clearok", curscr, true), call("doupdate")],
      [call("doupdate"), call("mvwinnwstr", curscr, rows - 1, 0, cols)],
    ]);
  }

  resize() {
    const { random } = this;
    this.rows = random.between(5, 8);
    // At the same width, ncurses leaves what was there after the last label.
    this.cols = random.pick(WIDTHS.filter((cols) => cols !== this.cols));
    // It gives every label the present attributes.
    const restyled = [call("slk_touch"), call("slk_refresh")];
    const resized = [call("resizeterm", this.rows, this.cols), call("LINES")];
    // It also touches less of stdscr, and does not blank the new rows of hidden labels.
    const shown = [
      call("touchwin", held("stdscr")),
      call(this.isHidden ? "slk_clear" : "doupdate"),
    ];
    return [...restyled, ...resized, ...shown];
  }
}

const COMMON = ["set", "set", "read", "restyle", "restyle", "show", "show", "show", "hide"];

function scriptsOf(count, kinds) {
  return seeds(count).map((seed) => {
    const random = new Random(seed);
    const [format, rows, cols] = [seed % 4, 6, WIDTHS[(seed >> 2) % WIDTHS.length]];
    const script = new Script(random, format, rows, cols);
    const calls = [
      ...opening(random),
      call("LINES"),
      call("slk_attrset", c.A_STANDOUT),
      ...Array.from({ length: 80 }, () => script[random.pick([...COMMON, ...kinds])]()).flat(),
    ];
    return { rows, cols, before: [["slk_init", format]], calls };
  });
}

testWith(
  NEEDS,
  "labels agree with ncurses among windows, backgrounds, attributes, resizes and curscr",
  () =>
    compare(scriptsOf(24, ["stdscr", "stdscr", "window", "curscr", "resize"]), { cursors: false }),
);

testWith(
  NEEDS,
  "labels of wide text agree with ncurses",
  () =>
    compare(scriptsOf(24, ["setWide", "setWide", "stdscr", "curscr", "resize"]), {
      cursors: false,
    }),
);
