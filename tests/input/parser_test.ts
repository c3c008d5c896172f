import { assert, assertEquals } from "@std/assert";
import type { Reply, ScreenEvent, Token } from "../../lib/input/events.ts";
import { KeyTable } from "../../lib/input/key_table.ts";
import { InputParser, MAX_PASTE_BYTES } from "../../lib/input/parser.ts";
import { stringBytes } from "../../lib/runtime/bytes.ts";
import { Terminfo } from "../../lib/terminfo/terminfo.ts";
import { testWith } from "../support/oracles.ts";
import { Random, seeds } from "../support/random.ts";

const XTERM = new KeyTable(Terminfo.load("xterm-256color", { folders: [] }));
const NO_KEYS = new KeyTable();
const utf8 = (text: string) => String.fromCharCode(...new TextEncoder().encode(text));

function parserInto(results: (Token | Reply)[], keys = XTERM): InputParser {
  const push = (result: Token | Reply) => void results.push(result);
  return new InputParser(keys, { token: push, reply: push });
}

/** What byte strings give, one after the other, and then a pause. */
function parse(pieces: string[], keys = XTERM): (Token | Reply)[] {
  const results: (Token | Reply)[] = [], parser = parserInto(results, keys);
  for (const piece of pieces) parser.feed(stringBytes(piece));
  parser.flush();
  return results;
}

function nameOf(event: ScreenEvent): string {
  const flags = Object.entries(event).filter(([, value]) => value === true).map(([name]) => name);
  if (event.type === "key") return [...flags.sort(), event.key].join("+");
  if (event.type === "paste") return `paste ${event.text}`;
  if (event.type !== "mouse") return [event.type, ...flags].join(" ");
  return [...flags, event.button, event.action, `${event.row},${event.col}`].join(" ");
}

function names(results: (Token | Reply)[]): string[] {
  return results.flatMap((result) => "event" in result && result.event ? nameOf(result.event) : []);
}

/** Checks the events of the bytes whole, split in two at each place, and a byte at a time. */
function check(cases: Record<string, string | string[]>, keys = XTERM): void {
  for (const [bytes, expected] of Object.entries(cases)) {
    const splits = [...bytes].map((_, at) => [bytes.slice(0, at), bytes.slice(at)]);
    for (const pieces of [...splits, [...bytes]]) {
      assertEquals(names(parse(pieces, keys)), [expected].flat(), JSON.stringify(pieces));
    }
  }
}

Deno.test("characters and control characters", () => {
  const typed = "abcdefghijklmnopqrstuvwxyz0123456789";
  check({
    [typed]: [...typed],
    [utf8("A한🙂Z")]: ["shift+A", "한", "🙂", "shift+Z"],
    "\r\n\t\x7f ": ["Enter", "lineFeed+Enter", "Tab", "Backspace", " "],
    "\x00\x01\x1c\x1f": ["ctrl+ ", "ctrl+a", "ctrl+\\", "ctrl+_"],
  });
});

Deno.test("invalid UTF-8 is replaced, and takes no good byte with it", () => {
  check({
    "\xffa": ["\ufffd", "a"],
    "\xe2\x82a": ["\ufffd", "a"],
    "\xc0\x80": ["\ufffd", "\ufffd"],
    "\xed\xa0\x80": ["\ufffd", "\ufffd", "\ufffd"],
    "\xf0\x9f\x1b[A": ["\ufffd", "ArrowUp"],
    "\xc2\x9b": "\ufffd",
    "\xf0\x9f": "\ufffd",
  });
});

Deno.test("Esc before a key is Alt, and before anything else is Escape", () => {
  check({
    "\x1b": "Escape",
    "\x1b\x1b": ["Escape", "Escape"],
    "\x1ba\x1b\x01\x1b\x7f": ["alt+a", "alt+ctrl+a", "alt+Backspace"],
    [utf8("\x1bé")]: "alt+é",
    "\x1b\x1b[A": "alt+ArrowUp",
    "\x1b\x1b[<35;5;5M": ["Escape", "none move 4,4"],
    "\x1b\x1b[200~a\x1b[201~": ["Escape", "paste a"],
    "\x1b[": "alt+[",
    "\x1bO": "alt+shift+O",
    "\x1b]a": ["alt+]", "a"],
  });
});

Deno.test("Alt+], a pause and Ctrl+A are two keys", () => {
  const results: Token[] = [], parser = parserInto(results);
  parser.feed(stringBytes("\x1b]"));
  assertEquals(parser.unfinished, "key");
  parser.flush();
  parser.feed(stringBytes("\x01"));
  assertEquals(names(results), ["alt+]", "ctrl+a"]);
});

