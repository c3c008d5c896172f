import { assertEquals, assertMatch } from "@std/assert";
import { Screen } from "../../lib/screen_entry.ts";
import {
  Button,
  confirm,
  dialog,
  input,
  List,
  Progress,
  select,
  Spinner,
  TextField,
  TextView,
} from "../../lib/widgets/mod.ts";
import { until } from "../screen/support.ts";
import { start, testOnBoth } from "../support/programs.ts";
import { ROOT } from "../support/pty.ts";
import { nextFrame } from "./stage.ts";

Deno.test("a widget asks for the function that drew it, up to the last frame", async () => {
  using screen = Screen.headless({ rows: 1, cols: 4, inline: 1 });
  const progress = new Progress({ total: 4 });
  let frames = 0;
  function draw() {
    frames++;
    progress.drawOn(screen.root);
  }
  screen.requestRedraw({ draw });
  await nextFrame(screen);
  progress.value = 1;
  progress.value = 2;
  await nextFrame(screen);
  assertEquals([screen.text(), frames, screen.currentDraw], [" 50%", 2, undefined]);

  progress.value = 4;
  screen.close();
  assertEquals([screen.text(), frames], ["100%", 3]);
});

Deno.test("a value that is set while drawing asks for no further frame", async () => {
  using screen = Screen.headless({ rows: 1, cols: 4, inline: 1 });
  const progress = new Progress();
  let frames = 0;
  function draw() {
    progress.value = ++frames;
    progress.drawOn(screen.root);
  }
  for (let round = 0; round < 2; round++) {
    screen.requestRedraw({ draw });
    await nextFrame(screen);
  }
  screen.close();
  assertEquals(frames, 2);
});

for (const [refreshes, expected] of [[false, [4, 9]], [true, [4]]] as const) {
  const outcome = refreshes ? "not once the program has refreshed" : "at the new size";
  Deno.test(`a resize calls the last function again, ${outcome}`, async () => {
    using screen = Screen.headless({ rows: 1, cols: 4, inline: 1 });
    const widths: number[] = [];
    screen.requestRedraw({ draw: () => widths.push(screen.cols) });
    await new Promise<void>((resolve) => screen.requestRedraw({ draw: resolve }));

    screen.resize({ rows: 1, cols: 9 });
    if (refreshes) screen.refresh();
    screen.close();
    assertEquals(widths, [...expected]);
  });
}

Deno.test("a spinner is redrawn by the function that drew it last, and by none before", async () => {
  using screen = Screen.headless({ rows: 1, cols: 20 });
  const spinner = new Spinner("Working");
  const calls: number[] = [];
  for (let step = 0; step < 200; step++) {
    screen.requestRedraw({ draw: () => [calls.push(step), spinner.drawOn(screen.root)] });
    if (step % 50 === 49) await nextFrame(screen);
  }
  calls.length = 0;
  await until(() => calls.length >= 3);
  assertEquals(new Set(calls), new Set([199]));
});

const COVERS: Record<string, (screen: Screen) => unknown> = {
  "a clear": (screen) => screen.root.clear(),
  "another widget": (screen) => new Progress().drawOn(screen.root),
  "two widgets in a box": (screen) =>
    screen.root.region({ col: 1 }).splitCols(["1fr", "1fr"]).map((part) =>
      new Progress().drawOn(part)
    ),
  "a viewport": (screen) => screen.viewport(screen.root).drawOn(screen.root),
};
for (const [name, cover] of Object.entries(COVERS)) {
  Deno.test(`a widget that is covered by ${name} no longer calls what drew it`, async () => {
    using screen = Screen.headless({ rows: 1, cols: 20, inline: 1 });
    const spinner = new Spinner("Working");
    screen.requestRedraw({ draw: () => spinner.drawOn(screen.root) });
    await screen.waitFor("Working");
    screen.requestRedraw({ draw: () => [cover(screen), screen.root.write(0, 0, "Done")] });
    spinner.label = "Stale";
    await nextFrame(screen);
    spinner.label = "Staler";
    screen.resize({ rows: 1, cols: 21 });
    screen.close();
    assertMatch(screen.text(), /^Done/);
  });
}

Deno.test("two functions each keep their own widget up to date, through a resize too", async () => {
  using screen = Screen.headless({ rows: 2, cols: 8 });
  const bars = [new Progress({ total: 4 }), new Progress({ total: 4 })];
  for (const [row, bar] of bars.entries()) {
    screen.requestRedraw({ draw: () => bar.drawOn(screen.root.region({ row, rows: 1 })) });
    await nextFrame(screen);
  }
  bars[0].value = 1;
  await screen.waitFor(/25%\n.* 0%/);
  screen.resize({ rows: 2, cols: 4 });
  await screen.waitFor(/^ 25%\n {2}0%$/);
});

Deno.test("a widget on two screens asks both, and goes on when one closes", async () => {
  using first = Screen.headless({ rows: 1, cols: 9 }),
    second = Screen.headless({ rows: 1, cols: 9 });
  const view = new TextView({ text: "a" });
  for (const screen of [first, second]) {
    screen.requestRedraw({ draw: () => view.drawOn(screen.root) });
    await screen.waitFor("a");
  }
  view.append("b");
  await Promise.all([first.waitFor("ab"), second.waitFor("ab")]);
  second.close();
  view.append("c");
  await first.waitFor("abc");
});

