// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
import { assert, assertEquals, assertMatch } from "@std/assert";
import * as c from "../../lib/curses/mod.ts";
import { Screen } from "../../mod.ts";
import { testWith } from "../support/oracles.ts";
import { TestScreen, testScreen } from "./harness.ts";

const withLabels = (format, more = {}) => ({ cols: 71, before: () => c.slk_init(format), ...more });

testScreen("without slk_init every label routine fails", () => {
  const results = [
    c.slk_init(4),
    c.slk_init(-1),
    c.slk_set(1, "a", 0),
    c.slk_refresh(),
    c.slk_noutrefresh(),
    c.slk_clear(),
    c.slk_restore(),
    c.slk_touch(),
    c.slk_attron(1),
    c.slk_attroff(1),
    c.slk_attrset(1),
    c.slk_attr_set(0, 0),
    c.slk_color(0),
  ];
  assertEquals([new Set(results), c.slk_label(1), c.slk_attr(), c.LINES], [
    new Set([c.ERR]),
    null,
    0,
    4,
  ]);
});

testScreen("labels are justified, cut by columns, and never send a control", (screen) => {
  assertEquals([
    c.slk_set(0, "", 0),
    c.slk_set(9, "", 0),
    c.slk_set(1, "", 3),
    c.LINES,
    c.getmaxy(c.stdscr),
  ], [c.ERR, c.ERR, c.ERR, 3, 3]);
  c.slk_set(1, "  Help  ", 0);
  c.slk_set(2, "mid", 1);
  c.slk_set(3, "right", 2);
  c.slk_wset(4, "a世界世界", 0);
  c.slk_set(5, "\x1b[2J", 0);
  c.slk_set(6, null, 0);
  c.slk_refresh();
  assertEquals(screen.terminal.lines()[3], "Help       mid       right a世界世  ␛[2J");
  assertEquals([1, 4, 6, 9].map((number) => c.slk_label(number)), ["Help", "a世界世", "", null]);
  assertEquals([
    screen.terminal.cell(3, 7).reverse,
    screen.terminal.cell(3, 8).reverse,
    c.slk_attr(),
  ], [true, undefined, c.A_STANDOUT]);
}, withLabels(0));

testScreen("attributes reach the labels that are set or touched afterwards", (screen) => {
  const first = () => (c.slk_touch(), c.slk_refresh(), screen.terminal.cell(3, 0));
  c.start_color();
  c.use_default_colors();
  c.init_pair(1, 1, -1);
  c.init_extended_pair(40000, 2, -1);
  c.slk_set(1, "a", 0);
  c.slk_attr_off(c.WA_STANDOUT);
  c.slk_attr_on(c.WA_BOLD, null);
  assertEquals(first(), { text: "a", bold: true });
  assertEquals([c.slk_color(-1), c.slk_attr_set(0, 65536), c.extended_slk_color(40000)], [
    c.ERR,
    c.ERR,
    c.OK,
  ]);
  assertEquals(first(), { text: "a", fg: 2, bold: true });
  c.slk_attrset(c.A_UNDERLINE | c.COLOR_PAIR(1));
  assertEquals(first(), { text: "a", fg: 1, underline: 1 });
  c.slk_attr_set(c.WA_NORMAL, 1, { value: 40000 });
  c.slk_set(2, "b", 0);
  c.slk_refresh();
  assertEquals([screen.terminal.cell(3, 0).fg, screen.terminal.cell(3, 9)], [1, {
    text: "b",
    fg: 2,
  }]);
}, withLabels(1));

testScreen("clearing and restoring act at once, on the index line too", (screen) => {
  c.slk_set(12, "Quit", 0);
  c.slk_refresh();
  const shown = screen.terminal.lines();
  assertMatch(shown.join("|"), /^\|\|F1────F2.*F12──\| {66}Quit$/);
  c.slk_clear();
  c.slk_refresh();
  assertEquals([screen.terminal.text().trim(), c.LINES], ["", 2]);
  c.slk_restore();
  assertEquals(screen.terminal.lines(), shown);
}, withLabels(3));

testWith(
  ["libvterm0"],
  "below 71 columns labels shrink and stay apart, and they follow a resize",
  () => {
    for (const format of [0, 1, 2, 3]) {
      c.slk_init(format);
      using screen = new TestScreen({ cols: 80 });
      const letters = [..."ABCDEFGHIJKL".slice(0, format < 2 ? 8 : 12)];
      letters.forEach((letter, index) => c.slk_set(index + 1, letter.repeat(8), 0));
      c.slk_refresh();
      for (let cols = 70; cols >= 24; cols--) {
        screen.terminal.resize(5, cols);
        c.resize_term(5, cols);
        assertMatch(screen.lines()[4], new RegExp(`^${letters.join("+ +")}+$`));
      }
    }
  },
);

testWith(
  ["libvterm0"],
  "labels share the screen with ripped-off lines, also after a resize",
  () => {
    c.slk_init(1);
    for (const line of [1, -1]) {
      c.ripoffline(
        line,
        (win, cols) => (c.wprintw(win, "%d of %d", line, cols), c.wnoutrefresh(win)),
      );
    }
    using screen = new TestScreen({ rows: 5, cols: 71 });
    c.slk_set(1, "Help", 0);
    c.slk_noutrefresh();
    c.printw("%d rows", c.LINES);
    assertEquals(screen.lines(), ["1 of 71", "2 rows", "", "-1 of 71", "Help"]);
    screen.terminal.resize(6, 71);
    c.resize_term(6, 71);
    assertEquals([screen.lines(), c.wmouse_trafo(c.stdscr, 1, 0, false)], [[
      "1 of 71",
      "2 rows",
      "",
      "",
      "-1 of 71",
      "Help",
    ], [0, 0]]);
  },
);

for (const term of ["att4415", "att610"]) {
  testScreen(`${term} shows the labels itself, and really hides them`, (screen) => {
    const plain = (text) => text.replace(/\$<[^>]*>/g, "");
    c.refresh();
    c.slk_set(2, "Save$<5>", 0);
    const programmed = screen.sent(() => c.slk_refresh());
    assert(
      programmed.includes(c.tparm(plain(c.tigetstr("pln")), 2, "Save$<5>".padEnd(16))),
      programmed,
    );
    assertEquals([c.LINES, screen.sent(() => c.slk_refresh())], [4, ""]);
    assert(screen.sent(() => (c.slk_touch(), c.slk_refresh())).includes("Save"));
    assertEquals(screen.sent(() => c.slk_clear()), plain(c.tigetstr("rmln")));
    assert(screen.sent(() => c.slk_restore()).endsWith(plain(c.tigetstr("smln"))));
  }, withLabels(0, { term }));
}

Deno.test("in the TypeScript API a click on a label arrives as its function key", async () => {
  using screen = Screen.headless({ rows: 4, cols: 71, labels: "4-4", mouse: true });
  screen.labels.set(2, "Save");
  screen.refresh();
  screen.feed("\x1b[<0;11;4M\x1b[<0;11;4m");
  for await (const event of screen.events()) {
    return assertEquals([event.type, event.key], ["key", "F2"]);
  }
});

Deno.test("in the TypeScript API too, a no-break space indents a label", () => {
  using screen = Screen.headless({ rows: 2, cols: 71, labels: "4-4" });
  screen.labels.set(1, " \u00a0Help\u3000 ");
  assertEquals(screen.labels.get(1), "\u00a0Help\u3000");
});
