import { assert, assertEquals, assertThrows } from "@std/assert";
import { LineEditor, type Surface } from "../../lib/screen_entry.ts";
import {
  Button,
  Checkbox,
  Choice,
  Focus,
  Keymap,
  List,
  Progress,
  Sparkline,
  Spinner,
  Tabs,
  TextField,
} from "../../lib/widgets/mod.ts";
import { numbered, Stage } from "./stage.ts";

Deno.test("a button is pressed by Enter, Space and a click on it, unless disabled", async () => {
  let count = 0;
  const button = new Button("Save", { onPress: () => count++ });
  using stage = new Stage(button, 1, 12);
  assertEquals([await stage.press("Enter", "Space", "x"), stage.marked(0)], [
    ["[ Save ]"],
    "^^^^^^^^",
  ]);
  await stage.click(0, 7);
  await stage.click(0, 8);
  button.disabled = true;
  await stage.press("Enter");
  assertEquals([await stage.resize(1, 7), count, stage.marked(0)], [["[ Sa… ]"], 3, ""]);
});

Deno.test("a checkbox is changed by Space and by a click", async () => {
  const changes: boolean[] = [];
  using stage = new Stage(new Checkbox("TLS", { onChange: (on) => changes.push(on) }), 1, 12);
  assertEquals([await stage.press("Space", "Enter"), await stage.click(0, 5)], [["[✓] TLS"], [
    "[ ] TLS",
  ]]);
  assertEquals(changes, [true, false]);
});

Deno.test("a choice stands in a row or a column, and scrolls where it does not fit", async () => {
  const choice = new Choice(["a", "世界", "c"]);
  using stage = new Stage(choice, 1, 24);
  assertEquals(await stage.click(0, 12), ["( ) a  (•) 世界  ( ) c"]);
  assertEquals(await stage.resize(1, 14), ["‹ (•) 世界   ›"]);
  await stage.click(0, 13);
  assertEquals([await stage.resize(2, 14), choice.item], [["( ) 世界", "(•) c"], "c"]);
  assertEquals(await stage.press("ArrowDown"), ["(•) a", "( ) 世界"]);
  choice.items = [];
  assertEquals([await stage.press("Space", "End"), choice.selected], [["", ""], -1]);
});

Deno.test("tabs mark the selected title, with the focus or without", async () => {
  const changes: number[] = [];
  const tabs = new Tabs(["One", "Two"], { onChange: (_, index) => changes.push(index) });
  using stage = new Stage(tabs, 2, 13);
  assertEquals([await stage.press("ArrowRight"), stage.marked(0)], [[
    " One    Two",
    "─────────────",
  ], "       ^^^^^"]);
  tabs.focused = false;
  await stage.click(0, 1);
  assertEquals([stage.marked(0, 241), changes], ["^^^^^", [1, 0]]);
});

Deno.test("a progress bar fills in eighths, and takes any number", async () => {
  const progress = new Progress({ label: "Go", total: 64 });
  using stage = new Stage(progress, 1, 16);
  progress.value = 19;
  assertEquals(await stage.redrawn(), ["Go ██▍·····  29%"]);
  const rows = [NaN, -1, 63.9, Infinity].flatMap((value) => (progress.value = value, stage.draw()));
  assertEquals(rows, [
    "Go ········   0%",
    "Go ········   0%",
    "Go ███████▉  99%",
    "Go ████████ 100%",
  ]);
  using ascii = new Stage(new Progress({ value: 0.5, format: () => "" }), 1, 4, {
    ambiguousWidth: 2,
  });
  assertEquals(ascii.draw(), ["##.."]);
});

Deno.test("a spinner asks for its own frames, while it is active", async () => {
  const spinner = new Spinner("Wait");
  using stage = new Stage(spinner, 1, 8);
  const first = stage.draw()[0];
  assert(/^[⠀-⣿] Wait$/.test(first));
  while ((await stage.redrawn())[0] === first);
  spinner.active = false;
  assertEquals(await stage.redrawn(), ["  Wait"]);
});

Deno.test("a sparkline shows its latest values, over all its rows", async () => {
  const sparkline = new Sparkline([99, 0, 1, 2, 3, NaN, 5, 6]);
  using stage = new Stage(sparkline, 1, 8);
  sparkline.push(7);
  assertEquals(await stage.redrawn(), ["▁▂▃▄ ▆▇█"]);
  assertEquals(await stage.resize(2, 7), ["    ▄▆█", "▃▅▇ ███"]);
});

function form<
  Widgets extends ConstructorParameters<typeof Focus>[0][number] & {
    drawOn(surface: Surface): void;
  },
