import { assert, assertEquals, assertMatch } from "@std/assert";
import { Screen, stringWidth, type Style } from "../../mod.ts";
import { Emulator, visible } from "../support/emulator.ts";
import { testWith } from "../support/oracles.ts";
import { Random, seeds } from "../support/random.ts";
import { RandomFrames, SETTLED } from "../support/random_frames.ts";
import { Rendering } from "../support/rendering.ts";
import { Tmux } from "../support/tmux.ts";

const HEART = "\u2764\ufe0f", FAMILY = "👨‍👩‍👧";
/** libvterm and tmux each measure some of these otherwise than Unicode 17 does. */
const DISPUTED: [string, number][] = [
  ...[
    HEART,
    FAMILY,
    "🙂",
    "🫠",
    "👍🏽",
    "🇯🇵",
    "1\ufe0f\u20e3",
    "ｶﾞ",
    "क्ष",
    "\u1112\u1161\u11ab",
    "☰",
  ]
    .map((text): [string, number] => [text, 2]),
  ["𝒜", 1],
];
const isDisputed = (text: string | undefined) => DISPUTED.some(([cluster]) => cluster === text);
const ALPHABET = [...SETTLED, ...DISPUTED];

for (
  const term of ["xterm-256color", "tmux-256color", "screen-256color", "linux", "vt220", "vt100"]
) {
  testWith(["libvterm0"], `a disputed width never disturbs another cell under ${term}`, () => {
    for (const seed of seeds(15)) {
      const random = new Random(seed),
        rows = random.pick([1, 6, 10]),
        cols = random.pick([4, 21, 40]);
      using rendering = new Rendering({
        rows,
        cols,
        term,
        features: { sideMargins: seed % 3 === 0 },
      });
      const frames = new RandomFrames(rendering.screen, random, ALPHABET, [{}, { reverse: true }]);
      for (let frame = 0; frame < 20; frame++) {
        frames.next();
        const where = `seed ${seed}, frame ${frame}, after ${JSON.stringify(rendering.refresh())}`;
        frames.model.forEach((cells, row) =>
          cells.forEach(({ text, style }, col) => {
            const shown = rendering.terminal.cell(row, col), at = `${row},${col} of ${where}`;
            if (isDisputed(text)) assertEquals([...shown.text][0], [...text][0], at);
            else if (text !== "") assertEquals(shown, visible({ text, ...style as object }), at);
            else {assert(
                shown.text === "" || shown.text === " " || isDisputed(cells[col - 1].text),
                at,
              );}
          })
        );
      }
    }
  });
}

for (const term of ["tmux-256color", "screen-256color"]) {
  testWith(["tmux", "libvterm0"], `random frames show exactly in tmux under ${term}`, async () => {
    const [rows, cols] = [10, 33];
    await using tmux = await Tmux.start(rows, cols);
    const styles: Style[] = [{}, {}, { fg: 2, bold: true }, { bg: 100 }, {
      reverse: true,
      fg: 200,
    }];
    for (const seed of seeds(3)) {
      using screen = Screen.headless({ rows, cols, term });
      const frames = new RandomFrames(screen, new Random(seed), SETTLED, styles);
      for (let look = 0; look < 6; look++) {
        for (let frame = 0; frame < 4; frame++) frames.next();
        await tmux.show(screen.bytes());
        using copy = new Emulator(rows, cols);
        copy.write((await tmux.lines(true)).join("\r\n"));
        frames.model.forEach((cells, row) => {
          const drawn = cells.map(({ text, style }) => visible({ text, ...style as object }));
          assertEquals(copy.cells(row), drawn, `row ${row}, seed ${seed}, look ${look}`);
        });
      }
      screen.close();
      await tmux.show(screen.bytes());
    }
  });
}

testWith(["tmux"], "disputed clusters leave no debris in tmux", async () => {
  const [rows, cols] = [8, 30];
  await using tmux = await Tmux.start(rows, cols);
  for (const seed of seeds(4)) {
    using screen = Screen.headless({ rows, cols, term: "tmux-256color" });
    const frames = new RandomFrames(screen, new Random(seed), ALPHABET, [{}]);
    for (let look = 0; look < 6; look++) {
      for (let frame = 0; frame < 3; frame++) frames.next();
      await tmux.show(screen.bytes());
      (await tmux.lines()).forEach((line, row) => {
        // tmux keeps as much of a cluster as it likes, in one column or two, but nothing else moves.
        const pattern = frames.model[row].map(({ text }) =>
          isDisputed(text) ? `${[...text][0]}[${RegExp.escape(text)}]* ?` : RegExp.escape(text)
        );
        assertMatch(line.padEnd(cols * 8), new RegExp(`^${pattern.join("")} *$`, "u"));
      });
    }
    screen.close();
    await tmux.show(screen.bytes());
  }
});

testWith(
  ["libvterm0"],
  "what follows a heart is in one column, whether it is drawn in one or two",
  () => {
    using screen = Screen.headless({ rows: 1, cols: 10 });
    screen.root.write(0, 0, "abcdef");
    screen.refresh();
    screen.root.write(0, 1, `${HEART}X`);
    screen.refresh();
    const sent = new TextDecoder().decode(screen.bytes());
    // libvterm gives the heart one column; a wide stand-in plays the terminal that gives it two.
    for (const [heart, expected] of [[HEART, `a${HEART} Xef`], ["心", "a心Xef"]]) {
      using terminal = new Emulator(1, 10);
      terminal.write(sent.replace(HEART, heart));
      assertEquals(terminal.lines(), [expected]);
      assertEquals(terminal.cell(0, 3).text, "X");
    }
  },
);

Deno.test("in grapheme mode a long cluster is sent whole, even at the right edge", () => {
  for (const graphemes of [true, false]) {
    using screen = Screen.headless({ rows: 2, cols: 6, features: { graphemes } });
    screen.root.write(0, 6 - stringWidth(FAMILY), FAMILY);
    screen.refresh();
    const sent = new TextDecoder().decode(screen.bytes());
    assertEquals([sent.includes(FAMILY), sent.includes("\x1b[?2027h")], [graphemes, graphemes]);
  }
});
