import { assert, assertEquals, assertMatch } from "@std/assert";
import { decoderFor, encodingOf } from "../../examples/viewer/document.ts";
import { guideModule, TARGET } from "../tools/generate_guide.ts";
import { Scratch } from "../support/files.ts";
import { PTY, testWith } from "../support/oracles.ts";
import { denoRun, Pty, ROOT } from "../support/pty.ts";
import { Tmux } from "../support/tmux.ts";

const HEADER = "/usr/include/curses.h";
const NUMBERED = Array.from(
  { length: 200 },
  (_, i) => `line ${i + 1}${i % 70 === 69 ? "\tNeedle" : ""}`,
).join("\n");
const viewer = (...args: string[]) => denoRun("examples/viewer.ts", args);

for (const TERM of ["xterm-256color", "tmux-256color", "vt100"]) {
  testWith(
    PTY,
    `the viewer pages, searches, helps, resizes and quits cleanly under ${TERM}`,
    async () => {
      using scratch = new Scratch();
      await using pty = new Pty({ env: { TERM } });
      const modes = pty.modes(), { screen } = pty;
      const press = (keys: string, goal: string | RegExp) => (pty.send(keys), pty.until(goal));
      pty.spawn(viewer(scratch.file("lines.txt", NUMBERED)));
      await pty.until("F8 Quit");
      assertEquals(screen.lines().slice(0, 2), ["line 1", "line 2"]);
      assertMatch(screen.lines()[23], /^F1 Help {2}F2 Lines F3 Find/);
      await press("\x1bOB", /^line 2\n[^]* 2-23 of 200/);
      await press("\x1b[6~\x1b[6~\x1b[5~\x1bOA", /^line 23\n[^]* 23-44 of/);
      await press("\x1bOF", /line 200\n.*100%/);
      await press("\x1bOH", /^line 1\n[^]* 1-22 of/);

      await press("/needlx\x7fe", "\n/needle\n");
      await press("\r", /line 70 Needle[^]* 65-86 of/);
      assertEquals([7, 8, 13, 14].map((col) => !!screen.cell(5, col).underline), [
        false,
        true,
        true,
        false,
      ]);
      await press("\x1bOS", "line 140        Needle");
      await press("n", "Search wrapped");
      await press("/absent\r", "Not found");

      const page = screen.lines().slice(0, 22).join("\n");
      await press("\x1bOP", "this help");
      pty.send(" ");
      await pty.until(() => screen.text().startsWith(page));
      await press("\x1bOQ", /^ 65 line 65/);
      pty.resize(10, 72);
      await pty.until(/ 65-72 of 200.*\nF1 Help.*F8 Quit$/);

      pty.send("q");
      assertEquals((await pty.exited()).code, 0);
      assertEquals(pty.modes(), modes);
    },
  );

  testWith(
    ["tmux", "libncurses-dev"],
    `deno task demo views curses.h in tmux under ${TERM}`,
    async () => {
      await using tmux = await Tmux.start(
        24,
        100,
        `TERM=${TERM} '${Deno.execPath()}' task demo ${HEADER}; echo status $?; cat`,
      );
      const file = Deno.readTextFileSync(HEADER).trimEnd().split("\n");
      assertEquals((await tmux.until("F8 Quit")).slice(0, 22), file.slice(0, 22));
      await tmux.run("send", "End");
      assertEquals((await tmux.until("100%"))[21], file.at(-1));
      await tmux.run("send", "F6", "F3", "slk_init", "Enter");
      await tmux.until("slk_init (int)");
      await tmux.run("send", "F8");
      await tmux.until("status 0");
    },
  );
}

testWith(
  PTY,
  "with no argument the viewer shows the guide, and its labels can be clicked",
  async () => {
    await using pty = Pty.run(viewer());
    await pty.until("F8 Quit");
    assertEquals(pty.screen.lines()[0], "# Guide");
    assert(Number(/1-22 of (\d+)/.exec(pty.screen.text())![1]) > 100);
    pty.send("\x1b[<65;5;5M");
    await pty.until(" 4-25 of");
    pty.send("\x1b[<0;78;24M");
    assertEquals((await pty.exited()).code, 0);
  },
);

Deno.test("a file that cannot be read gets one line and status 1", async () => {
  for (
    const [path, cause] of [["no-such-file", "No such file or directory"], [ROOT, "Is a directory"]]
  ) {
    const [deno, ...args] = viewer(path);
    const { code, stdout, stderr } = await new Deno.Command(deno, { args }).output();
    assertEquals([code, stdout.length], [1, 0]);
    assertEquals(new TextDecoder().decode(stderr), `viewer: cannot open ${path}: ${cause}\n`);
  }
});

const TEXT = "café\tau lait\r\nnaïve\r\n", SHOWN = ["café    au lait", "naïve", ""];
const utf16 = (text: string) =>
  new Uint8Array(Uint16Array.from(text, (char) => char.charCodeAt(0)).buffer);
const swapped = (bytes: Uint8Array) => bytes.map((_, index) => bytes[index ^ 1]);

