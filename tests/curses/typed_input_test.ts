// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// Seeded keystrokes, in every mode, through both libraries. What is left out here is pinned in
// differences_test.ts.

import { assertEquals } from "@std/assert";
import * as c from "../../lib/curses/mod.ts";
import { PTY, testWith } from "../support/oracles.ts";
import { Random, seeds } from "../support/random.ts";
import { playInBoth } from "./both_libraries.ts";

const ASCII = [..."abcXYZ 019"];
const WIDE = ["é", "ß", "世", "e\u0301"];
const CONTROLS = ["\x01", "\t", "\b", "\x7f", "\x7f", "\x15"];
/** Keys of the description and others, with Esc before them, and starts of keys that go no further. */
const SEQUENCES = [
  ...["OA", "OD", "OP", "[3~", "[1;2A", "[1;2B", "[1;5C", "[A", "[Z", "[99~", "Oz"],
  ...["\x1bOA", "\x7f", "x", "[200~a\x1b[201~", "[I"],
].map((rest) => `\x1b${rest}`);
const ENTERS = ["\r", "\n"];

const call = (name, ...args) => ({ name, args });

/** Makes steps at random, and keeps track of the modes that decide what can be typed. */
class Script {
  cooked = false;
  raw = false;
  keypad = false;

  constructor(random) {
    this.random = random;
  }

