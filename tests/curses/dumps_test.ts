// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
import { assert, assertEquals } from "@std/assert";
import { Buffer } from "@std/io";
import * as c from "../../lib/curses/mod.ts";
import { byteString, stringBytes } from "../../lib/runtime/bytes.ts";
import { Scratch } from "../support/files.ts";
import { testWith } from "../support/oracles.ts";
import { ROOT } from "../support/pty.ts";
import { Random, seeds } from "../support/random.ts";
import { playInBoth } from "./both_libraries.ts";
import { describe } from "./describe.ts";
import { TestScreen, testScreen } from "./harness.ts";
import { call, narrowCalls, opening, wideCalls } from "./random_calls.ts";

/** Files of the first release that wrote dumps, and of ncurses 6.4. Neither may ever be changed. */
const SAMPLES = ["glasstty", "ncurses"].map((name) => `${ROOT}tests/curses/samples/${name}.dump`);
const QUESTIONS = ["is_scrollok", "is_keypad", "is_leaveok", "is_pad", "wgetdelay", "wgetscrreg"];

const readerOf = (text) => new Buffer(stringBytes(text));

function dumpOf(win) {
  const buffer = new Buffer();
  assertEquals(c.putwin(win, buffer), c.OK);
  return byteString(buffer.bytes());
}

function randomWindowCalls({ seed, slot, makeCalls }, file) {
  const random = new Random(seed);
  const win = { held: slot };
  const drawing = makeCalls(random, 120).filter(({ name }) => name !== "delwin");
  return [
    ...opening(random),
    { ...call("newwin", 4, 20, 1, 0), into: "a" },
    { ...call("newpad", 9, 24), into: "pad" },
    ...drawing.map((one) => ({ ...one, watch: undefined })),
    call("keypad", win, random.oneIn(2)),
    call("wtimeout", win, random.between(-1, 50)),
    { ...call("putwin", win), file, watch: slot },
    ...QUESTIONS.map((name) => call(name, win)),
  ];
}

testWith(["libncursesw6"], "each library reads the other's dumps of random windows", async () => {
  using scratch = new Scratch();
  const cases = seeds(8).flatMap((seed) =>
    ["stdscr", "a", "pad"].map((slot) => ({
      seed,
      slot,
      makeCalls: seed % 2 ? wideCalls : narrowCalls,
    }))
  );
  const play = (lists) =>
    playInBoth(
      "tests/curses/player.ts",
      lists.map((calls) => ({ term: "tmux-256color", rows: 8, cols: 20, before: [], calls })),
    );
  const fileOf = (writer, index) => `${scratch.path}/${writer}-${index}`;
  const reading = (writer) =>
    cases.map((_, index) => [
      { ...call("getwin"), file: fileOf(writer, index), into: "read", watch: "read" },
      ...QUESTIONS.map((name) => call(name, { held: "read" })),
    ]);
  function windowIn(records, withPair = true) {
    const [{ window }, ...answers] = records.slice(-QUESTIONS.length - 1);
    // Neither library's dump says whether the pair came among the attributes.
    const [attrs, pair] = window.look;
    const look = [attrs & ~c.A_COLOR, withPair && pair];
    return [{ ...window, look, touched: "" }, answers.map(({ result }) => result)];
  }

  const [written] = await play(
    cases.map((one, index) => randomWindowCalls(one, fileOf("LIBRARY", index))),
  );
  const [ours, real] = await play([...reading("ours"), ...reading("real")]);
  written.forEach((records, index) => {
    assertEquals(windowIn(ours[index]), windowIn(records), `we read our dump ${index}`);
    assertEquals(
      windowIn(ours[cases.length + index]),
      windowIn(records),
      `we read their dump ${index}`,
    );
    // ncurses writes the pair of new text, but never reads it.
    assertEquals(
      windowIn(real[index], false),
      windowIn(records, false),
      `they read our dump ${index}`,
    );
  });
});

testScreen("the stored samples open", () => {
  for (const path of SAMPLES) {
    using file = Deno.openSync(path);
    const win = c.getwin(file);
    assertEquals(describe(c, win), {
      look: [c.A_BOLD, 300],
      background: { chars: ".", attr: 0, pair: 1 },
      at: [1, 2],
      cursor: [1, 3],
      touched: "11",
      cells: [
        "<a0.1><\\0.1><é0.1><e\u03010.1><世0.1><世0.1><🙂0.1><🙂0.1>",
        "<q40.1>< 2.2><z20.300><.0.1><.0.1><.0.1><.0.1><.0.1>",
      ],
    });
    assertEquals(QUESTIONS.map((name) => c[name](win)), [true, true, false, false, 25, [0, 1]]);
  }
  // The page on the format shows the sample, after its four first bytes.
  const shown = byteString(Deno.readFileSync(SAMPLES[0])).slice(4);
  assert(Deno.readTextFileSync(`${ROOT}docs/dumps.md`).includes(shown));
});