Deno.test("a widget that was given no rows can ask for some", async () => {
  using screen = Screen.headless({ rows: 2, cols: 9 });
  const list = new List<string>([]), rest = new TextView({ text: "rest" });
  function draw() {
    const [top, bottom] = screen.root.splitRows([list.rowsFor(screen.cols), "1fr"]);
    list.drawOn(top);
    rest.drawOn(bottom);
  }
  screen.requestRedraw({ draw });
  await screen.waitFor(/^rest/);
  list.source = ["first"];
  await screen.waitFor("first\nrest");
});

Deno.test("a dialog stacks on a draw function, keeps the cursor, and hands the screen back", async () => {
  using screen = Screen.headless({ rows: 11, cols: 50 });
  const field = new TextField({ text: "below" }), body = new TextField({ text: "above" });
  screen.requestRedraw({ draw: () => field.drawOn(screen.root) });
  await screen.waitFor("below");

  const answer = dialog(screen, { body });
  field.insert("!");
  body.insert("?");
  await screen.waitFor(/below![^]*above\?/);
  assertEquals(screen.cursor, { row: 4, col: 11 });
  screen.press("Enter");
  await answer;
  assertEquals([screen.text().trim(), screen.cursor], ["below!", { row: 0, col: 6 }]);

  screen.resize({ rows: 11, cols: 4 });
  await screen.waitFor(/^ow!\n/);
});

Deno.test("a dialog and a prompt make room on an inline screen, whose spinner then goes on", async () => {
  using screen = Screen.headless({ rows: 20, cols: 40, inline: 2 });
  const spinner = new Spinner("Working");
  screen.requestRedraw({ draw: () => spinner.drawOn(screen.root) });
  await screen.waitFor("Working");

  const questions = [
    () => dialog(screen, { text: "one\ntwo\nthree" }),
    () => select("Which?", ["one", "two", "three"], { screen }),
  ];
  for (const [index, ask] of questions.entries()) {
    const answer = ask();
    spinner.label = `Step ${index}`;
    await nextFrame(screen);
    assertMatch(screen.text(), /one.*\n.*two.*\n.*three/);
    screen.press("Enter");
    await answer;
    await screen.waitFor(new RegExp(`^. Step ${index}\n$`));
  }
  assertEquals(screen.printed(), ["✓ Which? one"]);
});

Deno.test("a prompt takes the keys from a program's loop, and gives them back", async () => {
  using screen = Screen.headless({ rows: 9, cols: 40, inline: 1 });
  let keys = "";
  (async () => {
    for await (const event of screen.events()) {
      if (event.type === "key") keys += event.key;
      screen.root.write(0, 0, `keys: ${keys}`);
      screen.refresh();
    }
  })();
  const answer = input("Name", { screen });
  screen.type("ab\ncd");
  assertEquals(await answer, "ab");
  await screen.waitFor(/^keys: cd$/);
});

Deno.test("a prompt leaves a screen that nothing draws on blank and one row high", async () => {
  using screen = Screen.headless({ rows: 9, cols: 40, inline: 3 });
  screen.root.fill(".");
  screen.press("y");
  await confirm("Sure?", { screen });
  assertEquals([screen.lines(), screen.printed()], [[""], ["✓ Sure? Yes"]]);
});

testOnBoth("a prompt asks while an inline spinner turns on the terminal", async (flags) => {
  await using pty = start(
    flags,
    `
    const { confirm, Spinner } = await import("${ROOT}lib/widgets/mod.ts");
    using screen = Screen.open({ inline: 1 });
    const spinner = new Spinner("Working");
    screen.requestRedraw({ draw: () => spinner.drawOn(screen.root) });
    await screen.nextEvent();
    spinner.label = "Got " + await confirm("Go on?");
    while ((await screen.nextEvent()).type !== "key");`,
  );
  await pty.until("Working");
  pty.send("x");
  await pty.until("? Go on?");
  pty.send("y");
  await pty.until(/✓ Go on\? Yes\n⠋ Got true/);
  await pty.until(/✓ Go on\? Yes\n⠴ Got true/);
  pty.send("x");
  assertEquals((await pty.exited()).code, 0);
  pty.assertRestored();
});

Deno.test("a spinner that has stopped starts again by itself", async () => {
  using screen = Screen.headless({ rows: 1, cols: 9 });
  const spinner = new Spinner("Wait", { active: false });
  screen.requestRedraw({ draw: () => spinner.drawOn(screen.root) });
  await screen.waitFor(/^ {2}Wait/);
  spinner.active = true;
  await screen.waitFor(/^\S Wait/);
});

Deno.test("a widget with another over a corner of it goes on, and so does that other", async () => {
  using screen = Screen.headless({ rows: 3, cols: 9 });
  const view = new TextView({ text: "a" }), status = new TextView({ text: "x" });
  screen.requestRedraw({ draw: () => view.drawOn(screen.root) });
  screen.requestRedraw({ draw: () => status.drawOn(screen.root.region({ row: 2 })) });
  await screen.waitFor("a\n\nx");
  view.append("b");
  await screen.waitFor("ab");
  status.append("y");
  await screen.waitFor("ab\n\nxy");
});

Deno.test("a property that is set after drawing shows, and the frames stop when nothing changes", async () => {
  using screen = Screen.headless({ rows: 1, cols: 9 });
  const button = new Button("0");
  let frames = 0;
  function draw() {
    button.drawOn(screen.root);
    button.label = [{ text: `${Math.min(++frames, 5)}` }];
  }
  screen.requestRedraw({ draw });
  await screen.waitFor("[ 5 ]");
  for (let frame = 0; frame < 8; frame++) await nextFrame(screen);
  assertEquals(frames, 8);
  assertEquals(JSON.parse(JSON.stringify(button)).label, [{ text: "5" }]);
});
