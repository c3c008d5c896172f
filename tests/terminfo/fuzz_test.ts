// Seeded mutations: nothing hangs, nothing throws but the documented errors, and libtinfo agrees.

import { assert, assertStringIncludes } from "@std/assert";
import {
  setupterm,
  Terminfo,
  TerminfoError,
  tparm,
  tputs,
} from "../../lib/curses/terminfo_entry.ts";
import { setBaud, TINFO, tinfo } from "../support/libtinfo.ts";
import { PTY, testWith } from "../support/oracles.ts";
import { Pty } from "../support/pty.ts";
import { Random, seeds } from "../support/random.ts";
import { collected, Comparison } from "./support.ts";

const SAMPLES = [
  "xterm-256color",
  "xterm-direct",
  "screen.xterm-256color",
  "vt100",
  "wy350",
  "hp2",
];
const NUMBERS = [0, 1, 2, 7, 10, 65, 255, 256, 1000, -1, -40, 2147483647];
const WORDS =
  `%p1 %p2 %p3 %p9 %p0 %p %d %d %d %c %s abc%p4%s abc%p5%l %x %X %o %2d %02d %3.2d %:-4d %#x %#o %.0d abc%p4%5s
  abc%p1%.2s abc%p5%:-6s %:+d %i %% %{0} %{1} %{32} %{4294967297} %{ %'a' %' %+ %- %* %/ %m %& %| %^ %= %< %> %A %O
  %! %~ %? %t %e %; %Pa %ga %PZ %gZ %P %g % %z x ; $<5> \xff`.split(/\s+/);
const CLEAR_STATICS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ".replace(/./g, "%{0}%P$&");

function mutated<T>(random: Random, original: ArrayLike<T>, fresh: () => T): T[] {
  const items = Array.from(original);
  for (let changes = random.between(1, 4); changes > 0; changes--) {
    // The first few hold the sizes that everything else hangs on.
    const at = random.below(random.oneIn(3) ? Math.min(12, items.length) : items.length);
    if (random.oneIn(12)) items.length = at;
    else if (random.oneIn(2)) items[at] = fresh();
    else items.splice(at, random.below(3), ...random.oneIn(2) ? [fresh()] : []);
  }
  return items;
}

testWith(["ncurses-term"], "a damaged description is read or refused by name", () => {
  const files = SAMPLES.map((name) => Deno.readFileSync(Terminfo.load(name).source));
  let read = 0, refused = 0;
  for (const seed of seeds(3000)) {
    const random = new Random(seed);
    const byte = () =>
      random.oneIn(2) ? random.pick([0, 1, 0x7f, 0x80, 0xfe, 0xff]) : random.below(256);
    let terminfo: Terminfo;
    try {
      terminfo = Terminfo.parse(
        Uint8Array.from(mutated(random, random.pick(files), byte)),
        "sample",
      );
    } catch (error) {
      assert(error instanceof TerminfoError && error.fault === "corrupt", `Seed ${seed}: ${error}`);
      assertStringIncludes(error.message, "in sample: ");
      refused++;
      continue;
    }
    for (const text of terminfo.strings.values()) if (text?.includes("%")) tparm(text, 4, 9);
    read++;
  }
  assert(read > 300 && refused > 300, `${read} were read and ${refused} refused`);
});

/** Whether libtinfo's answer is its own, and not the C library's or a corrupted heap's. */
function isComparable(text: string): boolean {
  const withoutSafePops = text.replace(/(?<=[^%\d#. :-]{3})%p[1-9]%[-:.\d]*[sl]/g, "");
  // Popping a string from an empty stack has it write below the stack.
  if (/%[-#. \d:]*[sl]/.test(withoutSafePops)) return false;
  // It hands printf even those conversions whose parts are out of order.
  return [...text.matchAll(/%([-#. \d:]+)[doxXs]/g)]
    .every(([, format]) => /^[-# 0]*\d*(\.\d*)?$/.test(format.replaceAll(":", "")));
}

function compareExpansions(count: number, make: (random: Random) => string): void {
  setupterm("xterm-256color", 1);
  tinfo.setupterm("xterm-256color", 1);
  const comparison = new Comparison();
  for (const seed of seeds(count)) {
    const random = new Random(seed), text = make(random);
    const parameters = tinfo.fitParameters(
      text,
      Array.from({ length: 9 }, () => random.pick(NUMBERS)),
    );
    const result = tparm(text, ...parameters);
    // libtinfo drops an oversized field, where we refuse the string.
    if (result === null) assert(/%[^a-z{]*\d{5}/.test(text), `Refused ${JSON.stringify(text)}`);
    if (result !== null && isComparable(text)) {
      comparison.check(result, tinfo.tparm(text, ...parameters), text, parameters.join());
    } else for (const expand of [tparm, tinfo.tparm]) expand(CLEAR_STATICS);
  }
  comparison.assertSame(count * 0.8);
}

testWith(TINFO, "random programs expand as in libtinfo", () => {
  compareExpansions(
    20_000,
    (random) => Array.from({ length: random.between(1, 14) }, () => random.pick(WORDS)).join(""),
  );
});

testWith(TINFO, "damaged capabilities expand as in libtinfo", () => {
  const texts = SAMPLES.flatMap((name) => [...Terminfo.load(name).strings.values()])
    .filter((text) => text?.includes("%")) as string[];
  compareExpansions(
    20_000,
    (random) =>
      mutated(random, random.pick(texts), () => random.pick("%%%%pPgdcsxlite?;{}'0129:-+#. *m"))
        .join(""),
  );
});

testWith([...TINFO, ...PTY], "malformed delays are read as libtinfo reads them", async () => {
  await using pty = new Pty();
  setBaud(pty.fd, 9600);
  setupterm("adm3a", pty.fd);
  tinfo.setupterm("adm3a", pty.fd);
  const comparison = new Comparison();
  const words = ["$<", "$<", "$<3", "$", "<", ">", ">", ".", ".55", "*", "/", "2 ", "x", "$<12>"];
  for (const seed of seeds(5000)) {
    const random = new Random(seed), lines = random.between(-1, 3);
    const text = Array.from({ length: random.between(1, 7) }, () => random.pick(words)).join("");
    comparison.check(
      collected((putc) => tputs(text, lines, putc)),
      tinfo.padded(text, lines),
      text,
    );
  }
  comparison.assertSame(5000);
});
