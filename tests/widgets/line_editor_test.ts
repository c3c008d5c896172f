import { assertEquals, assertThrows } from "@std/assert";
import { LineEditor, Screen } from "../../mod.ts";

const [LEFT, HOME, END, DELETE, BACKSPACE] = ["\x1b[D", "\x1b[H", "\x1b[F", "\x1b[3~", "\x7f"];

/** Types into an editor, drawing after each key. Gives its text with `|` at the cursor. */
async function type(start: string, keys: string, cols = 40) {
  using screen = Screen.headless({ rows: 1, cols });
  const editor = new LineEditor(start), unused = [];
  screen.feed(keys);
  for (let event; (event = await screen.nextEvent({ timeout: 0 }));) {
    if (!editor.handle(event) && event.type === "key") unused.push(event.key);
    editor.drawOn(screen.root);
    screen.refresh();
  }
  const text = `${editor.text.slice(0, editor.cursor)}|${editor.text.slice(editor.cursor)}`;
  return { text, unused, shown: screen.text(), col: screen.cursor?.col };
}

const CASES: [string, string, string, string][] = [
  ["typing", "", "aB 字", "aB 字|"],
  ["moving by clusters", "a👨‍👩‍👧e\u0301", `${LEFT}${LEFT}x`, "ax|👨‍👩‍👧e\u0301"],
  ["deleting by clusters", "🇯🇵a👍🏽", `${BACKSPACE}${HOME}${DELETE}`, "|a"],
  ["a mark typed after its letter", "", `e\u0301${LEFT}`, "|e\u0301"],
  ["the ends", "abc", `${HOME}${LEFT}${BACKSPACE}1${END}\x06\x042\x01\x06`, "1|abc2"],
  ["words", "one two-three", "\x1bb\x1b[1;5D\x1bd\x1bf!", "one -three!|"],
  ["cutting a word and putting it back", "cd /usr/lib ", "\x17\x01\x19", "/usr/lib |cd "],
  ["cutting to either end", "abcd", `${LEFT}\x0b${LEFT}\x15`, "|c"],
  ["Alt+Backspace", "a.b", "\x1b\x7f", "a.|"],
  ["a paste of several lines", "[]", `${LEFT}\x1b[200~a\r\nb\tc\x1b[201~`, "[a b c|]"],
];

for (const [name, start, keys, expected] of CASES) {
  Deno.test(`line editor: ${name}`, async () =>
    assertEquals((await type(start, keys)).text, expected));
}

Deno.test("keys that the editor has no use for are left to the program", async () => {
  const { text, unused } = await type("a", "\r\t\x1b[A\x1bOP\x07");
  assertEquals([text, unused], ["a|", ["Enter", "Tab", "ArrowUp", "F1", "g"]]);
});

Deno.test("a long line scrolls to keep the cursor in view, and back as it shrinks", async () => {
  const view = async (keys: string) => {
    const { shown, col } = await type("", keys, 6);
    return [shown, col];
  };
  assertEquals(await view("abcdefgh"), ["defgh", 5]);
  assertEquals(await view(`abcdefgh${LEFT}${LEFT}`), ["defgh", 3]);
  assertEquals(await view(`abcdefgh${HOME}`), ["abcdef", 0]);
  assertEquals(await view(`abcdefgh${BACKSPACE.repeat(4)}`), ["abcd", 4]);
  assertEquals(await view("一二三四"), ["三四", 4]);
});

Deno.test("a key's release neither types nor edits, and its repeat does", () => {
  const editor = new LineEditor("ab");
  const plain = { type: "key", ctrl: false, alt: false, shift: false } as const;
  for (const key of ["x", "Backspace", "Home"]) {
    assertEquals(editor.handle({ ...plain, key, release: true }), false);
  }
  assertEquals([editor.text, editor.cursor], ["ab", 2]);
  assertEquals(editor.handle({ ...plain, key: "x", repeat: true }), true);
  assertEquals(editor.text, "abx");
});

Deno.test("Backspace takes one sign of a Thai or Devanagari syllable, and Delete all of it", async () => {
  assertEquals((await type("ที่", BACKSPACE)).text, "ที|");
  assertEquals((await type("नमस्ते", BACKSPACE)).text, "नमस्त|");
  assertEquals((await type("ที่a", HOME + DELETE)).text, "|a");
});

Deno.test("the cursor can be set, and stays between clusters", () => {
  const editor = new LineEditor("a👍🏽b");
  const places = [-1, 1, 2, 4, 5, Infinity].map((index) => (editor.cursor = index, editor.cursor));
  assertEquals(places, [0, 1, 1, 1, 5, 6]);
  assertThrows(() => editor.cursor = NaN, RangeError, "Cannot move the cursor to NaN");
});

Deno.test("an editor without the focus draws, and leaves the cursor to another", () => {
  using screen = Screen.headless({ rows: 2, cols: 10 });
  const editors = [new LineEditor("one"), new LineEditor("two")];
  editors[1].focused = false;
  editors.forEach((editor, row) => editor.drawOn(screen.root.region({ row })));
  screen.refresh();
  assertEquals([screen.lines(), screen.cursor], [["one", "two"], { row: 0, col: 3 }]);
});

Deno.test("150,000 keys are typed at the end of the text, and at its start", () => {
  const editor = new LineEditor();
  for (const key of ["a", "b"]) {
    for (let count = 0; count < 75_000; count++) {
      editor.handle({ type: "key", key, ctrl: false, alt: false, shift: false });
    }
    editor.cursor = 0;
  }
  assertEquals(editor.text, "b".repeat(75_000) + "a".repeat(75_000));
});
