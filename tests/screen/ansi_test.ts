import { assert, assertEquals, assertThrows } from "@std/assert";
import { AnsiParser, parseAnsi, plainText, Screen, type Span } from "../../lib/screen_entry.ts";
import { Emulator } from "../support/emulator.ts";
import { testWith } from "../support/oracles.ts";
import { Random, seeds } from "../support/random.ts";

const encode = (text: string) => new TextEncoder().encode(text);
const styleOf = (sequence: string) => {
  const { text: _, ...style } = parseAnsi(`${sequence}x`)[0][0];
  return style;
};

Deno.test("every form of SGR becomes a style", () => {
  const cases: [string, object][] = [
    ["01;31", { bold: true, fg: "red" }],
    ["2;3;5;7;8;9", {
      dim: true,
      italic: true,
      blink: true,
      reverse: true,
      hidden: true,
      strike: true,
    }],
    ["1;2;3;4;5;7;8;9;22;23;24;25;27;28;29", {}],
    ["97;100", { fg: "brightWhite", bg: "brightBlack" }],
    ["31;42;58;5;1;39;49;59", {}],
    ["38;5;208;1", { fg: 208, bold: true }],
    ["48;2;1;2;255;4", { bg: "#0102ff", underline: true }],
    ["38:2::1:2:3;48:2:4:5:6;58:5:9", { fg: "#010203", bg: "#040506", underlineColor: 9 }],
    ["4:3", { underline: "curly" }],
    ["4;4:0", {}],
    ["21", { underline: "double" }],
    ["1;;32", { fg: "green" }],
    ["31;38;5;256;48;2;1;2", { fg: "red" }],
    ["53;999;1", { bold: true }],
    [">4;2", {}],
  ];
  for (const [parameters, style] of cases) {
    assertEquals(styleOf(`\x1b[${parameters}m`), style, parameters);
  }
  assertEquals(styleOf("\x9b1m"), { bold: true });
});

Deno.test("a style carries over line ends, and a link over a reset", () => {
  const link = "https://example.com/a;b";
  assertEquals(parseAnsi(`\x1b[31ma\r\n\nb\x1b]8;id=1;${link}\x1b\\c\x1b[md\x1b]8;;\x07e\n`), [
    [{ text: "a", fg: "red" }],
    [],
    [{ text: "b", fg: "red" }, { text: "c", fg: "red", link }, { text: "d", link }, { text: "e" }],
  ]);
  assertEquals([parseAnsi(""), parseAnsi("\n"), parseAnsi("\n\n")], [[[]], [[]], [[], []]]);
});

Deno.test("overstrikes are bold and underlined, as a pager shows them", () => {
  const bold = true, underline = true;
  assertEquals(parseAnsi("a\bab\bb _\bc_\bd\bd e\b_ +\bo _\b_ 世\b世__\b\b界\b")[0], [
    { text: "ab", bold },
    { text: " " },
    { text: "c", underline },
    { text: "d", bold, underline },
    { text: " " },
    { text: "e", underline },
    { text: " o " },
    { text: "_", bold },
    { text: " " },
    { text: "世", bold },
    { text: "界", underline },
  ]);
});

Deno.test("every other sequence is dropped, and a broken one takes no more than its line", () => {
  const dropped = [
    "[2J",
    "[?1049h",
    "[1 q",
    "c",
    "7",
    "(B",
    "]0;title\x07",
    "]52;c;eA==\x1b\\",
    "Pq#0~\x1b\\",
    "_Ga=T;AA\x1b\\",
    "kname\x1b\\",
    `]8;;${"u".repeat(1e5)}\x07`,
    `[${"1;".repeat(1e5)}m`,
    "[31\x18",
  ];
  for (const sequence of dropped) {
    assertEquals(parseAnsi(`a\x1b${sequence}\tb\0\x07\x7f\x85`), [[{ text: "a\tb" }]]);
  }
  assertEquals(parseAnsi("a\x1b]0;open\nb\x1b[3\nc\x1b世\x1b").map(plainText), ["a", "b", "c世"]);
  assertThrows(() => parseAnsi(5 as never), TypeError, "Cannot parse number");
});

Deno.test("an eight-bit control loses no text, and still starts a style or a link", () => {
  const mojibake = "â\x80\x9cyesâ\x80\x9d, he said; â\x80\x9cnoâ\x80\x9d";
  assertEquals(parseAnsi(mojibake).map(plainText), ["âyesâ, he said; ânoâ"]);
  const digits = "7".repeat(200);
  for (let code = 0x80; code < 0xa0; code++) {
    const control = String.fromCharCode(code);
    for (const text of ["more text", "12 apples", "12", `${digits}m`]) {
      assertEquals(parseAnsi(`a${control}${text}`), [[{ text: `a${text}` }]], code.toString(16));
    }
  }
  assertEquals(parseAnsi("\x9d8;;http://x/\x9c\x9b31ma"), [
    [{ text: "a", fg: "red", link: "http://x/" }],
  ]);
});