Deno.test("the common CSI and SS3 keys are known whatever the description says", () => {
  for (const keys of [XTERM, NO_KEYS]) {
    check({
      "\x1b[A\x1bOB\x1b[C\x1bOD": ["ArrowUp", "ArrowDown", "ArrowRight", "ArrowLeft"],
      "\x1b[H\x1bOF\x1b[1~\x1b[4~\x1b[7~\x1b[8~": ["Home", "End", "Home", "End", "Home", "End"],
      "\x1b[2~\x1b[3~\x1b[5~\x1b[6~": ["Insert", "Delete", "PageUp", "PageDown"],
      "\x1bOP\x1b[12~\x1b[[C\x1b[15~\x1b[24~": ["F1", "F2", "F3", "F5", "F12"],
      "\x1b[Z\x1bOM\x1bOp": ["shift+Tab", "Enter", "0"],
      "\x1b[1;2A\x1b[1;3B\x1b[1;5C": ["shift+ArrowUp", "alt+ArrowDown", "ctrl+ArrowRight"],
      "\x1b[3;8~\x1b[1;9H": ["alt+ctrl+shift+Delete", "meta+Home"],
      "\x1b[1;2P\x1b[1;5R\x1bO2Q": ["shift+F1", "ctrl+F3", "shift+F2"],
      "\x1b[a\x1bOa\x1b[2$\x1b[5^": [
        "shift+ArrowUp",
        "ctrl+ArrowUp",
        "shift+Insert",
        "ctrl+PageUp",
      ],
    }, keys);
  }
});

testWith(["ncurses-term"], "a description's own keys", () => {
  const keysOf = (name: string) => new KeyTable(Terminfo.load(name));
  check({ "\x1bA\x1bD\x08": ["ArrowUp", "ArrowLeft", "Backspace"] }, keysOf("vt52"));
  check({ "\x01@\r\x0b\x01a": ["F1", "ArrowUp", "ctrl+a", "a"] }, keysOf("wy50"));
  check({ "\x9bA\x9b17~": ["ArrowUp", "F6"] }, keysOf("vt220-8bit"));
  check({ "\x1b[M\x1b[I": ["F1", "PageUp"] }, keysOf("cons25"));
});

Deno.test("modifyOtherKeys", () => {
  check({
    "\x1b[27;5;13~": "ctrl+Enter",
    "\x1b[27;6;65~": "ctrl+shift+A",
    "\x1b[27;5;105~": "ctrl+i",
    "\x1b[27;5;8~": "ctrl+Backspace",
    "\x1b[9;5u": "ctrl+Tab",
  });
});

Deno.test("the kitty keyboard protocol", () => {
  check({
    "\x1b[27u": "Escape",
    "\x1b[13;2u": "shift+Enter",
    "\x1b[97:65;2u\x1b[49:33;4u": ["shift+A", "alt+shift+!"],
    "\x1b[97;1:2u\x1b[97;1:3u\x1b[1;1:3A": ["repeat+a", "release+a", "release+ArrowUp"],
    "\x1b[97;;229u": "å",
    "\x1b[97;65u\x1b[99;69u": ["A", "ctrl+c"],
    "\x1b[1089::99;5u\x1b[1089::99u": ["ctrl+c", "с"],
    "\x1b[57376u\x1b[57399u\x1b[57414u": ["F13", "0", "Enter"],
    "\x1b[57441;2u\x1b[57442;5u": ["shift+Shift", "ctrl+Control"],
    "\x1b[97;9u": "meta+a",
  });
});

Deno.test("no lock key changes a shortcut", () => {
  for (const locks of [0, 64, 128, 192]) {
    const held = (bits: number) => 1 + bits + locks;
    check({
      [`\x1b[1;${held(2)}R\x1b[1;${held(0)}A\x1b[3;${held(4)}~`]: [
        "alt+F3",
        "ArrowUp",
        "ctrl+Delete",
      ],
      [`\x1b[1;${held(0)}R\x1b[1;${held(0)}:3R`]: ["F3", "release+F3"],
      [`\x1b[120;${held(2)}u\x1b[120;${held(4)}u\x1b[120;${held(8)}u`]: [
        "alt+x",
        "ctrl+x",
        "meta+x",
      ],
      [`\x1b[120:88;${held(3)}u`]: "alt+shift+X",
    });
  }
  // Under modifyOtherKeys, Caps Lock shows only in the letter.
  check({ "\x1b[27;5;67~\x1b[27;6;99~\x1b[27;3;88~": ["ctrl+c", "ctrl+shift+C", "alt+x"] });
});

