import { assert, assertEquals, assertThrows } from "@std/assert";
import { isKey, Screen } from "../../lib/screen_entry.ts";
import { Scratch } from "../support/files.ts";
import { ROOT } from "../support/pty.ts";

/** What terminals send, and every name that it answers to. */
const KEYS: [string, ...string[]][] = [
  ["q", "q"],
  ["Q", "Q", "shift+q"],
  ["?", "?"],
  ["\x1b[47:63;2u", "?"],
  ["+", "+"],
  ["é", "é"],
  [" ", "Space", " "],
  ["\0", "ctrl+Space"],
  ["\x1b[32;2u", "shift+Space"],
  ["\x13", "ctrl+s"],
  ["\x1b[115;5u", "ctrl+s"],
  ["\x1b[115;5:2u", "ctrl+s"],
  ["\x1b[115;5:3u"],
  ["\x1b[115;6u", "ctrl+S", "ctrl+shift+s"],
  ["\x1b[115;9u", "meta+s"],
  ["\x1b+", "alt++"],
  ["\x1bq", "alt+q"],
  ["\t", "Tab"],
  ["\x1b[Z", "shift+Tab"],
  ["\r", "Enter"],
  ["\n", "Enter", "ctrl+j"],
  ["\x1b[1;7A", "ctrl+alt+ArrowUp"],
  ["\x1bOP", "F1"],
  ["\x1b[<0;1;1M"],
  ["\x1b[200~q\x1b[201~"],
];
const NAMES = [...new Set(KEYS.flatMap(([, ...names]) => names)), "s", "ArrowUp"];

Deno.test("a key answers to its own names and to no other", async () => {
  using screen = Screen.headless({ rows: 1, cols: 1 });
  for (const [bytes, ...names] of KEYS) {
    screen.feed(bytes);
    const event = await screen.nextEvent();
    assertEquals(NAMES.filter((name) => isKey(event, name as never)), names, JSON.stringify(bytes));
  }
});

Deno.test("a key that is pressed by name answers to it", async () => {
  using screen = Screen.headless({ rows: 1, cols: 1 });
  for (const name of NAMES as never[]) {
    screen.press(name);
    assert(isKey(await screen.nextEvent(), "F9", name), name);
  }
});

const BAD_NAMES = [
  "Esc",
  "escape",
  "Up",
  "ctrl+",
  "Ctrl+s",
  "ctrl-s",
  "",
  "F0",
  "qq",
  "constructor",
];

Deno.test("a name that is no key's throws, whatever the event", () => {
  using screen = Screen.headless({ rows: 1, cols: 1 });
  for (const name of [...BAD_NAMES, "\n", 1, undefined] as never[]) {
    assertThrows(() => isKey(undefined, "q", name), TypeError, "Cannot use");
    assertThrows(() => screen.press(name), TypeError, "Cannot use");
  }
});

Deno.test("a name that is no key's does not compile", async () => {
  using scratch = new Scratch();
  const app = scratch.file(
    "app.ts",
    [
      `import { isKey, type KeyName } from "${ROOT}lib/screen_entry.ts";`,
      `isKey(undefined, ...${JSON.stringify(NAMES)} as const);`,
      `isKey(undefined, "é", "alt+ж", "q", ...[] as KeyName[]);`,
      ...BAD_NAMES.map((name) => `// @ts-expect-error\nisKey(undefined, "é", "${name}");`),
    ].join("\n"),
  );
  const { success, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["check", "--no-config", app],
  }).output();
  assert(success, new TextDecoder().decode(stderr));
});