Deno.test("text after a carriage return replaces its line, and a line end keeps it", () => {
  const cases = {
    "one\n10%\r50%\r\x1b[K100%\ntwo": ["one", "100%", "two"],
    "a\r\nb\r\r\nc\r\x1b[m\nd\r": ["a", "b", "c", "d"],
    "| wait\x1b[1G\x1b[Kdone\x1b[5G!": ["done!"],
    "99%\r\x1b[K\nspin\x1b[2K\r\n\x1b[31mmatch\x1b[K stays": ["", "", "match stays"],
  };
  for (const [text, lines] of Object.entries(cases)) {
    assertEquals(parseAnsi(text).map(plainText), lines);
  }
  const parser = new AnsiParser();
  parser.write("10%\r5");
  assertEquals(parser.pending, [{ text: "5" }]);
});

const NOISE = [
  ..."\x1b\x1b\x1b[[]];;:8m m\\\x07\b\b_\n\r\t\0\x18\x7f\x90\x9b\x9c\x9dPaZ025c世😀\u0301\u202e",
  ...[
    "\x1b[",
    "\x1b[31m",
    "\x1b[1;4:3m",
    "\x1b]8;;",
    "\x1b]8;;http://x/",
    "\x1b\\",
    "38;5;",
    "[2J",
    "?1049h",
    "a\ba",
  ],
];
const noise = (random: Random) =>
  Array.from({ length: random.below(60) }, () => random.pick(NOISE)).join("");

Deno.test("a stream gives the same lines wherever its chunks end", () => {
  for (const seed of seeds(3000)) {
    const random = new Random(seed), text = `${noise(random)}\n`;
    const whole = seed % 2 ? text : encode(text), parser = new AnsiParser(), lines: Span[][] = [];
    for (let at = 0; at < whole.length;) {
      const end = at + random.below(5);
      lines.push(...parser.write(whole.slice(at, end)));
      at = end;
    }
    assertEquals([...lines, ...parser.end()], parseAnsi(text), JSON.stringify(text));
  }
});

Deno.test("the unfinished line can be read, and a parser starts afresh after its end", () => {
  const parser = new AnsiParser();
  parser.write("\x1b[1m50%");
  assertEquals([parser.pending, parser.pending], Array(2).fill([{ text: "50%", bold: true }]));
  parser.write("\x1b]0;");
  assertEquals(parser.end(), [[{ text: "50%", bold: true }]]);
  assertEquals(parser.write("next\n"), [[{ text: "next" }]]);
});

Deno.test("scan passes text on at once, in shared styles, and doubles no overstruck letter", () => {
  const parser = new AnsiParser(), runs: [string, object][] = [];
  for (const chunk of ["a\nb\x1b[31mc\x1b[m", "\x1b[31;22md", "\x1b[mN", ..."\bN_\bxA\bA\n"]) {
    parser.scan(chunk, (text, style) => runs.push([text, style]));
  }
  assertEquals(runs.map(([text]) => text), ["a\nb", "c", "d", "N", "x", "A", "\n"]);
  assert(runs[1][1] === runs[2][1] && Object.isFrozen(runs[1][1]));
});

Deno.test("no byte of the input reaches the terminal as a control", () => {
  // deno-lint-ignore no-control-regex
  const control = /[\0-\x08\x0a-\x1f\x7f-\x9f]/;
  // deno-lint-ignore no-control-regex
  const ours = /\x1b\[[\d;:]*[mAKJCDGB]|\x1b\(B|\x1b\]8;[^;]*;[!-~]*\x1b\\|[\r\n\b]/g;
  using screen = Screen.headless({
    rows: 1,
    cols: 40,
    inline: 1,
    features: { underlineStyles: true },
  });
  screen.refresh();
  for (const seed of seeds(3000)) {
    const random = new Random(seed);
    const input = seed % 3
      ? noise(random)
      : Uint8Array.from({ length: 80 }, () => random.below(256));
    screen.bytes();
    for (const line of parseAnsi(input)) {
      for (const { text, link = "" } of line) {
        assert(!control.test(text + link), JSON.stringify(line));
      }
      screen.root.write(0, 0, line);
      screen.print(line);
    }
    const sent = new TextDecoder().decode(screen.bytes());
    assert(
      !control.test(sent.replace(ours, "")) && !sent.includes("\x1b[2J"),
      JSON.stringify(sent),
    );
  }
});

testWith(["libvterm0"], "parsed and drawn, coloured output looks as it does on a terminal", () => {
  const codes =
    "0 1 3 4 5 7 9 21 22 23 24 25 27 29 31 39 44 49 93 102 38;5;208 48;2;9;8;7 38:5:99 4:3".split(
      " ",
    );
  for (const seed of seeds(60)) {
    const random = new Random(seed);
    const text = Array.from(
      { length: 30 },
      () => `\x1b[${random.pick(codes)};${random.pick(codes)}m${random.pick("ab世")}`,
    ).join("");
    using direct = new Emulator(1, 70), through = new Emulator(1, 70);
    using screen = Screen.headless({
      rows: 1,
      cols: 70,
      features: { colors: 1 << 24, underlineStyles: true },
    });
    direct.write(text);
    screen.root.write(0, 0, parseAnsi(text)[0]);
    screen.refresh();
    through.write(screen.bytes());
    assertEquals(through.cells(0), direct.cells(0), JSON.stringify(text));
  }
});
