// Whatever the events, the sizes and the sources, a widget paints all of its surface and no more.

import { assert, assertEquals } from "@std/assert";
import {
  type HeadlessScreen,
  type KeyName,
  Screen,
  type ScreenEvent,
} from "../../lib/screen_entry.ts";
import * as widgets from "../../lib/widgets/mod.ts";
import { Random, seeds } from "../support/random.ts";

const [ROWS, COLS] = [10, 26];
const PIECES = [
  "a",
  "word ",
  "世界",
  "👨‍👩‍👧",
  "e\u0301",
  "\u0301",
  "स्त्री",
  "🇯🇵",
  "\t",
  "\n",
  "\r",
  "\x1b[31m",
  "\x1b",
  "\ud83d",
  "\u200b",
  "±",
  "   ",
  "x".repeat(40),
];
const KEYS = [
  "ArrowUp",
  "ArrowDown",
  "ArrowLeft",
  "ArrowRight",
  "PageUp",
  "PageDown",
  "Home",
  "End",
  "Enter",
  "Backspace",
  "Delete",
  "Tab",
  ..." aasSjkuwxyze_",
];
const BUTTONS = [
  "left",
  "left",
  "left",
  "right",
  "none",
  "wheelUp",
  "wheelDown",
  "wheelLeft",
  "wheelRight",
] as const;

const textOf = (random: Random, most = 8) =>
  Array.from({ length: random.below(most) }, () => random.pick(PIECES)).join("");
const textsOf = (random: Random) => Array.from({ length: random.below(7) }, () => textOf(random));
const numberOf = (random: Random) => random.pick([0, 1, -3, 0.5, 7, 1e9, Infinity, -Infinity]);

/** Its length changes as it pleases, and its rows may be late, missing or broken. */
function sourceOf(random: Random): widgets.Source<string> {
  let length = random.below(30);
  const isSteady = random.oneIn(2);
  return {
    get length() {
      if (random.oneIn(50)) {
        length = random.pick(isSteady ? [0, 1, 4, 30] : [0, 1, 30, 1e7, NaN, -1]);
      }
      if (!isSteady && random.oneIn(100)) throw new Error(textOf(random));
      return length;
    },
    at() {
      if (isSteady || !random.oneIn(3)) return textOf(random);
      if (random.oneIn(3)) throw new Error(textOf(random));
      return random.pick([
        () => undefined,
        () => Promise.resolve("late"),
        () => Promise.reject("no"),
      ])();
    },
  };
}

function rowOptions(random: Random) {
  return {
    multiple: random.oneIn(2),
    marker: textOf(random, 2),
    empty: textOf(random),
    onSelect() {},
    onActivate() {},
  };
}

/** Each returns a widget, and something that a program might do to it between events. */
const MAKERS: Record<string, (random: Random) => [widgets.Widget, () => unknown]> = {
  List(random) {
    const list = new widgets.List(sourceOf(random), { ...rowOptions(random), key: String });
    return [
      list,
      () =>
        random.oneIn(2)
          ? list.selected = numberOf(random)
          : list.source = random.pick([sourceOf, textsOf])(random),
    ];
  },
  Table(random) {
    const columns = Array.from({ length: random.between(1, 4) }, () => ({
      title: textOf(random),
      cell: String,
      width: random.pick([undefined, 0, 3, 40, "30%"] as const),
      align: random.pick(["left", "center", "right"] as const),
      sort: random.oneIn(2),
    }));
    const table = new widgets.Table(sourceOf(random), { ...rowOptions(random), columns });
    return [table, () => table.selected = numberOf(random)];
  },
  Tree(random) {
    const children = () =>
      random.pick([
        sourceOf,
        textsOf,
        () => Promise.resolve(sourceOf(random)),
        () => Promise.reject("no"),
      ])(random);
    const tree = new widgets.Tree<string>(sourceOf(random), { ...rowOptions(random), children });
    return [tree, () => [tree.open(numberOf(random)), tree.close(numberOf(random)), tree.path]];
  },
  TextView(random) {
    const view = new widgets.TextView({
      ansi: random.oneIn(2),
      follow: random.oneIn(2),
      maxLines: random.pick([1, 9, undefined]),
    });
    const actions = [
      () => view.append(textOf(random, 60)),
      () => view.append(textOf(random).replaceAll("\n", "").repeat(600)),
      () => view.text = textOf(random, 60),
      () => view.search(random.pick(PIECES)),
      () => view.findPrevious(),
      () => view.top = numberOf(random),
      () => view.wrap = !view.wrap,
      () => view.lineNumbers = !view.lineNumbers,
    ];
    return [view, () => random.pick(actions)()];
  },
  TextField(random) {
    const field = new widgets.TextField({
      label: textOf(random, 3),
      placeholder: textOf(random),
      mask: random.pick([false, false, true, "世", ""]),
      validate: (text) => text,
    });
    return [field, () => [field.validate(), field.select(numberOf(random), numberOf(random))]];
  },
  TextArea(random) {
    const area = new widgets.TextArea("", {
      placeholder: textOf(random),
      validate: (text) => text.length % 2 > 0,
    });
    const actions = [
      () => area.validate(),
      () => area.cursor = numberOf(random),
      () => area.text = textOf(random, 20).repeat(random.pick([1, 300])),
    ];
    return [area, () => random.pick(actions)()];
  },
  Button: (random) => [new widgets.Button(textOf(random)), () => {}],
  Checkbox: (random) => [new widgets.Checkbox(textOf(random)), () => {}],
  Choice(random) {
    const choice = new (random.pick([widgets.Choice, widgets.Tabs]))(textsOf(random));
    return [choice, () => choice.items = textsOf(random)];
  },
  Progress(random) {
    const progress = new widgets.Progress({ label: textOf(random), total: numberOf(random) });
    return [progress, () => progress.value = numberOf(random)];
  },
  Spinner: (random) => [new widgets.Spinner(textOf(random)), () => {}],
  Sparkline(random) {
    const sparkline = new widgets.Sparkline([NaN], {
      max: random.pick([undefined, numberOf(random)]),
    });
    return [sparkline, () => sparkline.push(numberOf(random))];
  },
  Keymap: (
    random,
  ) => [
    new widgets.Keymap(
      textsOf(random).map((description) => ({ keys: "a", description, run() {} })),
    ),
    () => {},
  ],
};