testScreen("windows follow each other in one file, and keep every cluster", () => {
  using scratch = new Scratch();
  const texts = ["👩‍🚀 ❤️ 🇸🇪", "स्त्री ที่", "\\{BOLD} \\s"];
  using file = Deno.openSync(scratch.file("windows", ""), { read: true, write: true });
  const buffer = new Buffer();
  for (const text of texts) {
    const win = c.newpad(1, 14);
    c.waddstr(win, text);
    assertEquals([c.putwin(win, file), c.putwin(win, buffer)], [c.OK, c.OK]);
  }
  file.seekSync(0, Deno.SeekMode.Start);
  for (const source of [file, buffer]) {
    assertEquals(texts.map(() => c.mvwinstr(c.getwin(source), 0, 0).trimEnd()), texts);
    assertEquals(c.getwin(source), null);
  }
});

testScreen("a damaged or oversized dump gives null", () => {
  const good = byteString(Deno.readFileSync(SAMPLES[0]));
  const damaged = [
    ...Array.from(good, (_, length) => good.slice(0, length)),
    ...[
      ["ncurses", "curses"],
      ["_maxy=1", "_maxy=2"],
      ["_maxy=1", "_maxy=-1"],
      ["_maxy=1", "_maxy=x"],
      ["_maxx=7", "_maxx=8"],
      ["_maxx=7", "_maxx=3"],
      ["_maxy=1\n_maxx=7", "_maxy=32766\n_maxx=32766"],
      ["_maxy=1\n_maxx=7", "_maxy=5000\n_maxx=5000"],
      ["_cury=1", "_cury=2"],
      ["_begx=2", "_begx=-2"],
      ["_regbottom=1", "_regbottom=2"],
      ["_color=300", "_color=-3"],
      ["2:", "3:"],
      ["UNDERLINE", "UNDERLIME"],
      ["\\351", "\\35"],
      ["\\351", "\x1b"],
      ["\\U0001f642", "\\U0011f642"],
    ].map(([from, to]) => good.replace(from, to)),
  ];
  assertEquals(damaged.filter((text) => c.getwin(readerOf(text)) !== null), []);

  for (const filler of ["x", "_other=1\n"]) {
    const start = readerOf(good.slice(0, good.indexOf("rows:")));
    let count = 0;
    const endless = (buffer) => (buffer[0] = filler.charCodeAt(count++ % filler.length), 1);
    assertEquals(
      c.getwin({ readSync: (buffer) => start.readSync(buffer) ?? endless(buffer) }),
      null,
    );
  }
  const fail = () => {
    throw new Error("no space");
  };
  assertEquals([c.getwin({ readSync: fail }), c.putwin(c.stdscr, { writeSync: fail })], [
    null,
    c.ERR,
  ]);
});

testScreen("no change to a dump throws, or reaches the terminal as a control", (screen) => {
  const good = byteString(Deno.readFileSync(SAMPLES[0]));
  const inserts = [
    "\\033",
    "\\233",
    "\\ud800",
    "\\+",
    "\\{C999999999}",
    "9",
    "-",
    "\n",
    "\\u0301",
    "\\000",
  ];
  let opened = 0;
  for (const seed of seeds(1500)) {
    const random = new Random(seed);
    const at = random.below(good.length);
    const win = c.getwin(
      readerOf(good.slice(0, at) + random.pick(inserts) + good.slice(at + random.below(3))),
    );
    if (!win) continue;
    opened++;
    c.waddstr(win, "x\n");
    c.wrefresh(win);
    assertEquals(dumpOf(c.getwin(readerOf(dumpOf(win)))), dumpOf(win));
    c.delwin(win);
  }
  assert(opened > 50);
  // deno-lint-ignore no-control-regex
  assert(!/\x1b[^[\]=>P\\]|\x9b|\0/.test(screen.output));
});

testWith(["libvterm0"], "a dumped screen is restored on a larger and on a smaller one", () => {
  using scratch = new Scratch();
  const path = `${scratch.path}/screen`;
  {
    using _ = new TestScreen({ rows: 3, cols: 8 });
    c.mvaddstr(0, 0, "abc世界");
    c.mvaddstr(2, 0, "end");
    c.move(1, 2);
    c.refresh();
    assertEquals([c.scr_dump(path), c.scr_dump(`${path}/below`)], [c.OK, c.ERR]);
  }
  for (
    const [restore, rows, cols, lines] of [
      [c.scr_restore, 4, 12, ["abc世界", "", "end", ""]],
      [c.scr_set, 2, 4, ["abc", ""]],
    ]
  ) {
    using screen = new TestScreen({ rows, cols });
    c.mvaddstr(rows - 1, 0, "old");
    c.refresh();
    assertEquals([restore(path), restore(`${path}.none`), restore(scratch.path), c.doupdate()], [
      c.OK,
      c.ERR,
      c.ERR,
      c.OK,
    ]);
    assertEquals([screen.terminal.lines(), screen.terminal.cursor], [lines, { row: 1, col: 2 }]);

    screen.terminal.write("\x1b[Hjunk");
    assertEquals([c.scr_init(path), c.doupdate(), screen.terminal.lines()], [c.OK, c.OK, lines]);
  }
});