Deno.test("committed text is typed, whatever it spells and however long it is", () => {
  const commit = (text: string) =>
    `\x1b[0;;${[...text].map((char) => char.codePointAt(0)).join(":")}u`;
  const long = "日本語の文と🙂".repeat(20);
  check({
    [commit("Backspace")]: ["shift+B", ..."ackspace"],
    [commit("a\r\x7f\x1bb") + commit("\t")]: ["a", "b"],
    [`${commit(long)}\x1b[A`]: [...long, "ArrowUp"],
    [`${commit(long).slice(0, -1)}:99999999999m!`]: [...long, "!"],
  });
});

Deno.test("a report with an impossible number is dropped", () => {
  const huge = `1${"0".repeat(30)}`;
  for (const body of [`<0;${huge};1M`, `<0;1;65536M`, `<${2 ** 32};1;1M`, `${huge};1R`]) {
    assertEquals(parse([`\x1b[${body}`]), [{
      event: undefined,
      bytes: `\x1b[${body}`,
      capability: undefined,
    }]);
  }
});

Deno.test("mlterm's Alt, sent both as Esc and as a modifier, is one key", () => {
  check({ "\x1b\x1b[1;3A": "alt+ArrowUp" });
});

Deno.test("the mouse, in SGR and X10 form", () => {
  check({
    "\x1b[<35;20;5M": "none move 4,19",
    "\x1b[<0;300;5M\x1b[<32;2;1M\x1b[<2;1;1m": [
      "left press 4,299",
      "left drag 0,1",
      "right release 0,0",
    ],
    "\x1b[<64;1;1M\x1b[<65;1;1M\x1b[<66;1;1M\x1b[<67;1;1M": ["Up", "Down", "Left", "Right"].map((
      way,
    ) => `wheel${way} press 0,0`),
    "\x1b[<128;1;1M": "button8 press 0,0",
    "\x1b[<29;1;1M": "shift alt ctrl middle press 0,0",
    "\x1b[M \xa1!": "left press 0,128",
    '\x1b[M#!!\x1b[M@"!\x1b[Ma!!': ["none release 0,0", "left drag 0,1", "wheelDown press 0,0"],
    "\x1b[<0;1M\x1b[<0;-4;1Ma": "a",
  });
});

Deno.test("focus, and pastes", () => {
  check({
    "\x1b[I\x1b[O": ["focus focused", "focus"],
    "\x1b[200~a\x1b[Ab\x1b[201~c": ["paste a\x1b[Ab", "c"],
    [utf8("\x1b[200~\ufeff한🙂\x03\r\x1b[201\x1b\x1b[201~")]: "paste \ufeff한🙂\x03\r\x1b[201\x1b",
    "\x1b[200~\xe2\x1b[201~\x1b[200~\x1b[201~": ["paste \ufffd", "paste "],
    "\x1b[200~never ends\x1b[2": "paste never ends\x1b[2",
  });
});

Deno.test("replies and unknown sequences never become keys", () => {
  const sequences = [
    "\x1b]11;rgb:0000/0000/0000\x1b\\",
    "\x1b]52;c;aGk=\x07",
    "\x1b[?62;4;22c",
    "\x1b[>1;4000;29c",
    "\x1b[?2026;2$y",
    "\x1b[?1u",
    "\x1b[12;40R",
    "\x1b[8;24;80t",
    "\x1b[0n",
    "\x1bP>|XTerm(379)\x1b\\",
    "\x1bP1+r544e=78\x1b\\",
    "\x1b_Gi=1;OK\x1b\\",
    "\x1b[999~",
    "\x1b[201~",
    `\x1b[${"1;".repeat(200)}m`,
    `\x1b]52;c;${"A".repeat(400)}\x1b\\`,
  ];
  check(Object.fromEntries(sequences.map((sequence) => [`a${sequence}b`, ["a", "b"]])));
  assertEquals(parse(["\x1b]11;rgb:ff/ff/ee\x07\x1b[?69;2$y"]), [
    { kind: "background", dark: false },
    { kind: "mode", mode: 69, state: 2 },
  ]);
});

