import { assertEquals, assertThrows } from "@std/assert";
import { drawCells } from "../../lib/image/mod.ts";
import { Screen } from "../../lib/screen_entry.ts";
import { Random, seeds } from "../support/random.ts";

const codes = (text: string) => Uint32Array.from(text, (char) => char.codePointAt(0)!);

Deno.test("cells take their colours from the arrays, and the rest from the surface", () => {
  using screen = Screen.headless({ rows: 2, cols: 4 });
  const area = screen.root.region({ col: 1 }, { bold: true, fg: "red" });
  drawCells(area, {
    rows: 2,
    cols: 2,
    chars: codes("abcd"),
    bg: Uint32Array.of(1, 2, 3, 0xff8000),
  });
  drawCells(screen.root, { rows: 1, cols: 1, chars: "▀", fg: Uint8Array.of(200) });
  screen.refresh();
  assertEquals(screen.lines(), ["▀ab", " cd"]);
  assertEquals(screen.styleAt(1, 2), { bold: true, fg: "red", bg: "#ff8000" });
  assertEquals(screen.styleAt(0, 0), { fg: 200 });
});

Deno.test("no number in the arrays reaches the terminal as a control or as half a character", () => {
  using screen = Screen.headless({ rows: 2, cols: 9 });
  const chars = Uint32Array.of(0x1b, 0x9b, 0, 0x301, 0xd800, 2 ** 32 - 1, 0x4e16, 0x78, 0x754c);
  drawCells(screen.root, { rows: 1, cols: 9, chars });
  drawCells(screen.root.region({ row: 1 }), { rows: 1, cols: 5, chars: "世" });
  screen.refresh();
  assertEquals(screen.lines(), ["␛\ufffd  \ufffd\ufffd世", "世世"]);
});

Deno.test("arrays of the wrong length or kind are refused", () => {
  using screen = Screen.headless({ rows: 2, cols: 2 });
  const draw = (cells: object) => () => drawCells(screen.root, { rows: 1, cols: 2, ...cells });
  assertThrows(draw({ fg: new Uint8Array(3) }), RangeError, "fg has 3 entries");
  assertThrows(draw({ bg: [1, 2] }), TypeError, "bg must be a Uint8Array or Uint32Array");
  assertThrows(draw({ chars: "ab" }), TypeError, "one code point");
  assertThrows(draw({ rows: NaN }), RangeError, "whole numbers");
});

Deno.test("cells anywhere, over any text, come out as if each had been written", () => {
  for (const seed of seeds(200)) {
    const random = new Random(seed);
    using bulk = Screen.headless({ rows: 4, cols: 8 });
    using single = Screen.headless({ rows: 4, cols: 8 });
    const [rows, cols] = [random.below(5), random.below(9)];
    const area = { row: random.between(-2, 4), col: random.between(-3, 7), rows: 3, cols: 5 };
    const chars = Uint16Array.from({ length: rows * cols }, () => random.pick(codes("ab▀é ")));
    const fg = Uint8Array.from(chars, () => random.below(256));
    for (const { root } of [bulk, single]) root.fill("世");
    drawCells(bulk.root.region(area), { rows, cols, chars, fg });
    chars.forEach((char, at) => {
      const text = String.fromCharCode(char);
      single.root.region(area).write(Math.floor(at / cols), at % cols, text, { fg: fg[at] });
    });
    bulk.refresh();
    single.refresh();
    assertEquals(bulk.bytes(), single.bytes(), `seed ${seed}`);
  }
});
