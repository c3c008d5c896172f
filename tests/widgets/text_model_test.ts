// A text view agrees with a model, and every widget shows everything in the rows that it asks for.

import { assert, assertEquals } from "@std/assert";
import { Screen, wrap } from "../../lib/screen_entry.ts";
import * as widgets from "../../lib/widgets/mod.ts";
import { Random, seeds } from "../support/random.ts";
import { clamp, keyEvent, press } from "./models.ts";
import { numbered, Stage } from "./stage.ts";

const { TextArea, TextView } = widgets;
const PAGE = 4;
const wordsOf = (random: Random, most: number) =>
  Array.from({ length: random.below(most) }, () => random.pick(["a", "word", "世界", "longer"]))
    .join(" ");

Deno.test("a log agrees with a model, under chunks, carriage returns, maxLines and scrolling", () => {
  for (const seed of seeds(150)) {
    const random = new Random(seed);
    const follow = random.oneIn(2), maxLines = random.pick([7, 1000]);
    const view = new TextView({ ansi: true, follow, maxLines, scrollbar: false });
    using screen = Screen.headless({ rows: PAGE, cols: 200 });
    let lines = [""], isEnded = false, hasReturned = false, top = 0, isAtEnd = follow;

    const type = (char: string) => {
      if (char === "\r") return hasReturned = true;
      if (isEnded) lines.push("");
      if (hasReturned && char !== "\n") lines[lines.length - 1] = "";
      [isEnded, hasReturned] = [char === "\n", false];
      if (!isEnded) lines[lines.length - 1] += char;
    };
    const append = () => {
      const pieces = ["\n", "\n", "\n", "\r", "\r\n", "a", "b_", "世", "\x1b[31m"];
      const chunk = Array.from({ length: random.below(7) }, () => random.pick(pieces)).join("");
      view.append(chunk);
      for (const char of chunk.replaceAll("\x1b[31m", "")) type(char);
      top = Math.max(0, top - Math.max(0, lines.length - maxLines));
      lines = lines.slice(-maxLines);
    };
    const scroll = () => {
      const steps = { j: 1, k: -1, f: PAGE, b: -PAGE, G: Infinity, g: -Infinity, wheel: -3 };
      const [key, step] = random.pick(Object.entries(steps));
      view.handle(key === "wheel" ? press(0, 0, "wheelUp") : keyEvent(key));
      top = clamp(top + step, 0, lines.length - PAGE);
      isAtEnd = follow && top >= lines.length - PAGE;
    };

    for (let step = 0; step < 60; step++) {
      top = clamp(isAtEnd ? Infinity : top, 0, lines.length - PAGE);
      view.drawOn(screen.root);
      screen.refresh();
      const expected = Array.from({ length: PAGE }, (_, row) => lines[top + row] ?? "");
      assertEquals([screen.lines(), view.top], [expected, top], `seed ${seed}, step ${step}`);
      random.pick([append, append, scroll])();
    }
  }
});

Deno.test("a selection and a match stay on their text when maxLines drops lines", async () => {
  const view = new TextView({ text: "one\ntwo\nthree\n", maxLines: 3 });
  using stage = new Stage(view, 3, 9);
  await stage.drag([2, 1], [2, 4]);
  view.search("two");
  view.append("four\n");
  assertEquals([stage.draw()[1], view.selectedText], ["three", "hre"]);
  assertEquals([stage.marked(1), stage.marked(0, 214)], [" ^^^", "^^^"]);
});

Deno.test("strings and spans keep their order, and a carriage return leaves a span standing", () => {
  const cases: [(string | { text: string })[], string][] = [
    [["snake_", { text: "case" }], "snake_case"],
    [["|\b/\n", "status: ", { text: "ok" }], "/\nstatus: ok"],
    [["\x1b[3", { text: "a" }, "1mb"], "ab"],
    [[{ text: "[build] " }, "10%\r", "50%"], "[build] 50%"],
  ];
  for (const [chunks, text] of cases) {
    const view = new TextView({ ansi: true });
    for (const chunk of chunks) view.append(chunk);
    assertEquals(view.text, text);
  }
});

Deno.test("a match is in view in the next frame, whatever size that has", async () => {
  for (const text of [numbered(99).with(15, "needle").join("\n"), `${"x".repeat(60)}needle`]) {
    for (const follow of [false, true]) {
      const view = new TextView({ text, follow });
      view.search("needle");
      using stage = new Stage(view, 8, 40);
      assert(stage.screen.text().includes("needle"));
    }
  }
  const view = new TextView({ text: "a\nb\nneedle" });
  using stage = new Stage(view, 3, 9);
  view.search("needle");
  assert((await stage.resize(2, 9)).join().includes("needle"));
});

