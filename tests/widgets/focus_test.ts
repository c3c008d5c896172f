// Sharing the keyboard and the mouse among widgets, and checks that take time.

import { assert, assertEquals, assertThrows } from "@std/assert";
import { type KeyEvent, LineEditor, Screen } from "../../lib/screen_entry.ts";
import {
  Button,
  Checkbox,
  dialog,
  Focus,
  List,
  Scrollbar,
  symbolsOf,
  TextField,
} from "../../lib/widgets/mod.ts";
import { turn } from "../screen/support.ts";
import { keyEvent, press } from "./models.ts";
import { numbered, Stage } from "./stage.ts";

const TAB = keyEvent("Tab"), BACK = { ...TAB, shift: true };

Deno.test("Tab goes through an inner Focus and on, in both directions", () => {
  const buttons = numbered(5).map((label) => new Button(label));
  const [a, b, c, d, e] = buttons;
  const inner = new Focus([b, new Focus([c, d]), new Focus([new Button("", { disabled: true })])]);
  const focus = new Focus([a, inner, e]);
  const walk = (event: KeyEvent) =>
    buttons.map(() => {
      focus.handle(event);
      return buttons.flatMap((button, index) => button.focused ? [index] : []).join();
    });
  assertEquals([walk(TAB), walk(BACK)], [[..."12340"], [..."43210"]]);

  assertEquals(inner.handle(keyEvent("Enter")), false);
  focus.current = d;
  assertEquals([focus.current === inner, d.focused, a.focused], [true, true, false]);
  assertThrows(() => inner.widgets = [focus], TypeError, "inside itself");
});

Deno.test("a click and a wrong field bring the focus into an inner Focus", () => {
  using screen = Screen.headless({ rows: 3, cols: 20 });
  const fields = [new TextField(), new TextField(), new TextField({ validate: () => false })];
  const focus = new Focus([fields[0], new Focus(fields.slice(1))]);
  fields.forEach((field, row) => field.drawOn(screen.root.region({ row, rows: 1 })));
  const focused = () => fields.map((field) => field.focused);
  assertEquals([focus.validate(), focused()], [false, [false, false, true]]);
  focus.handle(press(0, 0, "left"));
  focus.handle(press(1, 0, "left"));
  assertEquals(focused(), [false, true, false]);
});

Deno.test("a widget that claims Tab keeps it for as long as it uses it", () => {
  class Completing extends TextField {
    override get claimsTab() {
      return this.text !== "";
    }
    protected override onKey(event: KeyEvent) {
      if (event.key !== "Tab") return super.onKey(event);
      return this.text === "he" && (this.insert("llo"), true);
    }
  }
  const field = new Completing({ text: "he" }), button = new Button("Go");
  const focus = new Focus([new Focus([field]), button]);
  focus.handle(TAB);
  assertEquals([field.text, field.focused], ["hello", true]);
  focus.handle(TAB);
  assert(button.focused);
});

Deno.test("in a Focus, a viewport and a line editor take keys and the mouse as widgets do", () => {
  using screen = Screen.headless({ rows: 3, cols: 20 });
  const viewport = screen.viewport({ rows: 99, cols: 20 }), editor = new LineEditor();
  const list = new List(numbered(9));
  const all = [viewport, editor, list];
  const focus = new Focus(all);
  all.forEach((each, row) => each.drawOn(screen.root.region({ row, rows: 1 })));

  focus.handle(press(2, 0, "wheelDown"));
  focus.handle(keyEvent("ArrowDown"));
  assertEquals([viewport.row, list.indexAt(press(2, 0, "left"))], [1, 3]);
  focus.handle(press(1, 5, "left"));
  focus.handle(keyEvent("x"));
  focus.handle(press(0, 0, "wheelDown"));
  assertEquals([editor.text, viewport.row, viewport.handle(keyEvent("End"))], ["x", 4, false]);
  assertEquals([viewport.rowsFor(20), editor.rowsFor(20)], [99, 1]);
});

Deno.test("a widget that missed its release does not take a later drag", async () => {
  using screen = Screen.headless({ rows: 12, cols: 40 });
  const box = new Checkbox("Hidden files");
  const list = new List(numbered(4), { onSelect: () => dialog(screen, { text: "Open?" }) });
  const focus = new Focus([box, list]);
  const [top, rest] = screen.root.splitRows([1, "1fr"]);
  box.drawOn(top);
  list.drawOn(rest);
  (async () => {
    for await (const event of screen.events()) focus.handle(event);
  })();
  screen.click(3, 0);
  screen.press("Enter");
  screen.drag({ row: 0, col: 1 }, { row: 0, col: 2 });
  await screen.idle();
  assertEquals([list.selected, box.checked], [2, true]);
});

