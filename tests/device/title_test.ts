import { assertEquals } from "@std/assert";
import { Screen } from "../../mod.ts";

/** Returns the title that a terminal is left with. One that has no stack skips pushes and pops. */
function titleAfter(output: string, hasStack: boolean): string {
  const stack: string[] = [];
  let title = "the shell's";
  // deno-lint-ignore no-control-regex
  for (const [, text, step] of output.matchAll(/\x1b]2;([^\x07]*)\x07|\x1b\[(2[23]);\d(?:;0)?t/g)) {
    if (text !== undefined) title = text;
    else if (hasStack && step === "22") stack.push(title);
    else if (hasStack) title = stack.pop()!;
  }
  return title;
}

Deno.test("a title goes when the terminal is given back, with a stack of titles or none", async () => {
  const screen = Screen.headless({ rows: 2, cols: 10 });
  let output = "";
  function titles(): string[] {
    output += new TextDecoder().decode(screen.bytes());
    return [titleAfter(output, true), titleAfter(output, false)];
  }
  screen.setTitle("first");
  screen.setTitle("ours");
  await screen.suspend(() => assertEquals(titles(), ["the shell's", ""]));
  assertEquals(titles(), ["ours", "ours"]);
  screen.close();
  assertEquals(titles(), ["the shell's", ""]);
});