function eventOf(random: Random): ScreenEvent {
  if (random.oneIn(12)) return { type: "paste", text: textOf(random) };
  if (random.oneIn(2)) {
    return {
      type: "key",
      key: random.pick(KEYS),
      ctrl: random.oneIn(5),
      alt: random.oneIn(8),
      shift: random.oneIn(4),
    };
  }
  const action = random.pick(["press", "press", "drag", "drag", "release", "move"] as const);
  return {
    type: "mouse",
    row: random.below(ROWS),
    col: random.below(COLS),
    button: random.pick(BUTTONS),
    action,
  };
}

function screenOf(random: Random, inline?: number): HeadlessScreen {
  const features = { colors: random.pick([0, 8, 256]), unicode: !random.oneIn(4) };
  return Screen.headless({
    rows: ROWS,
    cols: COLS,
    mouse: true,
    inline,
    features,
    ambiguousWidth: random.pick([1, 1, 2] as const),
  });
}

for (const [name, make] of Object.entries(MAKERS)) {
  Deno.test(`random events and sizes: ${name}`, async () => {
    for (const seed of seeds(8)) {
      const random = new Random(seed);
      using screen = screenOf(random);
      const [widget, meddle] = make(random);
      const focus = new widgets.Focus([widget, new widgets.Progress()]);
      let area = { row: 0, col: 0, rows: 0, cols: 0 };
      for (let step = 0; step < 150; step++) {
        if (random.oneIn(5)) meddle();
        (random.oneIn(2) ? focus : widget).handle(eventOf(random));
        if (random.oneIn(3)) continue;
        if (random.oneIn(5)) await Promise.resolve();
        if (step === 0 || random.oneIn(6)) {
          area = {
            row: random.below(3),
            col: random.below(3),
            rows: random.pick([0, 1, 2, 3, 7]),
            cols: random.pick([0, 1, 2, 3, 5, 9, 23]),
          };
        }

        screen.root.fill("@");
        screen.hideCursor();
        widget.drawOn(screen.root.region(area));
        screen.refresh();
        const where = `seed ${seed}, step ${step}\n${screen.text()}`;
        assertEquals(
          screen.text().split("@").length - 1,
          ROWS * COLS - area.rows * area.cols,
          where,
        );
        for (const [row, line] of screen.lines().entries()) {
          const isInside = row >= area.row && row < area.row + area.rows;
          const [left, right] = isInside ? [area.col, COLS - area.col - area.cols] : [COLS, 0];
          assert(line.startsWith("@".repeat(left)) && line.endsWith("@".repeat(right)), where);
        }
        const { row = area.row, col = area.col } = screen.cursor ?? {};
        assert(
          !screen.cursor ||
            (row >= area.row && row < area.row + area.rows && col >= area.col &&
              col < area.col + area.cols),
          where,
        );
      }
    }
  });
}

Deno.test("random keys and sizes: dialogs, the help and the prompts", async () => {
  const keys: KeyName[] = ["Tab", "ArrowDown", "ArrowRight", "PageDown", "End", "Backspace", "a"];
  for (const seed of seeds(28)) {
    const random = new Random(seed), kind = seed % 7;
    using screen = screenOf(random, kind < 2 ? undefined : 1);
    const text = textOf(random, 30), items = ["", ...textsOf(random)];
    const asking = [
      () =>
        widgets.dialog(screen, {
          title: text,
          text,
          buttons: items,
          body: random.pick([undefined, new widgets.TextArea(text)]),
        }),
      () =>
        new widgets.Keymap(items.map((description) => ({ keys: "a", description }))).showHelp(
          screen,
        ),
      () => widgets.input(text, { screen }),
      () => widgets.password(text, { screen }),
      () => widgets.confirm(text, { screen }),
      () => widgets.select(text, items, { screen }),
      () => widgets.multiselect(text, items, { screen }),
    ][kind]();
    for (let step = 0; step < 20; step++) {
      screen.resize({ rows: random.pick([1, 2, 3, 5, 20]), cols: random.pick([1, 2, 6, 9, 70]) });
      screen.press(random.pick(keys));
      await Promise.race([asking, screen.idle()]);
    }
    screen.press("Escape");
    assertEquals(await asking, undefined, `seed ${seed}`);
  }
});