Deno.test("the replies about pictures are decoded with all the others", () => {
  const replies = {
    "\x1b[?62;4;22c": { kind: "attributes", hasSixel: true },
    "\x1b[?4;6c": { kind: "attributes", hasSixel: false },
    "\x1bP>|XTerm(379)\x1b\\": { kind: "name", name: "XTerm(379)" },
    "\x1b[6;20;10t": { kind: "cell size", width: 10, height: 20 },
    "\x1b[4;480;800t": { kind: "text area", width: 800, height: 480 },
    "\x1b[?1;0;256S": { kind: "sixel colors", count: 256 },
    "\x1b_Gi=1;OK\x1b\\": { kind: "kitty graphics", id: 1, isOk: true },
    "\x1b_Gi=1;EINVAL\x1b\\": { kind: "kitty graphics", id: 1, isOk: false },
  };
  assertEquals<unknown>(parse([Object.keys(replies).join("")]), Object.values(replies));
});

Deno.test("a sequence that is cut short gives way to the next key", () => {
  check({ "\x1b[1;\x1b[A": "ArrowUp", "\x1b]11;rgb\x03": "ctrl+c", "\x1b[<0;1\r": "Enter" });
});

Deno.test("a paste past the limit comes in pieces, with no character cut and no key lost", () => {
  const results: Token[] = [], parser = parserInto(results);
  const line = "한".repeat(5000), bytes = new TextEncoder().encode(line);
  const count = Math.ceil(MAX_PASTE_BYTES / bytes.length) + 1;
  parser.feed(stringBytes("\x1b[200~"));
  for (let index = 0; index < count; index++) parser.feed(bytes);
  assertEquals(results.length, 1);
  parser.feed(stringBytes("\x1b[201~k"));
  const [first, last, key] = results.map(({ event }) =>
    event as unknown as Record<string, unknown>
  );
  assertEquals([first.more, last.more, key.key], [true, undefined, "k"]);
  assert(`${first.text}${last.text}` === line.repeat(count));
});

// deno-fmt-ignore
const FRAGMENTS = [
  "\x1b", "\x1b", "\x1b[", "\x1bO", "\x1b]", "\x1bP", "\x1b_G", "\x1b\\", "\x07", "\x1b[<", "\x1b[?",
  "\x1b[M", "\x1b[[", "\x1b[200~", "\x1b[201~", "1", "27", "57441", "99999999999", ";", ";", ":", "~", "u",
  "M", "m", "A", "R", "$", "y", "c", " ", "a", "\r", "\0", "\x7f", "\x9b", "\xe2\x82", "\xac", "\xf0\x9f\x99\x82",
  "1;".repeat(126), "\x1b[0;;", "97:".repeat(90), "x".repeat(250),
];

function fuzz(keys: KeyTable, count: number): void {
  for (const seed of seeds(count)) {
    const random = new Random(seed);
    const fragment = () =>
      random.oneIn(8) ? String.fromCharCode(random.below(256)) : random.pick(FRAGMENTS);
    const input = Array.from({ length: random.between(1, 30) }, fragment).join("");
    const pieces = [];
    for (let at = 0; at < input.length;) pieces.push(input.slice(at, at += random.between(1, 6)));
    const label = `seed ${seed}: ${JSON.stringify(input)}`, results = parse([input], keys);
    assertEquals(parse(pieces, keys), results, label);

    for (const { event } of results as Token[]) {
      if (event?.type === "key") assert(/^[^\p{Cc}\p{Cs}]+$/u.test(event.key), label);
      if (event?.type !== "mouse") continue;
      assert([event.row, event.col].every((at) => Number.isSafeInteger(at) && at >= 0), label);
    }
    const after: Token[] = [], parser = parserInto(after, keys);
    parser.feed(stringBytes(input));
    parser.flush();
    after.length = 0;
    parser.feed(stringBytes("k"));
    assertEquals(names(after), ["k"], label);
  }
}

Deno.test("random input gives the same events however it is split, and no later key is lost", () => {
  fuzz(XTERM, 1500);
});

testWith(["ncurses-term"], "so does random input on terminals with unusual keys", () => {
  for (const name of ["vt52", "wy50", "vt220-8bit", "cons25", "rxvt", "linux", "hp2621"]) {
    fuzz(new KeyTable(Terminfo.load(name)), 150);
  }
});

Deno.test("random text gives the keys that TextDecoder reads in it", () => {
  for (const seed of seeds(500)) {
    const random = new Random(seed);
    const bytes = Uint8Array.from({ length: 24 }, () => random.between(0x70, 0xff)).filter((byte) =>
      byte !== 0x7f
    );
    const expected = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
    const keys = (parse([String.fromCharCode(...bytes)]) as Token[]).map(({ event }) =>
      event?.type === "key" && event.key
    );
    assertEquals(keys, [...expected.replace(/\p{Cc}/gu, "\ufffd")], `seed ${seed}`);
  }
});
