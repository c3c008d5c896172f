// With no loop, after any public setter or method, the screen comes to equal a fresh draw.

import { assert, assertEquals } from "@std/assert";
import { type HeadlessScreen, LineEditor, Screen, type Surface } from "../../lib/screen_entry.ts";
import * as widgets from "../../lib/widgets/mod.ts";
import { Random, seeds } from "../support/random.ts";
import { keyEvent, press } from "./models.ts";
import { nextFrame, numbered } from "./stage.ts";

// deno-lint-ignore no-explicit-any
type Change = (widget: any, random: Random) => unknown;
interface Case {
  make(screen: HeadlessScreen): { drawOn(surface: Surface): void };
  changes: Record<string, Change>;
}

const word = (random: Random) => `w${random.below(1000)}`;
const words = (random: Random) => Array.from({ length: random.between(1, 7) }, () => word(random));
const KEYS = ["ArrowDown", "ArrowRight", "ArrowLeft", "End", "Home", " ", "x", "s", "Backspace"];

const handle: Change = (widget, random) =>
  widget.handle(
    random.oneIn(3)
      ? press(random.below(3), random.below(9), random.pick(["left", "wheelDown"] as const))
      : keyEvent(random.pick(KEYS)),
  );
const label: Change = (widget, random) => widget.label = word(random);
const selected: Change = (widget, random) => widget.selected = random.below(7);
const text: Change = (widget, random) => widget.text = words(random).join("\n");
const cursor: Change = (widget, random) => widget.cursor = random.below(9);
const focused: Change = (widget) => widget.focused = !widget.focused;

const ANY: Record<string, Change> = {
  handle,
  focused,
  disabled: (widget) => widget.disabled = !widget.disabled,
  theme: (widget, random) => {
    const style = { fg: random.below(200) };
    widget.theme = { accent: style, selection: style, muted: style };
  },
};
const LIST: Record<string, Change> = {
  ...ANY,
  selected,
  source: (list, random) => list.source = words(random),
  reload: (list, random) => [list.source.push(word(random)), list.reload()],
  sort: (list, random) =>
    list.sort(random.pick([undefined, (a: string, b: string) => +(a > b) - +(a < b)])),
  checked: (list, random) =>
    list.checked[random.pick(["add", "add", "delete", "clear"])](random.below(3)),
};
const INPUT: Record<string, Change> = {
  ...ANY,
  text,
  cursor,
  insert: (input, random) => input.insert(word(random)),
  select: (input, random) => input.select(random.below(4), random.below(9)),
  undo: (input) => input.undo(),
  redo: (input) => input.redo(),
  validate: (input) => input.validate(),
  validateAsync: (input) => input.validateAsync(),
};
const CHOICE: Record<string, Change> = {
  ...ANY,
  selected,
  items: (choice, random) => choice.items = words(random),
};
const nodesOf = (random: Random) => words(random).map((label) => ({ label, children: ["a", "b"] }));
const validate = (text: string) => Promise.resolve(text.length % 2 === 0 || "Odd");

