import { assert, assertEquals, assertThrows } from "@std/assert";
import { Screen, Terminfo } from "../../mod.ts";
import { CellStore } from "../../lib/grid/cell_store.ts";
import { drawText } from "../../lib/grid/draw_text.ts";
import { Grid } from "../../lib/grid/grid.ts";
import { assumedFeatures } from "../../lib/render/features.ts";
import { Renderer } from "../../lib/render/renderer.ts";
import { testWith } from "../support/oracles.ts";
import { Random, seeds } from "../support/random.ts";
import { ASCII, RandomFrames } from "../support/random_frames.ts";
import { Rendering } from "../support/rendering.ts";

const decode = (bytes: Uint8Array) => new TextDecoder().decode(bytes);

/**
 * A terminal of the 1970s, with the VT52's commands, for what libvterm cannot play: it wraps at once,
 * and may bring back the lines that scrolled off.
 */
class GlassTeletype {
  rows: string[][];
  row = 0;
  col = 0;
  scrolledByText = false;

  constructor(
    readonly height: number,
    readonly width: number,
    readonly wraps: boolean,
    readonly remembers: boolean,
  ) {
    this.rows = Array.from({ length: height }, () => this.#line(" "));
  }

  write(text: string): void {
    // deno-lint-ignore no-control-regex
    for (const [command] of text.matchAll(/\x1bY..|\x1b.|./gs)) {
      const line = this.rows[this.row], junk = this.#line(this.remembers ? "#" : " ");
      const actions: Record<string, () => unknown> = {
        "\r": () => this.col = 0,
        "\n": () =>
          this.row < this.height - 1 ? this.row++ : this.rows = [...this.rows.slice(1), junk],
        "\x1bI": () => this.row > 0 ? this.row-- : this.rows = [junk, ...this.rows.slice(0, -1)],
        "\x1bA": () => this.row--,
        "\x1bB": () => this.row++,
        "\x1bC": () => this.col++,
        "\x1bD": () => this.col--,
        "\x1bH": () => this.row = this.col = 0,
        "\x1bK": () => line.fill(" ", this.col),
        "\x1bJ": () =>
          this.rows.slice(this.row).forEach((row) => row.fill(" ", row === line ? this.col : 0)),
        "\x1b@": () => line.splice(this.col, 0, " ") && line.pop(),
        "\x1bY": () =>
          [this.row, this.col] = [command.charCodeAt(2) - 32, command.charCodeAt(3) - 32],
        "\x1b=": () => {},
        "\x1b>": () => {},
      };
      if (command < " ") actions[command.slice(0, 2)]();
      else {
        line[this.col] = command;
        if (this.col < this.width - 1) this.col++;
        else if (this.wraps) {
          this.scrolledByText ||= this.row === this.height - 1;
          [this.row, this.col] = [Math.min(this.row + 1, this.height - 1), 0];
        }
      }
    }
  }

  #line(char: string): string[] {
    return new Array(this.width).fill(char);
  }
}

const VARIANTS = {
  "a VT52": {},
  "a terminal with no cup": { cup: null },
  "a terminal with no cup and no home": { cup: null, home: null },
  "a terminal that wraps at once and can insert": { am: true, ich1: "\x1b@" },
  "a terminal that wraps at once and cannot": { am: true },
  "a terminal with memory above and below": { da: true, db: true },
  "a terminal that cannot erase": { el: null, ed: null, clear: null },
};

for (const [name, changes] of Object.entries(VARIANTS)) {
  Deno.test(`random frames show exactly on ${name}`, () => {
    const term = Terminfo.load("vt52").with(changes), [rows, cols] = [8, 30];
    for (const seed of seeds(15)) {
      using screen = Screen.headless({ rows, cols, term });
      const terminal = new GlassTeletype(rows, cols, term.flag("am"), term.flag("db"));
      const frames = new RandomFrames(screen, new Random(seed), ASCII, [{}, { bold: true, fg: 1 }]);
      for (let frame = 0; frame < 25; frame++) {
        frames.next();
        terminal.write(decode(screen.bytes()));
        const end = term.flag("am") && !term.string("ich1") ? -1 : undefined;
        assertEquals(
          terminal.rows.map((row) => row.join("")).join("\n").slice(0, end),
          frames.model.map((row) => row.map(({ text }) => text).join("")).join("\n").slice(0, end),
          `seed ${seed}, frame ${frame}`,
        );
        assert(!terminal.scrolledByText);
      }
    }
  });
}