>(...widgets: Widgets[]) {
  const focus = new Focus(widgets);
  const stage = new Stage(
    {
      handle: (event) => focus.handle(event),
      drawOn: (root) =>
        widgets.forEach((widget, row) => widget.drawOn(root.region({ row, rows: 1 }))),
    },
    widgets.length,
    20,
  );
  return { focus, stage, [Symbol.dispose]: () => stage.screen.close() };
}

Deno.test("Tab and clicks move the focus, and only its widget takes keys and the cursor", async () => {
  const field = new TextField(), list = new List(numbered(9)), editor = new LineEditor();
  const off = new Button("Off", { disabled: true });
  using page = form<TextField | Progress | Button | List<string> | LineEditor>(
    field,
    new Progress(),
    off,
    list,
    editor,
  );
  const { focus, stage } = page;
  await stage.press("j", "Tab", "j");
  assertEquals([field.text, list.selected, stage.screen.cursor], ["j", 1, undefined]);
  await stage.press("Tab", "e");
  assertEquals([editor.text, stage.screen.cursor], ["e", { row: 4, col: 1 }]);
  await stage.press("Tab", "shift+Tab", "shift+Tab");
  assert(focus.current === list);
  await stage.click(0, 5);
  assertEquals((await stage.click(3, 0, "wheelDown"))[3].slice(0, 5), "row 4");
  assert(focus.current === field);
  field.disabled = true;
  assert(focus.current === list);
  assertThrows(() => focus.current = new Button(""), RangeError, "Cannot focus");
});

Deno.test("validating a form shows every error, and focuses the first", async () => {
  const fields = ["ok", "", ""].map((text) =>
    new TextField({ text, validate: (text) => text !== "" || "Needed" })
  );
  using page = form(...fields);
  assertEquals(page.focus.validate(), false);
  assertEquals(await page.stage.type("x"), ["ok", "x", "              Needed"]);
  await page.stage.press("Tab", "y");
  assertEquals(page.focus.validate(), true);
});

Deno.test("one keymap gives the matching, the help line, the labels and the help window", async () => {
  const calls: string[] = [];
  let dirty = false;
  const keys: Keymap = new Keymap([
    {
      keys: ["ctrl+s", "F2"],
      description: "save",
      when: () => dirty,
      run: () => calls.push("save"),
    },
    { keys: "ArrowUp", description: "up" },
    { keys: "?", description: "help", hidden: true, run: () => keys.showHelp(stage.screen) },
    { keys: ["q", "F1"], description: "quit", label: "Exit", run: () => calls.push("quit") },
  ]);
  using stage = new Stage(keys, 9, 24, { labels: "4-4" });
  assertEquals([(await stage.press("ctrl+s", "ArrowUp"))[0], stage.unused.length], [
    "Up up  q quit",
    2,
  ]);
  await stage.click(0, 8);
  dirty = true;
  assertEquals((await stage.press("F2")).slice(0, 2), ["Ctrl+S save  Up up", "q quit"]);
  await stage.click(1, 0);
  assertEquals(calls.splice(1), ["save", "quit"]);
  assertEquals((await stage.resize(2, 24))[0], "Ctrl+S save  Up up  …");

  await stage.resize(9, 80);
  keys.setLabels(stage.screen.labels);
  assertEquals([1, 2, 3].map((number) => stage.screen.labels!.get(number)), [
    "F1 Exit",
    "F2 save",
    "",
  ]);

  await stage.resize(7, 23);
  const help = keys.showHelp(stage.screen);
  assertEquals(stage.screen.lines().slice(0, 6), [
    "C╭─ Help ────────────╮",
    "q│  Ctrl+S F2  save  │",
    " │  Up         up    │",
    " │  ?          help  │",
    " │  q F1       quit  │",
    " ╰───────────────────╯",
  ]);
  stage.screen.press("q");
  await help;
  assertEquals([stage.draw()[1], calls.length], ["q quit", 1]);
  assertThrows(() => new Keymap([{ keys: "Esc" as never, description: "" }]), TypeError, "Esc");
});

Deno.test("a soft label loses its key's name before it loses its text", () => {
  const keys = new Keymap([{ keys: "F1", description: "Go" }, {
    keys: "F10",
    description: "Quit",
  }]);
  using stage = new Stage(keys, 2, 160, { labels: "4-4-4" });
  keys.setLabels(stage.screen.labels);
  assertEquals(stage.draw()[1].split(/ {2,}/), ["F1 Go", "Quit"]);
});

Deno.test("a choice keeps the type of its items", () => {
  const level: "low" | "high" | undefined = new Choice(["low", "high"]).item;
  assertEquals(level, "low");
});