const CASES: Record<string, Case> = {
  List: { make: () => new widgets.List(numbered(7), { multiple: true }), changes: LIST },
  Table: {
    make: () =>
      new widgets.Table(numbered(7), {
        multiple: true,
        columns: [{ title: "N", cell: String, sort: true }],
      }),
    changes: {
      ...LIST,
      sorting: (table, random) => table.sorting = { column: 0, descending: random.oneIn(2) },
    },
  },
  Tree: {
    make: () => new widgets.Tree(nodesOf(new Random(0)), { multiple: true }),
    changes: {
      ...ANY,
      selected,
      source: (tree, random) => tree.source = nodesOf(random),
      open: (tree, random) => tree.open(random.below(3)),
      close: (tree, random) => tree.close(random.below(3)),
      checked: (tree, random) => tree.checked[random.pick(["add", "delete", "clear"])](tree.item),
    },
  },
  TextView: {
    make: () => new widgets.TextView({ text: numbered(9, "w1 a long line of text").join("\n") }),
    changes: {
      ...ANY,
      text,
      append: (view, random) => view.append(words(random).join(random.pick(" \n"))),
      clear: (view) => view.clear(),
      top: (view, random) => view.top = random.below(9),
      wrap: (view) => view.wrap = !view.wrap,
      lineNumbers: (view) => view.lineNumbers = !view.lineNumbers,
      search: (view, random) => view.search(random.pick(["w", "1", ""])),
      findNext: (view) => view.findNext(),
      findPrevious: (view) => view.findPrevious(),
    },
  },
  TextField: { make: () => new widgets.TextField({ validate }), changes: INPUT },
  TextArea: { make: () => new widgets.TextArea("", { validate }), changes: INPUT },
  Button: { make: () => new widgets.Button("Go"), changes: { ...ANY, label } },
  Checkbox: {
    make: () => new widgets.Checkbox("On"),
    changes: { ...ANY, label, checked: (box) => box.checked = !box.checked },
  },
  Choice: { make: () => new widgets.Choice(numbered(4)), changes: CHOICE },
  Tabs: { make: () => new widgets.Tabs(numbered(4)), changes: CHOICE },
  Progress: {
    make: () => new widgets.Progress({ value: 1, total: 9 }),
    changes: {
      ...ANY,
      label,
      value: (bar, random) => bar.value = random.below(9),
      total: (bar, random) => bar.total = random.between(9, 30),
    },
  },
  Spinner: {
    make: () => new widgets.Spinner("Wait", { active: false }),
    // One that turns would redraw anyway, and hide a missing request.
    changes: {
      ...ANY,
      label,
      active: (spinner) => [spinner.active = true, spinner.active = false],
    },
  },
  Sparkline: {
    make: () => new widgets.Sparkline([1, 5]),
    changes: {
      ...ANY,
      push: (line, random) => line.push(random.below(9)),
      values: (line, random) => line.values = [random.below(9), 9],
    },
  },
  Keymap: {
    make() {
      let isOn = true;
      return new widgets.Keymap([
        { keys: "x", description: "switch", run: () => isOn = !isOn },
        { keys: "y", description: "on", when: () => isOn },
      ]);
    },
    changes: ANY,
  },
  LineEditor: { make: () => new LineEditor("text"), changes: { handle, focused, text, cursor } },
  Viewport: {
    make(screen) {
      const viewport = screen.viewport({ rows: 9, cols: 30 });
      numbered(9).forEach((line, row) => viewport.content.write(row, 0, line));
      return viewport;
    },
    changes: {
      handle,
      focused,
      scrollTo: (viewport, random) => viewport.scrollTo(random.below(9), random.below(3)),
      scrollBy: (viewport, random) => viewport.scrollBy(random.between(-2, 2)),
      resize: (viewport, random) => viewport.resize({ rows: random.between(1, 9), cols: 30 }),
    },
  },
};

/** Members that change nothing that a widget shows, or are protected. */
const OTHERS = new Set(
  ("constructor drawOn rowsFor indexAt isAt match setLabels showHelp paint paintItem itemColumns " +
    "decorate onKey onMouse onPaste onBlur requestRedraw").split(" "),
);

Deno.test("every setter and method of every widget is among the changes", () => {
  using screen = Screen.headless({ rows: 1, cols: 1 });
  const abstract = ["Widget", "TextInput"];
  for (const [name, value] of Object.entries(widgets)) {
    const isWidget = (value as { prototype?: unknown }).prototype instanceof widgets.Widget;
    assert(!isWidget || abstract.includes(name) || name in CASES, name);
  }
  for (const [name, { make, changes }] of Object.entries(CASES)) {
    for (let at = make(screen); at !== Object.prototype; at = Object.getPrototypeOf(at)) {
      for (const [member, { set, value }] of Object.entries(Object.getOwnPropertyDescriptors(at))) {
        const mayChange = set || typeof value === "function";
        const isExcused = OTHERS.has(member) || (name === "Viewport" && member === "close");
        assert(!mayChange || isExcused || member in changes, `${name}.${member}`);
      }
    }
  }
});

const pictureOf = (screen: HeadlessScreen) => [screen.svg(), screen.cursor];

async function play(name: string, { make, changes }: Case, seed: number) {
  const random = new Random(seed);
  using screen = Screen.headless({ rows: 3, cols: 16 });
  const widget = make(screen);
  const draw = () => widget.drawOn(screen.root);
  screen.requestRedraw({ draw });
  await nextFrame(screen);

  for (let step = 0; step < 16; step++) {
    const [member, change] = random.pick(Object.entries(changes));
    await change(widget, random);
    // The second frame is for a verdict that the first has asked for.
    await nextFrame(screen);
    await nextFrame(screen);
    const shown = pictureOf(screen);
    screen.requestRedraw({ draw });
    await nextFrame(screen);

    assertEquals(shown, pictureOf(screen), `${name}.${member}, seed ${seed}, step ${step}`);
  }
}

Deno.test("after any change, the screen comes to equal a fresh draw", async () => {
  // They only wait for frames, so they run side by side.
  const plays = Object.entries(CASES).flatMap(([name, each]) =>
    seeds(Object.keys(each.changes).length).map((seed) => play(name, each, seed))
  );
  for (const result of await Promise.allSettled(plays)) {
    if (result.status === "rejected") throw result.reason;
  }
});