testWith(["libvterm0"], "the bottom-right cell shows by each means, and nothing scrolls", () => {
  const ways: Record<string, null>[] = [{}, { xenl: null }, { xenl: null, rmam: null }, {
    xenl: null,
    rmam: null,
    ich: null,
  }];
  for (const changes of ways) {
    for (const last of ["wxyz", "wx字", "字字", "w字z"]) {
      using rendering = new Rendering({
        rows: 2,
        cols: 4,
        term: Terminfo.load("xterm").with(changes),
      });
      rendering.show(["abcd", last]);
      assertEquals(rendering.terminal.lines(), ["abcd", last], JSON.stringify(changes));
    }
  }
});

testWith(["libvterm0"], "without msgr the cursor never moves with an attribute on", () => {
  using rendering = new Rendering({
    rows: 4,
    cols: 40,
    term: Terminfo.load("vt100").with({ msgr: null }),
  });
  for (const [row, col] of [[0, 0], [0, 20], [2, 9]]) {
    rendering.screen.root.write(row, col, "ab", { reverse: true });
  }
  const runs = rendering.refresh().split("\x1b[7m").slice(1);
  assertEquals(runs.map((run) => run.split("\x1b[m")[0]), ["ab", "ab", "ab"]);
});

Deno.test("a terminal whose attributes take a cell is sent none", () => {
  using screen = Screen.headless({
    rows: 1,
    cols: 9,
    term: Terminfo.load("vt100").with({ xmc: 1 }),
  });
  screen.refresh();
  screen.bytes();
  screen.root.write(0, 0, ["a", { text: "b", reverse: true, underline: true }, "c"]);
  screen.refresh();
  assertEquals(decode(screen.bytes()), "abc");
});

Deno.test("an attribute that only sgr can set is set through it", () => {
  const term = Terminfo.load("vt52").with({ sgr: "\x1bG%?%p6%tB%e0%;", sgr0: "\x1bG0" });
  using screen = Screen.headless({ rows: 1, cols: 9, term });
  screen.refresh();
  screen.bytes();
  screen.root.write(0, 0, [{ text: "a", bold: true }, { text: "b", blink: true }]);
  screen.refresh();
  assertEquals(decode(screen.bytes()), "\x1bGBa\x1bG0b");
});

Deno.test("padding follows the line's speed, and counts in the choice of a move", () => {
  const terminfo = Terminfo.load("vt100").with({ xon: null });
  const sent = (baud: number) => {
    const store = new CellStore(), frame = new Grid(store, 24, 80);
    const features = assumedFeatures(terminfo, () => undefined);
    const renderer = new Renderer(store, {
      terminfo,
      features,
      baud,
      bareNewline: true,
      inline: false,
    });
    drawText(frame, 10, 40, "x", 0, 0, 80);
    renderer.render(frame, undefined);
    return decode(renderer.state.out.bytes.subarray(0, renderer.state.out.length));
  };
  assert(sent(0).endsWith("\x1b[H\x1b[J\x1b[11;41Hx"));
  // At 9600 baud `clear`'s 50 ms are 53 characters, and `cup`'s 5 make two unpadded moves shorter.
  assert(sent(9600).endsWith(`\x1b[H\x1b[J${"\0".repeat(53)}\x1b[10B\x1b[40Cx`));
});

Deno.test("a terminal that cannot show a screen is refused with the reason", () => {
  const open = (term: string | Terminfo) => () => Screen.headless({ rows: 5, cols: 5, term });
  assertThrows(open("dumb"), Error, '"dumb": it cannot move the cursor');
  assertThrows(open(Terminfo.load("vt100").with({ hc: true })), Error, "paper");
  assertThrows(open(Terminfo.load("vt100").with({ gn: true })), Error, "generic");
  assertThrows(open(Terminfo.load("vt100").with({ os: true })), Error, "overstrikes");
});

testWith(["libvterm0"], "a glyph that fills its row can be written over", () => {
  for (const [cols, before] of [[1, "a"], [2, "字"]] as const) {
    using rendering = new Rendering({ rows: 2, cols });
    rendering.show([before]);
    rendering.show(["b"]);
    assertEquals(rendering.terminal.lines(), ["b", ""]);
  }
});
