import { assert, assertEquals } from "@std/assert";
import { type HeadlessOptions, Screen, type Style, Terminfo } from "../../mod.ts";
import { type Cell, Emulator, visible } from "../support/emulator.ts";
import { testWith } from "../support/oracles.ts";
import { Random, seeds } from "../support/random.ts";
import { ASCII, type ModelCell, RandomFrames, SETTLED } from "../support/random_frames.ts";

const FRAMES = 25;

/** Styles made only of what the description has, so that each must show exactly. */
function stylesFor(terminfo: Terminfo, random: Random, trueColor: boolean): Style[] {
  const colors = terminfo.string("setaf") && terminfo.string("setab")
    ? terminfo.number("colors") ?? 0
    : 0;
  const color = () =>
    trueColor && random.oneIn(2)
      ? `#${(random.below(0xffffff) | 0x100000).toString(16)}` as const
      : random.below(colors);
  const has = (name: string) => !!terminfo.extended(name) && random.oneIn(4);
  return [
    {},
    {},
    ...Array.from({ length: 6 }, () => {
      const style: Style = {};
      if (colors > 0 && random.oneIn(2)) style.fg = color();
      if (colors > 0 && random.oneIn(2)) style.bg = color();
      const colored = "fg" in style || "bg" in style;
      if (has("smul") && !(colored && (terminfo.number("ncv") ?? 0) & 2)) style.underline = true;
      if (has("bold")) style.bold = true;
      if (has("rev")) style.reverse = true;
      if (has("blink")) style.blink = true;
      if (has("sitm")) style.italic = true;
      if (has("smxx")) style.strike = true;
      return style;
    }),
  ];
}

function expectedCell({ text, style }: ModelCell): Cell {
  return visible({ text, ...style, ...style.underline ? { underline: 1 } : {} } as Cell);
}

/** Plays random frames and compares every cell of each with libvterm. Gives all that was sent. */
function play(seed: number, terminfo: Terminfo, options: Partial<HeadlessOptions> = {}): string {
  const random = new Random(seed);
  const rows = random.pick([1, 2, 5, 12, 12, 16]), cols = random.pick([2, 7, 30, 41, 41, 64]);
  using screen = Screen.headless({ rows, cols, term: terminfo, ...options });
  using emulator = new Emulator(rows, cols);
  const styles = stylesFor(terminfo, random, screen.features.colors > 256);
  const frames = new RandomFrames(screen, random, random.oneIn(3) ? ASCII : SETTLED, styles);
  // Without a way round it, a terminal that wraps at once cannot be given its last cell.
  const mayLackCorner = terminfo.flag("am") && !terminfo.flag("xenl") &&
    !(terminfo.string("rmam") && terminfo.string("smam"));
  let sent = "";
  for (let frame = 0; frame < FRAMES; frame++) {
    const cursor = random.oneIn(3)
      ? { row: random.below(rows), col: random.below(cols) }
      : undefined;
    if (cursor) screen.root.showCursor(cursor.row, cursor.col);
    else screen.hideCursor();
    frames.next();
    const bytes = new TextDecoder().decode(screen.bytes());
    sent += bytes;
    // A line may or may not turn a line feed into two bytes; the picture must be right both ways.
    emulator.write(seed % 2 ? bytes : bytes.replaceAll("\n", "\r\n"));
    const where = `${terminfo.name}, seed ${seed}, frame ${frame}, after ${JSON.stringify(bytes)}`;
    frames.model.forEach((cells, row) => {
      const end = mayLackCorner && row === rows - 1 ? cols - 2 : cols;
      const [shown, drawn] = [emulator.cells(row), cells.map(expectedCell)].map((all) =>
        all.slice(0, end)
      );
      assertEquals(shown, drawn, `row ${row} of ${where}`);
    });
    if (cursor) assertEquals(emulator.cursor, cursor, where);
  }
  return sent;
}

for (
  const name of ["xterm-256color", "tmux-256color", "screen-256color", "linux", "vt220", "vt100"]
) {
  testWith(["libvterm0"], `random frames show exactly under ${name}`, () => {
    const terminfo = Terminfo.load(name);
    for (const seed of seeds(12)) play(seed, terminfo);
  });
}

testWith(
  ["libvterm0"],
  "random frames show exactly with side margins, rep and 24-bit colour",
  () => {
    const features = { sideMargins: true, repeat: true, synchronizedOutput: true, colors: 1 << 24 };
    const sent = seeds(24).map((seed) => play(seed, Terminfo.load("xterm-256color"), { features }))
      .join("");
    for (
      const used of [/\[\?69h/, /\[\d+b/, /\[\d*@/, /\[\d*P/, /\[\d*[LM]/, /\[\d+;\d+r/, /38;2;/]
    ) {
      assert(used.test(sent), `the frames never needed ${used}`);
    }
  },
);

const OPTIONAL =
  `cup home hpa vpa cr cub cub1 cud cud1 cuf cuf1 cuu cuu1 el ed ech clear csr ind ri indn
  rin il il1 dl dl1 ich dch dch1 smir rmam bce xenl msgr AX op sgr rmul rmso ritm rmxx civis smcup
  bold rev`.split(/\s+/);

testWith(["libvterm0"], "random frames show exactly with capabilities removed at random", () => {
  let played = 0;
  for (const seed of seeds(80)) {
    const random = new Random(seed + 1000), odds = random.between(2, 6);
    const removed = OPTIONAL.filter(() => random.oneIn(odds)).map((name) => [name, null]);
    const terminfo = Terminfo.load(random.pick(["xterm-256color", "tmux-256color", "linux"]));
    try {
      play(seed, terminfo.with(Object.fromEntries(removed)));
      played++;
    } catch (error) {
      if (String(error).includes("cannot move the cursor")) continue;
      throw new Error(`without ${removed.map(([name]) => name).join(" ")}`, { cause: error });
    }
  }
  assert(played > 60, `only ${played} descriptions were usable`);
});
