import { assert, assertEquals, assertThrows } from "@std/assert";
import {
  compileAllTerminfo,
  compileTerminfo,
  Terminfo,
  TerminfoSourceError,
  terminfoToBytes,
  terminfoToSource,
} from "../../lib/curses/terminfo_entry.ts";
import { Random, seeds } from "../support/random.ts";
import { folderOf, runScript } from "./support.ts";

const SAMPLE = `# A terminal with a little of everything.
panel|pnl|café panel, second model,
\tam, .bw, Tc,
\tcols#40, lines#0x10, it#010,
\tbel=^G, cup=\\E[%i%p1%d;
\t    %p2%dH,
# Between two lines of an entry.
\tu0=\\,\\\\\\^\\:\\s\\0\\377^?%^, clear_screen=\\f,
\tSmulx=\\e[4:%p1%dm, cr@, use=base,
base|what the panel builds on,
\tcols#80, colors#65536, cr=\\r, ind=\\n,
`;
const EXPECTED = `panel|pnl|café panel, second model,
\tam, Tc,
\tcolors#65536, cols#40, it#8, lines#16,
\tbel=^G, clear=^L, cr@, cup=\\E[%i%p1%d;%p2%dH, ind=\\n,
\tu0=\\,\\\\\\^: \\200\\377\\177%^, Smulx=\\E[4:%p1%dm,
`;

const fieldsOf = (text: string, options = {}) =>
  terminfoToSource(compileTerminfo(text, options), { width: 0 }).split(/,\n\t?/).slice(1, -1);

function faultIn(text: string | Uint8Array) {
  const error = assertThrows(
    () => compileAllTerminfo(text, { source: "x.ti" }),
    TerminfoSourceError,
  );
  assertEquals(error.line, Number(/line (\d+):/.exec(error.message)?.[1]) || undefined);
  return error.message.replace("Cannot compile x.ti", "");
}

Deno.test("source compiles to a description that can be used, and written out again", () => {
  const panel = compileTerminfo(SAMPLE, { source: "panel.ti" });
  assertEquals([panel.name, panel.source], ["panel", "panel.ti"]);
  assertEquals(panel.expand("cup", 1, 2), "\x1b[2;3H");
  assertEquals(panel.string("u0"), ",\\^: \x80\xff\x7f%^");
  assertEquals(terminfoToSource(panel), EXPECTED);
  assertEquals(terminfoToSource(Terminfo.parse(terminfoToBytes(panel))), EXPECTED);
  assertEquals(compileTerminfo(SAMPLE, { name: "base" }).number("cols"), 80);
  assertEquals(compileAllTerminfo(SAMPLE).map(({ name }) => name), ["panel", "base"]);
  assertEquals(compileTerminfo(String.raw`a, acsc=\`\`aa,`).string("acsc"), "``aa");
  assertThrows(() => compileTerminfo(SAMPLE, { name: "x" }), Error, 'no entry named "x"');
});

Deno.test("source reads the same however an editor saved it, or a program indented it", () => {
  const utf16 = (text: string, littleEndian: boolean) => {
    const view = new DataView(new ArrayBuffer(2 * text.length));
    [...text].forEach((char, at) => view.setUint16(2 * at, char.charCodeAt(0), littleEndian));
    return new Uint8Array(view.buffer);
  };
  const forms = [
    new TextEncoder().encode(`\ufeff${SAMPLE}`),
    `\ufeff${SAMPLE.replace("base|", "\ufeffbase|")}`,
    ...["\r\n", "\r", "\r\r\n", "  \n", "\n\n"].map((end) => SAMPLE.replace(/(?<=,)\n/g, end)),
    SAMPLE.trimEnd(),
    SAMPLE.replaceAll("\t", "  ").replace(/^/gm, "    "),
    ...["", "\ufeff"].flatMap((mark) => [utf16(mark + SAMPLE, true), utf16(mark + SAMPLE, false)]),
  ];
  const latin1 = Uint8Array.from(SAMPLE, (char) => char.charCodeAt(0));
  for (const form of [...forms, latin1]) {
    assertEquals(terminfoToSource(compileTerminfo(form)), EXPECTED);
  }
});

Deno.test("use= takes from the earlier entry first, and a cancellation hides what comes later", () => {
  const bases = "\nb, cols#2, bel@, Xx@, Yy@,\nc, cols#3, it#3, bel=c, Xx, Yy#3, Zz=c,\nd, use=b,";
  assertEquals(fieldsOf(`a, use=b, use=c,${bases}`), ["cols#2", "it#3", "Zz=c"]);
  assertEquals(fieldsOf(`a, use=d, use=c, it@, Zz@, Xx@,${bases}`), [
    "cols#2",
    "it@",
    "Yy#3",
    "bel=c",
    "Zz@",
  ]);
});

