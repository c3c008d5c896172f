import { assert, assertEquals } from "@std/assert";
import { TextArea, TextField } from "../../lib/widgets/mod.ts";
import { Random, seeds } from "../support/random.ts";
import { numbered, Stage } from "./stage.ts";

Deno.test("a field shows its label and placeholder, scrolls, and reports changes", async () => {
  const changes: string[] = [];
  const field = new TextField({
    label: "To ",
    placeholder: "who?",
    onChange: (text) => changes.push(text),
  });
  using stage = new Stage(field, 1, 9);
  assertEquals([stage.draw(), stage.screen.cursor], [["To who?"], { row: 0, col: 3 }]);
  await stage.type("ab");
  assertEquals(await stage.paste("世界\n!"), ["To 界 !"]);
  await stage.press("Home", "Enter");
  assertEquals([stage.draw(), changes, stage.unused.length], [["To ab世界"], [
    "a",
    "ab",
    "ab世界 !",
  ], 1]);
  await stage.click(0, 8);
  assertEquals([field.cursor, stage.screen.cursor?.col], [3, 7]);
  field.focused = false;
  assertEquals([await stage.type("x"), stage.screen.cursor], [["To ab世界"], undefined]);
});

Deno.test("a selection is made by Shift or the mouse, and is typed over, cut and put back", async () => {
  const field = new TextField({ text: "one two three" });
  using stage = new Stage(field, 1, 20);
  await stage.press("ctrl+shift+ArrowLeft", "shift+ArrowLeft");
  assertEquals([field.selectedText, stage.marked(0)], [" three", "       ^^^^^^"]);
  assertEquals([await stage.press("ctrl+x", "Home", "ctrl+y"), stage.copied()], [
    [" threeone two"],
    [" three"],
  ]);
  await stage.drag([0, 6], [0, 0]);
  assertEquals(await stage.type("n"), ["none two"]);
  await stage.doubleClick(0, 6);
  assertEquals(await stage.press("Backspace"), ["none"]);
  await stage.press("alt+a", "ArrowLeft");
  assertEquals([field.cursor, field.selectedText], [0, ""]);
});

Deno.test("undo goes back a word at a time, and no further than the text that was set", async () => {
  const field = new TextField({ text: ">" });
  using stage = new Stage(field, 1, 20);
  await stage.type("one two");
  await stage.press("Backspace", "Backspace");
  const steps = [];
  for (let count = 0; count < 4; count++) steps.push(...await stage.press("ctrl+_"));
  assertEquals(steps, [">one two", ">one", ">", ">"]);
  assertEquals(await stage.press("alt+e", "alt+e"), [">one two"]);
  await stage.type("!");
  assertEquals(field.redo(), false);
  // Ctrl+_ as the kitty protocol sends it: Ctrl, Shift and minus.
  stage.screen.feed("\x1b[45:95;6u");
  assertEquals(await stage.run(), [">one two"]);
});

Deno.test("undoing any edits gives the first text, and redoing them the last", async () => {
  const KEYS = [
    "a",
    "Space",
    "Enter",
    "Backspace",
    "Delete",
    "ArrowLeft",
    "shift+ArrowUp",
    "ctrl+k",
    "ctrl+w",
    "ctrl+y",
    "Home",
    "alt+u",
  ] as const;
  for (const seed of seeds(10)) {
    const random = new Random(seed), first = "ที่ one\n👨‍👩‍👧 two", area = new TextArea(first);
    using stage = new Stage(area, 3, 8);
    for (let step = 0; step < 80; step++) {
      await (random.oneIn(6)
        ? stage.paste(random.pick(["\u0301", "🇯", "\u200d", "x\ry"]))
        : stage.press(random.pick(KEYS)));
    }
    const last = area.text;
    let count = 0;
    while (area.undo()) count++;
    assertEquals(area.text, first, `seed ${seed}`);
    while (count-- > 0) area.redo();
    assertEquals(area.text, last, `seed ${seed}`);
  }
});

Deno.test("a masked text reaches neither the terminal nor the clipboard", async () => {
  const field = new TextField({ mask: true });
  using stage = new Stage(field, 1, 12);
  assertEquals(await stage.type("Ωж 世👍🏽"), ["•••••"]);
  await stage.press("alt+b");
  assertEquals(field.cursor, 0);
  await stage.press("alt+a", "alt+w", "ctrl+x", "ctrl+y");
  const sent = new TextDecoder().decode(stage.screen.bytes());
  assert(!/[Ωж世]|👍|\]52/.test(sent), sent);
  assertEquals(field.text, "Ωж 世👍🏽");
  using silent = new Stage(new TextField({ mask: "", text: "secret" }), 1, 12);
  assertEquals([silent.draw(), silent.screen.cursor?.col], [[""], 0]);
});

Deno.test("an error shows once the user has left or submitted, and goes when it is mended", async () => {
  const submitted: string[] = [];
  const field = new TextField({
    validate: (text) => text.length > 1 || "Too short",
    onSubmit: (text) => submitted.push(text),
  });
  using stage = new Stage(field, 2, 20);
  assertEquals([await stage.type("a"), field.error], [["a", ""], "Too short"]);
  field.focused = false;
  assertEquals(stage.draw(), ["a", "Too short"]);
  field.text = "b";
  field.focused = true;
  assertEquals([stage.draw(), await stage.press("Enter")], [["b", ""], ["b", "Too short"]]);
  assertEquals(await stage.resize(1, 20), ["b          Too short"]);
  assertEquals([await stage.press("c", "Enter"), submitted], [["bc"], ["bc"]]);
});

Deno.test("an area wraps, and the arrows move by its rows and keep their column", async () => {
  const area = new TextArea("the quick brown\n\n世界世界");
  using stage = new Stage(area, 4, 11);
  const cursorAfter = async (...keys: Parameters<Stage["press"]>) => {
    await stage.press(...keys);
    return Object.values(stage.screen.cursor!);
  };
  assertEquals(stage.draw(), ["the quick", "brown", "", "世界世界"]);
  assertEquals(await cursorAfter("ArrowUp"), [2, 0]);
  assertEquals(await cursorAfter("ArrowUp"), [1, 5]);
  assertEquals(await cursorAfter("ArrowUp"), [0, 8]);
  assertEquals(await cursorAfter("End"), [0, 9]);
  assertEquals(await cursorAfter("ArrowRight"), [1, 0]);
  await stage.press("shift+ArrowDown", "shift+ArrowDown", "shift+ArrowRight");
  assertEquals([1, 2, 3].map((row) => stage.marked(row)), ["^^^^^^", "^", "^^"]);
  assertEquals(await stage.press("Enter"), ["the quick", "界世界", "", ""]);
  assertEquals(await stage.press("ctrl+Home", "ctrl+k", "ctrl+k", "Tab"), ["界世界", "", "", ""]);
  assertEquals(stage.unused.length, 1);
});

Deno.test("the wheel leaves an area's cursor behind, and a key comes back to it", async () => {
  const area = new TextArea(numbered(9).join("\r\n"));
  using stage = new Stage(area, 3, 8);
  assertEquals(stage.draw(), ["row 6  │", "row 7  │", "row 8  ┃"]);
  assertEquals([(await stage.click(0, 0, "wheelUp"))[0], stage.screen.cursor], [
    "row 3  │",
    undefined,
  ]);
  assertEquals((await stage.type("!"))[2], "row 8! ┃");
  await stage.press("PageUp");
  await stage.click(0, 4);
  assertEquals([area.cursor, stage.screen.cursor], [22, { row: 0, col: 4 }]);
});