Deno.test("a log follows after a search that leaves its end in view, and not after one that does not", () => {
  for (const [lines, last] of [[0, "new 19"], [20, "row 0"]] as const) {
    const log = new TextView({ follow: true, scrollbar: false });
    using stage = new Stage(log, 2, 9);
    log.append(["port", ...numbered(lines), ""].join("\n"));
    log.search("port");
    log.append(numbered(20, "new").join("\n"));
    assertEquals(stage.draw()[1], last);
  }
});

Deno.test("the thumb keeps one length while uneven lines scroll, and reaches both ends", async () => {
  const text = numbered(40).map((line, n) => n < 20 ? line : `${line} with a few more words`);
  const views = [
    new TextView({ text: text.join("\n") }),
    new TextView({ text: text.join("\n"), wrap: true }),
    new TextArea(text.join("\n")),
  ];
  for (const [index, view] of views.entries()) {
    using stage = new Stage(view, 16, 24);
    await stage.press("ctrl+Home");
    const bars = [];
    for (let turn = 0; turn < 16; turn++) {
      bars.push(stage.screen.lines().map((line) => line.at(-1)).join(""));
      await stage.click(0, 0, "wheelDown");
    }
    const length = index === 0 ? 6 : 4;
    assertEquals(
      new Set(bars.map((bar) => bar.replaceAll("│", ""))),
      new Set(["┃".repeat(length)]),
    );
    assert(bars[0].startsWith("┃") && bars.at(-1)!.endsWith("┃"));
    assertEquals((await stage.drag([15, 23], [0, 23]))[0].slice(0, 6), "row 0 ");
  }
});

Deno.test("a wrapped text asks for the rows that wrap gives it", () => {
  for (const seed of seeds(200)) {
    const random = new Random(seed), cols = random.between(8, 30);
    const lines = Array.from({ length: random.between(1, 9) }, () => `${wordsOf(random, 12)}.`);
    const text = lines.join("\n"), rowsAt = (cols: number) => wrap(text, cols).length;
    assertEquals(
      [
        new TextView({ text }).rowsFor(cols),
        new TextView({ text, wrap: true }).rowsFor(cols),
        new TextView({ text, wrap: true, lineNumbers: true }).rowsFor(cols),
        new TextArea(text).rowsFor(cols),
      ],
      [lines.length, rowsAt(cols), rowsAt(cols - 2), rowsAt(cols - 1)],
      `seed ${seed}`,
    );
  }
});

Deno.test("in the rows that it asks for a widget shows everything, and in fewer it does not", () => {
  const refusing = <Input extends widgets.TextInput>(input: Input) => (input.validate(), input);
  const validate = () => "Not accepted:\n- it is far too short\n- LAST";
  const items = ["one", "two", "three", "LAST"];
  const tree = new widgets.Tree([{ label: "top", children: items }] as unknown[]);
  tree.open(0);
  const cases: [widgets.Widget, number][] = [
    [new widgets.List(items), 4],
    [new widgets.List([], { empty: "There is nothing here at LAST" }), 2],
    [new widgets.Table(items, { columns: [{ title: "N", cell: String }] }), 5],
    [tree, 5],
    [new widgets.Choice(items), 4],
    [new widgets.Choice(["a", "LAST"]), 1],
    [new widgets.Keymap(items.map((description) => ({ keys: "F1", description }))), 2],
    [refusing(new widgets.TextField({ label: "Code ", validate })), 5],
    [refusing(new TextArea("a", { validate })), 5],
    [new TextArea("", { placeholder: "Write something here at LAST" }), 2],
    [new widgets.Button("LAST"), 1],
  ];
  using screen = Screen.headless({ rows: 9, cols: 20 });
  for (const [widget, rows] of cases) {
    const shows = [rows - 1, rows].map((rows) => {
      screen.root.clear();
      widget.drawOn(screen.root.region({ rows }));
      screen.refresh();
      return screen.text().includes("LAST");
    });
    assertEquals([widget.rowsFor(20), shows], [rows, [false, true]], screen.text());
  }
});

Deno.test("measuring reads no row of a source, even of a sorted one that has grown", () => {
  let asked = 0;
  const source = { length: 3, at: (index: number) => (asked++, index) };
  const columns = [{ title: "N", cell: String, sort: true }];
  const table = new widgets.Table(source, { columns, sorting: { column: 0 }, key: String });
  const tree = new widgets.Tree(source);
  [asked, source.length] = [0, 1e7];
  assertEquals([table.rowsFor(9), tree.rowsFor(9), asked], [1e7 + 1, 1e7, 0]);
});