Deno.test("use= finds installed descriptions, even one of the entry's own name", () => {
  using folder = folderOf({ "o/own": terminfoToBytes(compileTerminfo("own, cols#7, bel@, am,")) });
  const options = { folders: [folder.path] };
  assertEquals(fieldsOf("own, lines#3, use=own,", options), ["am", "cols#7", "lines#3"]);
  assertEquals(compileTerminfo("a, use=own, use=vt100,", options).string("bel"), undefined);
  assertEquals(compileTerminfo("a, use=vt100,", options).string("bel"), "\x07");
});

Deno.test("bad source gets its line and its cause", () => {
  const indent = "a line of capabilities must follow a line of names, indented by spaces or tabs";
  const number = '"cols" takes a number from 0 to 2147483647, not';
  const cases = {
    "# nothing": ": it has no entry",
    "a|b c\n\tam,": ", line 1: the names do not end in a comma",
    "a b|c,": `, line 1: "a b" cannot be a terminal's name`,
    "../a,": `, line 1: "../a" cannot be a terminal's name`,
    "a|\x1b[2J,": ', line 1: the names "a|\\x1b[2J" hold a control',
    "a,\nam, bw,": `, line 2: ${indent}`,
    "a,\ncols#80,": `, line 2: ${indent}`,
    "a,\n\u00a0am,": `, line 2: ${indent}`,
    "a,\n\n\tam\n\tbw,": ', line 3: a comma is missing after "am"',
    "a,\n\tcols#8 lines#2,": ', line 2: a comma is missing after "cols"',
    "a,\n\tbel=^G\n\tcr=\\r,": ', line 2: a comma is missing after "bel"',
    "a,\n\tbel=\\E[": ', line 2: a comma is missing after "bel"',
    "a,\n\tu0=a \n\tb,": ', line 2: "u0" has a blank at the end of a line: remove it, or write \\s',
    "\x1b[1ma\x1b[m,": ", line 1: it starts with a terminal's escape sequence",
    "a,\n\tcols=80,": ', line 2: "cols" is a number, written with #',
    "a,\n\tam#1,": ', line 2: "am" is a boolean, written with no value',
    "a,\n\tbel,": ', line 2: "bel" is a string, written with =',
    "a,\n\tcols#-1,": `, line 2: ${number} "-1"`,
    "a,\n\tcols#08,": `, line 2: ${number} "08"`,
    "a,\n\tcols#2147483648,": `, line 2: ${number} "2147483648"`,
    "a,\n\tbel=\\x07,": ', line 2: "bel" holds the unknown escape "\\x"',
    "a,\n\tbel=\\400,": ', line 2: "bel" holds the unknown escape "\\400"',
    "a,\n\tam, # wraps": ", line 2: a comment must have a line of its own",
    "a,\n\ta/b,": `, line 2: "a/b" cannot be a capability's name`,
    "a,\n\t=b,": `, line 2: "" cannot be a capability's name`,
    "a,\n\tuse,": `, line 2: "use" takes a terminal's name, as in use=xterm`,
    "a,\n\tu0=\0,": ", line 2: it holds a NUL byte, so it is not text",
    "a|x|y z,\nb|x|y z,": ', line 2: "x" is defined already, on line 1',
    "a,\n\tuse=b,\nb,\n\tuse=c,\nc,\n\tuse=b,": ", line 6: use= runs in a loop: b -> c -> b",
    "vt|a terminal:\\\n\t:am:co#80:":
      ", line 1: this is termcap source, which captoinfo can convert",
  };
  for (const [text, message] of Object.entries(cases)) assertEquals(faultIn(text), message);
  assert(
    faultIn("a,\n\tuse=nonesuch,").startsWith(', line 2: use="nonesuch" names no other entry'),
  );
  assertEquals(
    faultIn(terminfoToBytes(Terminfo.load("dumb"))),
    ": it is compiled already; read it with Terminfo.parse",
  );
});

Deno.test("oversized source is refused, and so is small source that would grow without end", () => {
  const lines = (count: number, line: (at: number) => string) =>
    Array.from({ length: count }, (_, at) => `${line(at)}\n`).join("");
  const large = `big,\n${lines(2000, (at) => `\tX${at},`)}`;
  const cases = [
    ["#".repeat(2 ** 22 + 1), "larger than 4194304 bytes"],
    [lines(20_001, (at) => `t${at},`), "more than 20000 entries"],
    [`${"a".repeat(513)},`, "the names take over 512 bytes"],
    [`a,\n\tu0=${"x".repeat(40_000)},`, "and the limit is 32768"],
    [lines(10_000, (at) => `t${at}, use=t${at + 1},`), "nested more than 100 deep"],
    [`a,\n${lines(3000, () => "\tuse=big,")}${large}`, "more than 4000000 capabilities"],
  ];
  for (const [text, cause] of cases) assert(faultIn(text).includes(cause), cause);

  // Each entry uses the next twice: 2 ** 60 steps, unless each is resolved once.
  const doubling = lines(60, (at) => `t${at}, use=t${at + 1}, use=t${at + 1},`);
  assertEquals(fieldsOf(`${doubling}t60, am,`), ["am"]);
});