const SAVED: [string, string | Uint8Array, string, string[]][] = [
  ["a byte-order mark, CRLF and tabs", `\ufeff${TEXT}`, "UTF-8", SHOWN],
  ["UTF-16", utf16(`\ufeff${TEXT}`), "UTF-16LE", SHOWN],
  ["big-endian UTF-16 with no mark", swapped(utf16(TEXT)), "UTF-16BE\\?", SHOWN],
  [
    "Latin-1",
    Uint8Array.from(TEXT, (char) => char.charCodeAt(0)),
    "The encoding is a guess.* Windows-1252\\?",
    SHOWN,
  ],
  ["carriage returns alone", TEXT.replaceAll("\n", ""), "UTF-8", SHOWN],
  ["nothing in it", "", "empty", [""]],
  ["escape sequences", "a\x1b[2J\x1b]0;x\x07b", "UTF-8", ["ab"]],
  ["a stray NUL", "one\0two\n", "UTF-8", ["one␀two"]],
  ["binary data", Uint8Array.of(0x7f, 0x45, 0, 0, 0x1b, 0x63), "binary", [
    `00000000  7f45 0000 1b63${" ".repeat(27)}.E...c`,
  ]],
];

for (const [name, contents, status, lines] of SAVED) {
  testWith(PTY, `the viewer shows a file with ${name}`, async () => {
    using scratch = new Scratch();
    await using pty = Pty.run(viewer(scratch.file("file", contents)));
    await pty.until(new RegExp(` ${status}[^]*F8 Quit`));
    assertEquals(pty.screen.lines().slice(0, lines.length), lines);
  });
}

testWith(
  PTY,
  "the viewer finds the end of 100 MB, and a match far along a very long line",
  async () => {
    using scratch = new Scratch();
    const text = `${"x".repeat(2_000_000)}needle\n${
      `${"y".repeat(48)}\n`.repeat(2_000_000)
    }the end\n`;
    await using pty = Pty.run(viewer(scratch.file("big", text)));
    await pty.until(/^x{79}›[^]*of 2000002/);
    pty.send("G");
    await pty.until("the end");
    pty.send("/needle\r");
    await pty.until(/^x{40}needle\n/);
  },
);

Deno.test("an encoding is chosen from the whole file, and a guess is marked", () => {
  const utf8 = (text: string) => [...new TextEncoder().encode(text)];
  const ascii = utf8("plain text\n".repeat(5000));
  const cases: [Iterable<number>, string][] = [
    [[...ascii, 0xe9, 10], "Windows-1252?"],
    [[...ascii, ...utf8("é世")], "UTF-8"],
    [[...utf8("naïve café"), 0xff], "UTF-8?"],
    [[...ascii, 0, ...ascii, ...Array(9000).fill(0)], "UTF-8"],
    [[...utf8("text\n"), ...ascii.map((_, index) => index * 7 % 256)], "binary"],
    [Array(64).fill(0), "binary"],
    [utf16("Привет, мир\nЕщё строка\n"), "UTF-16LE?"],
    [swapped(utf16("こんにちは世界\n日本語の文章です\n")), "UTF-16BE?"],
    [new Uint8Array(Uint32Array.of(0xfeff, 0x1f600).buffer), "UTF-32LE"],
  ];
  for (const [bytes, expected] of cases) {
    const { name, guessed } = encodingOf(Uint8Array.from(bytes));
    assertEquals(name + (guessed ? "?" : ""), expected);
  }
});

Deno.test("a text reads the same wherever a pipe cuts it", () => {
  const text = "\ufeffé😀\r\nb\rc";
  const utf32 = new Uint8Array(Uint32Array.from([...text], (char) => char.codePointAt(0)!).buffer);
  for (
    const [name, bytes] of [["UTF-8", new TextEncoder().encode(text)], ["UTF-32LE", utf32]] as const
  ) {
    for (let cut = 0; cut <= bytes.length; cut++) {
      const decode = decoderFor(name);
      assertEquals(
        decode(bytes.subarray(0, cut)) + decode(bytes.subarray(cut)) + decode(),
        "é😀\nb\nc",
      );
    }
  }
});

testWith(
  PTY,
  "the viewer shows a pipe as it comes, in colour, and reads it again if it must",
  async () => {
    using scratch = new Scratch();
    const script = `mkfifo "$0"; { printf '\\033[31mred\\033[m B\\bB _\\bu\\n'; cat "$0"; } | "$@"`;
    await using pty = Pty.run(["sh", "-c", script, `${scratch.path}/fifo`, ...viewer()]);
    await pty.until(/^red B u\n[^]*\(pipe\) .* UTF-8 /);
    const { screen } = pty;
    assertEquals([screen.cell(0, 0).fg, screen.cell(0, 4).bold, screen.cell(0, 6).underline], [
      1,
      true,
      1,
    ]);
    await Deno.writeFile(`${scratch.path}/fifo`, Uint8Array.of(0x63, 0xe9));
    await pty.until(/^red B u\ncé\n[^]* Windows-1252\?/);
    pty.send("q");
    assertEquals((await pty.exited()).code, 0);
  },
);

testWith(PTY, "the viewer takes --encoding", async () => {
  using scratch = new Scratch();
  await using pty = Pty.run(
    viewer("--encoding", "koi8-r", scratch.file("file", Uint8Array.of(0xcd, 0xc9, 0xd2))),
  );
  await pty.until(/^мир\n[^]* koi8-r {2}1-1/);
});

Deno.test("the viewer answers --help, and names an argument that it does not know", async () => {
  const cases = [[["--help"], 0, /^Usage: viewer/], [
    ["--encoding=utf-9"],
    1,
    /unknown encoding "utf-9"/,
  ], [["-x"], 1, /unknown option -x/]] as const;
  for (const [given, status, message] of cases) {
    const [deno, ...args] = viewer(...given);
    const { code, stdout, stderr } = await new Deno.Command(deno, { args }).output();
    assertEquals(code, status);
    assertMatch(new TextDecoder().decode(status ? stderr : stdout), message);
  }
});

Deno.test("the viewer's copy of the guide is current", () => {
  assert(Deno.readTextFileSync(TARGET) === guideModule(), "run tests/tools/generate_guide.ts");
});