Deno.test("a scrollbar of one's own is drawn and dragged as the widgets' are", async () => {
  const scrollbar = new Scrollbar();
  let first = 0;
  using stage = new Stage(
    {
      drawOn(surface) {
        const rest = scrollbar.drawOn(surface, { first, shown: 4, total: 16 });
        rest.fill(symbolsOf(surface).barTrack);
      },
      handle: (event) => scrollbar.handle(event, (wanted) => first = wanted),
    },
    4,
    3,
  );
  assertEquals([await stage.drag([0, 2], [2, 0]), first], [["··│", "··│", "··┃", "··│"], 8]);
  await stage.drag([0, 0], [3, 2]);
  assertEquals([first, stage.unused.length], [8, 3]);
});

/** A check whose verdicts the test gives. */
function slowCheck() {
  const asked: (PromiseWithResolvers<string | true> & { text: string })[] = [];
  const validate = (text: string) => {
    asked.push({ ...Promise.withResolvers(), text });
    return asked.at(-1)!.promise;
  };
  return { asked, validate };
}

Deno.test("a field submits once a promised verdict accepts the text that it still has", async () => {
  const { asked, validate } = slowCheck(), submitted: string[] = [];
  const field = new TextField({ text: "a", validate, onSubmit: (text) => submitted.push(text) });
  using stage = new Stage(field, 2, 12);
  await stage.press("Enter", "Enter");
  asked[0].resolve("Taken");
  assertEquals([await stage.redrawn(), field.validate()], [["a", "Taken"], false]);

  await stage.press("Enter");
  asked[1].reject(new Error("Offline"));
  assertEquals(await stage.redrawn(), ["a", "Offline"]);

  assertEquals(await stage.press("Enter", "b"), ["ab         …", ""]);
  asked[2].resolve(true);
  assertEquals([await stage.press("Enter", "Enter"), submitted], [["ab         …", ""], []]);
  asked[3].resolve(true);
  await stage.redrawn();
  assertEquals([submitted, asked.map(({ text }) => text)], [["ab"], ["a", "a", "a", "ab"]]);
});

Deno.test("a dialog and a Focus wait for promised verdicts", async () => {
  using screen = Screen.headless({ rows: 9, cols: 50 });
  const validate = (text: string) => Promise.resolve(text !== "" || "Give a name");
  const body = new TextField({ validate });
  const focus = new Focus([new Button("Go"), body]);
  assertEquals([await focus.validateAsync(), body.focused], [false, true]);

  const answer = dialog(screen, { body });
  screen.press("Enter");
  await screen.waitFor("Give a name");
  screen.type("Ada\n");
  assertEquals([await answer, await focus.validateAsync()], ["OK", true]);
});

Deno.test("a text that was accepted is checked again, as another field may have changed", async () => {
  let password = "a", submissions = 0;
  const validate = (text: string) => Promise.resolve(text === password || "Differs");
  const repeated = new TextField({ text: "a", validate, onSubmit: () => submissions++ });
  const focus = new Focus([repeated]);
  using stage = new Stage(repeated, 2, 12);
  assertEquals([await focus.validateAsync(), focus.validate()], [true, true]);
  password = "b";
  assertEquals([await stage.press("Enter"), submissions], [["a", "Differs"], 0]);
  password = "a";
  assert(await focus.validateAsync());
});

Deno.test("after a dialog has refused, keys that were typed ahead move the focus for good", async () => {
  using screen = Screen.headless({ rows: 9, cols: 50 });
  const body = new TextField({ validate: () => false });
  const answer = dialog(screen, { body, buttons: ["Save", "Cancel"] });
  screen.press("Enter", "Tab", "Tab", "Enter");
  assertEquals(await answer, "Cancel");
});

Deno.test("Esc closes a dialog whose check is under way, and nothing is submitted afterwards", async () => {
  for (const submits of [true, false]) {
    using screen = Screen.headless({ rows: 9, cols: 50 });
    const { asked, validate } = slowCheck(), submitted: string[] = [];
    const onSubmit = submits ? (text: string) => submitted.push(text) : undefined;
    const answer = dialog(screen, { body: new TextField({ validate, onSubmit }) });
    screen.press("Enter", "Escape");
    assertEquals(await answer, undefined);
    asked[0].resolve(true);
    await turn();
    assertEquals(submitted, []);
  }
});
