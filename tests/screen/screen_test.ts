import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { type HeadlessOptions, Screen } from "../../mod.ts";
import { testWith } from "../support/oracles.ts";
import { denoRun } from "../support/pty.ts";
import { Rendering } from "../support/rendering.ts";

const key = (
  name: string,
) => ({ type: "key", key: name, ctrl: false, alt: false, shift: false } as const);

Deno.test("a headless screen gives events for what it is fed, until it closes", async () => {
  const screen = Screen.headless({ rows: 4, cols: 10 });
  screen.feed("q\x1b[A");
  screen.resize({ rows: 6, cols: 12 });
  const events = [];
  for await (const event of screen.events()) if (events.push(event) === 3) screen.close();
  assertEquals(events, [key("q"), key("ArrowUp"), { type: "resize", rows: 6, cols: 12 }]);
});

testWith(
  ["libvterm0"],
  "after a resize the root and the labels have followed, and the picture is right",
  () => {
    using rendering = new Rendering({ rows: 3, cols: 80, labels: "3-2-3" });
    const { screen, terminal } = rendering;
    screen.labels!.set(1, "Help");
    screen.labels!.set(8, "Quit", "right");
    rendering.show(["kept"]);
    terminal.resize(5, 39);
    screen.resize({ rows: 5, cols: 39 });
    assertEquals([screen.rows, screen.cols, screen.root.rows], [4, 39, 4]);
    rendering.refresh();
    assertEquals(terminal.lines(), ["kept", "", "", "", `Help${" ".repeat(31)}Quit`]);
  },
);

Deno.test("soft labels are set, read, styled and hidden, and a click on one is its key", async () => {
  using screen = Screen.headless({ rows: 3, cols: 71, labels: "4-4", mouse: true });
  const labels = screen.labels!;
  labels.set(2, "  世界世界世");
  labels.set(3, "mid", "center");
  labels.style = { bg: "blue" };
  screen.refresh();
  assertEquals([labels.count, labels.get(2), screen.styleAt(2, 0)], [8, "世界世界", {
    bg: "blue",
  }]);
  assertEquals(screen.lines()[2], "         世界世界   mid");
  screen.feed("\x1b[<0;10;3M\x1b[<0;9;3M");
  assertEquals(await screen.nextEvent(), key("F2"));
  assertEquals((await screen.nextEvent())?.type, "mouse");
  labels.visible = false;
  screen.refresh();
  assertEquals([screen.lines()[2], screen.styleAt(2, 0)], ["", {}]);
  assertThrows(() => labels.set(9, "x"), RangeError, "1 to 8");
});

testWith(["libvterm0"], "repaint mends what something else wrote", () => {
  using rendering = new Rendering({ rows: 2, cols: 9 });
  rendering.show(["one", "two"]);
  rendering.terminal.write("\x1b[31mjunk\n\n");
  rendering.screen.repaint();
  rendering.refresh();
  assertEquals([rendering.terminal.lines(), rendering.terminal.cell(0, 0)], [["one", "two"], {
    text: "o",
  }]);
});

Deno.test("a bad option is refused by name", () => {
  const open = (options: object) => () =>
    Screen.headless({ rows: 2, cols: 2, ...options } as HeadlessOptions);
  assertThrows(open({ rows: 0 }), RangeError, "0 for rows");
  assertThrows(open({ cols: 1.5 }), RangeError, "1.5 for cols");
  assertThrows(open({ labels: "2-2" }), TypeError, '"4-4"');
  assertThrows(open({ mouse: "all" }), TypeError, '"motion"');
  assertThrows(open({ inline: 0 }), RangeError, "inline");
  assertThrows(open({ features: { colors: 7 } }), TypeError, "256");
});

Deno.test("an SVG snapshot places each glyph, shows its style and escapes its text", () => {
  using screen = Screen.headless({ rows: 2, cols: 10 });
  screen.root.write(0, 1, "<字&", { fg: "#ff0000", bold: true });
  screen.root.write(1, 0, "e\u0301x", { bg: 21 });
  screen.refresh();
  const svg = screen.svg();
  assert(svg.startsWith('<svg xmlns="http://www.w3.org/2000/svg" width="114" height="60"'));
  assertStringIncludes(
    svg,
    '<text x="21 30 48" y="26" fill="#ff0000" font-weight="bold" xml:space="preserve">&#60;字&#38;</text>',
  );
  assertStringIncludes(svg, '<rect x="12" y="30" width="18" height="18" fill="#0000ff"/>');
  assertStringIncludes(svg, '<text x="21" y="44" fill="#d4d7de" xml:space="preserve">x</text>');
});

Deno.test("memory levels off while 100,000 windows with new clusters and colours come and go", async () => {
  const [deno, ...args] = denoRun("tests/screen/programs/churn.ts", [], ["--v8-flags=--expose-gc"]);
  const { stdout } = await new Deno.Command(deno, { args, stderr: "inherit" }).output();
  const [, early, , , late] = JSON.parse(new TextDecoder().decode(stdout));
  assert(late - early < 1_000_000, `it grew from ${early} to ${late} bytes`);
});

Deno.test("the gaps between the labels take a style of their own", () => {
  using screen = Screen.headless({ rows: 2, cols: 80, labels: "4-4" });
  screen.refresh();
  screen.labels!.gapStyle = { bg: "blue" };
  screen.refresh();
  assertEquals([screen.styleAt(1, 7), screen.styleAt(1, 8)], [{ reverse: true }, { bg: "blue" }]);
});