Deno.test("damaged source either compiles to what survives a round trip, or gets a line", () => {
  let compiled = 0;
  for (const seed of seeds(1500)) {
    const random = new Random(seed);
    const chars = [...SAMPLE];
    for (let count = random.between(1, 4); count > 0; count--) {
      chars.splice(
        random.below(chars.length),
        random.below(3),
        random.pick(",=#@|\\^%\n\t .a0\x1b"),
      );
    }
    let terminfo;
    try {
      terminfo = compileTerminfo(chars.join(""), { folders: [] });
    } catch (error) {
      assert(error instanceof TerminfoSourceError && error.line, `seed ${seed}: ${error}`);
      assert(/^[ -~]+$/.test(error.message), `seed ${seed}: ${error}`);
      continue;
    }
    const source = terminfoToSource(terminfo);
    assertEquals(terminfoToSource(compileTerminfo(source)), source, `seed ${seed}`);
    compiled++;
  }
  assert(compiled > 300);
});

Deno.test("every byte survives in source, wherever in a string it stands", () => {
  const dumb = Terminfo.load("dumb");
  for (let code = 1; code < 256; code++) {
    const byte = String.fromCharCode(code);
    const text = [byte, "%", byte, "7\\", byte, "^", byte, byte, "%%", byte].join("");
    assertEquals(compileTerminfo(terminfoToSource(dumb.with({ u0: text }))).string("u0"), text);
  }
  assertEquals(Terminfo.parse(terminfoToBytes(dumb.with({ u0: "a\0b" }))).string("u0"), "a\x80b");
});

Deno.test("what no file could hold is refused when it is written", () => {
  const dumb = Terminfo.load("dumb");
  for (const write of [terminfoToSource, terminfoToBytes]) {
    assertThrows(() => write(dumb.with({ "a,b": 1 })), RangeError, "cannot be a capability's name");
    assertThrows(() => write(dumb.with({ use: "x" })), RangeError, "cannot be a capability's name");
    assertThrows(() => write(dumb.with({ cols: "80" })), RangeError, "a value of the wrong type");
  }
  assertThrows(() => terminfoToBytes(dumb.with({ u0: "x".repeat(40_000) })), RangeError, "32768");
});

Deno.test("a registered description opens a screen in each API, with no right to read files", () => {
  const script = (body: string) =>
    runScript(
      ["--allow-env"],
      `import * as t from "ROOT/lib/curses/terminfo_entry.ts";
      import { curses, Screen, slang } from "ROOT/mod.ts";
      t.registerTerminfo(t.compileTerminfo("kiosk|door|a panel, clear=<clear>, use=vt100,"));
      ${body}`,
      { TERM: "door" },
    );
  const bodies = [
    `curses.initscr(); curses.refresh(); curses.endwin();`,
    `slang.SLtt_get_terminfo(); slang.SLsmg_init_smg(); slang.SLsmg_refresh();`,
    `t.setupterm(null, 1); t.putp(t.tigetstr("clear"));`,
    `const screen = Screen.open({ output: Deno.stdout, term: "kiosk", rows: 2, cols: 9 });
    screen.refresh(); screen.close();`,
  ];
  for (const body of bodies) assert(script(body).includes("<clear>"), script(body));
});

Deno.test("an installed description comes before a registered one, unless that overrides", () => {
  using folder = folderOf({ "o/own": terminfoToBytes(compileTerminfo("own, cols#1,")) });
  const printed = runScript(
    ["-A"],
    `import * as t from "ROOT/lib/curses/terminfo_entry.ts";
    for (const override of [false, true]) {
      t.registerTerminfo(t.compileTerminfo("own, cols#2,"), { override });
      console.log(t.Terminfo.load("own").number("cols"));
    }
    t.registerTerminfo(t.compileTerminfo("vt100, cols#3,"));
    console.log(t.Terminfo.load("vt100", { folders: [] }).number("cols"));`,
    { TERMINFO: folder.path },
  );
  assertEquals(printed, "1\n2\n3\n");
});

Deno.test("only ./terminfo loads the compiler", () => {
  const loadsCompiler = (entry: string) => {
    const args = ["info", "--json", import.meta.resolve(`../../${entry}`)];
    const { stdout } = new Deno.Command(Deno.execPath(), { args }).outputSync();
    return new TextDecoder().decode(stdout).includes("/lib/terminfo/source/");
  };
  // mod.ts loads ./screen, ./curses and ./slang.
  assertEquals(["mod.ts", "lib/curses/terminfo_entry.ts"].map(loadsCompiler), [false, true]);
});