  #text(kinds, most = 8) {
    const { random } = this;
    return Array.from({ length: random.between(0, most) }, () => random.pick(random.pick(kinds)))
      .join("");
  }

  mode(name = this.random.pick(["cbreak", "cbreak", "nocbreak", "raw", "noraw", "halfdelay"])) {
    // In ncurses only `noraw` ends all of `raw`, and `raw` keeps some of `nocbreak`.
    const steps = [...this.raw ? [call("noraw")] : [], ...name === "raw" ? [call("cbreak")] : []];
    this.cooked = name.startsWith("no");
    this.raw = name === "raw";
    return [...steps, call(name, 255)];
  }

  option() {
    const { random } = this;
    const on = !random.oneIn(3);
    const step = random.pick([
      call(on ? "echo" : "noecho"),
      call(on ? "nl" : "nonl"),
      call("keypad", "win", on),
      call("scrollok", "win", on),
      call("wattrset", "win", on ? c.A_BOLD : 0),
      call("wmove", "win", random.between(0, 3), random.between(0, 11)),
      call("werase", "win"),
    ]);
    if (step.name === "keypad") this.keypad = on;
    return [step];
  }

  keys() {
    const { random, cooked } = this;
    const read = random.pick(["wgetch", "wget_wch"]);
    if (cooked) {
      return [{ type: this.#text([ASCII, ["\x01", "\t"]]) + random.pick(ENTERS), read, last: 10 }];
    }

    const kinds = [ASCII, CONTROLS, SEQUENCES, ENTERS];
    if (this.raw) kinds.push(["\x03", "\x1a", "\x1c", "\x13"]);
    return [{ type: `${this.#text(kinds)}.`, read, last: 0x2e }];
  }

  keysPutBack() {
    const { random } = this;
    const some = () =>
      random.pick([
        call("ungetch", random.pick([0x61, 13, 27, c.KEY_UP, c.KEY_BACKSPACE])),
        call("unget_wch", random.pick([0xe9, 0x4e16])),
      ]);
    return [call("ungetch", 0x2e), some(), some(), {
      read: random.pick(["wgetch", "wget_wch"]),
      last: 0x2e,
    }];
  }

  line() {
    const { random } = this;
    // ncurses loses the start of a line that has scrolled, and then erases in the wrong place.
    const edits = random.pick([CONTROLS, CONTROLS, CONTROLS, undefined]);
    const kinds = edits ? [ASCII, ASCII, edits, SEQUENCES] : [ASCII, ["\x01", "\x1bOA"]];
    const enter = random.pick(this.keypad ? [...ENTERS, "\x1bOB", "\x1bOM"] : ENTERS);
    const read = random.pick(["wgetnstr", "wgetn_wstr"]);
    // What is typed before `getstr` begins would be edited by the line itself.
    const before = this.cooked ? this.mode("cbreak") : [];
    return [...before, call("scrollok", "win", !edits), {
      type: this.#text(kinds, 14) + enter,
      read,
      limit: random.pick([0, 3, 40, 40]),
    }];
  }

  wideText() {
    const { random } = this;
    const start = [call("werase", "win"), call(random.oneIn(4) ? "noecho" : "echo")];
    if (random.oneIn(2)) {
      const read = random.pick(["wgetch", "wget_wch"]);
      return [...start, { type: `a${this.#text([ASCII, WIDE], 14)}.`, read, last: 0x2e }];
    }
    const type = `a${this.#text([ASCII, WIDE, WIDE, ["b\x7f", "世\x7f", "e\u0301\x7f"]], 14)}\r`;
    return [...start, { type, read: "wgetn_wstr", limit: 40 }];
  }

  mouse() {
    const { random } = this;
    const report = (code, final) =>
      `\x1b[<${code};${random.between(1, 14)};${random.between(1, 6)}${final}`;
    const button = random.between(0, 2) + random.pick([0, 0, 8, 16]);
    const click = report(button, "M").replace(/^(.*)M$/, "$1M$1m");
    const gesture = random.pick([
      click,
      click.repeat(2),
      click.repeat(3),
      report(64, "M"),
      report(65, "M"),
    ]);
    const event = { id: 0, x: 3, y: 2, z: 0, bstate: c.BUTTON2_CLICKED };
    this.keypad = true;
    return [
      ...this.mode("cbreak"),
      call("keypad", "win", true),
      call("mousemask", c.ALL_MOUSE_EVENTS, null),
      call("mouseinterval", 20),
      { type: gesture, read: "wgetch", last: c.KEY_MOUSE },
      call("ungetch", 0x2e),
      call("ungetmouse", event),
      { read: "wgetch", last: 0x2e },
      call("getmouse"),
    ];
  }
}

async function compare(count, kinds) {
  const scripts = seeds(count).map((seed) => {
    const script = new Script(new Random(seed));
    const steps = Array.from({ length: 40 }, () => script[script.random.pick(kinds)]()).flat();
    return { term: "xterm-256color", steps };
  });
  const [ours, real] = await playInBoth("tests/curses/typist.ts", scripts);

  const faults = scripts.flatMap(({ steps }, number) => {
    const records = (all) => all[number].map((record) => JSON.stringify(record));
    const [got, wanted] = [records(ours), records(real)];
    const at = got.findIndex((record, index) => record !== wanted[index]);
    if (at < 0) return [];
    const modes = steps.slice(0, at).filter(({ name }) => name).slice(-8).map(({ name, args }) =>
      [name, ...args].join(" ")
    );
    return `script ${number}, step ${at}: ${JSON.stringify(steps[at])} after ${modes}\n` +
      `  from ${wanted[at - 1]}\n  ours ${got[at]}\n  real ${wanted[at]}`;
  });
  assertEquals(faults.length, 0, faults.slice(0, 6).join("\n"));
}

const NEEDS = [...PTY, "libncursesw6"];

testWith(
  NEEDS,
  "getch and get_wch read and echo as in ncurses, in every mode",
  () => compare(12, ["mode", "option", "option", "keys", "keys", "keysPutBack"]),
);

testWith(
  NEEDS,
  "getstr edits a line as in ncurses",
  () => compare(12, ["mode", "option", "option", "line", "line", "keys"]),
);

testWith(
  NEEDS,
  "typed text beyond ASCII is read and echoed as in ncurses",
  () => compare(8, ["wideText"]),
);

testWith(
  NEEDS,
  "the mouse is read as in ncurses",
  () => compare(2, ["option", "mouse", "keys"]),
);
