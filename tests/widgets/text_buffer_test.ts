import { assertEquals } from "@std/assert";
import { TextBuffer } from "../../lib/widgets/text_buffer.ts";
import { Random, seeds } from "../support/random.ts";

Deno.test("a text buffer answers as a string does, through random edits", () => {
  for (const seed of seeds(20)) {
    const random = new Random(seed), buffer = new TextBuffer();
    let text = "";
    const somewhere = () =>
      random.oneIn(4) ? random.pick([0, text.length]) : random.between(0, text.length);
    for (let step = 0; step < 150; step++) {
      const from = somewhere();
      const to = Math.min(text.length, from + random.pick([0, 0, 1, 50, 4096, 20000]));
      const inserted = random.pick(["", "a", "\n", "ab\n", "xy"]).repeat(
        random.pick([1, 1, 2048, 5000]),
      );
      buffer.replace(from, to, inserted);
      text = text.slice(0, from) + inserted + text.slice(to);

      const at = somewhere(), before = text.slice(0, at);
      const line = before.split("\n").length - 1, start = before.lastIndexOf("\n") + 1;
      assertEquals(
        [
          buffer.lineAt(at),
          buffer.offsetOfLine(line),
          buffer.lineStart(at),
          buffer.lineEnd(at),
          buffer.lineCount,
        ],
        [line, start, start, `${text}\n`.indexOf("\n", at), text.split("\n").length],
        `seed ${seed}, step ${step}`,
      );
      assertEquals([buffer.slice(at, at + 5000), buffer.text], [text.slice(at, at + 5000), text]);
    }
  }
});
