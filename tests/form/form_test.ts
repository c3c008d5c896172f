// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
import { assert, assertEquals } from "@std/assert";
import * as c from "../../lib/curses/mod.ts";
import * as f from "../../lib/form/mod.ts";
import { stringWidth } from "../../lib/text/width.ts";
import { testScreen } from "../curses/harness.ts";
import { Random, seeds } from "../support/random.ts";

/** Posts a form of one field. Strings given to `send` are typed, one code point at a time. */
function posted(rows, cols, { off = 0, text = "", offscreen = 0 } = {}) {
  const field = f.new_field(rows, cols, 0, 0, offscreen, 0);
  f.field_opts_off(field, off | f.O_AUTOSKIP | f.O_BLANK);
  f.set_field_buffer(field, 0, text);
  const form = f.new_form([field]);
  f.post_form(form);
  const send = (...keys) =>
    keys.flatMap((key) => typeof key === "string" ? [...key] : key).map((key) =>
      f.form_driver(form, key)
    ).at(-1);
  const value = () => (send(f.REQ_VALIDATION), f.field_buffer(field, 0));
  return { field, form, send, value };
}

testScreen("marks and emoji that arrive in pieces become one character", (screen) => {
  const { send, value } = posted(1, 8);
  assertEquals(send("\u0301"), f.E_REQUEST_DENIED);
  send("e\u0301👩‍🚀🇯🇵❤️o\u0308");
  assertEquals(value(), "e\u0301👩‍🚀🇯🇵❤️o\u0308");
  send(f.REQ_DEL_PREV, f.REQ_DEL_PREV, f.REQ_DEL_PREV);
  assertEquals(value(), "e\u0301o\u0308      ");
  assertEquals(screen.lines()[0], "e\u0301o\u0308");
});

testScreen("the bytes that getch returns are put together", () => {
  const { send, value } = posted(1, 6);
  send(...new TextEncoder().encode("é日"));
  assertEquals(send(0xc3, 0xc3), f.E_UNKNOWN_COMMAND);
  assertEquals(send(0xc2, 0x9b), f.E_UNKNOWN_COMMAND);
  send(0xe6, 0x61);
  assertEquals(value(), "é日a  ");
});

testScreen("a wide character that meets the end of a row starts the next", (screen) => {
  const { field, send } = posted(3, 5);
  send("日本語です");
  assertEquals(screen.lines(), ["日本", "語で", "す", ""]);
  f.set_field_buffer(field, 0, "abcd語");
  assertEquals(screen.lines(), ["abcd", "語", "", ""]);
});

testScreen("a field of wide text scrolls by columns, and is justified by them", (screen) => {
  const { send, value, form } = posted(1, 5, { off: f.O_STATIC });
  send("日本語です");
  assertEquals([screen.lines()[0], screen.terminal.cursor.col], ["です", 4]);
  send(f.REQ_PREV_CHAR, f.REQ_PREV_CHAR, f.REQ_PREV_CHAR, f.REQ_OVL_MODE, "x");
  assertEquals([value().trimEnd(), f.data_behind(form), f.data_ahead(form)], [
    "日本x です",
    true,
    true,
  ]);
  f.unpost_form(form);

  const fields = [0, 1].map((row) => f.new_field(1, 8, row, 0, 0, 0));
  f.set_field_just(fields[1], f.JUSTIFY_RIGHT);
  f.set_field_buffer(fields[1], 0, "日本");
  f.post_form(f.new_form(fields));
  assertEquals(screen.lines()[1], "    日本");
});

// ncursesw miscounts double-width text in most requests, so it cannot be the judge of these.
testScreen("under any request, wide text stays whole and the screen shows the buffer", (screen) => {
  for (const seed of seeds(30)) {
    const random = new Random(seed);
    const [rows, cols] = [random.between(1, 3), random.between(1, 9)];
    const off = random.pick([0, f.O_WRAP]) | random.pick([0, f.O_STATIC]);
    const { field, form, send, value } = posted(rows, cols, { off });
    const letters = () => [...value().replaceAll(" ", "")].length;
    for (let step = 0; step < 100; step++) {
      const before = letters();
      if (random.oneIn(2)) {
        const request = random.between(f.REQ_NEXT_CHAR, f.REQ_SCR_HBHALF);
        send(request);
        if (request < f.REQ_DEL_CHAR || request > f.REQ_INS_MODE) {
          assertEquals(letters(), before, `seed ${seed}`);
        }
        if (request === f.REQ_OVL_MODE) send(random.pick("a日"), f.REQ_INS_MODE);
      } else {
        const letter = random.pick("a 日本");
        const isAdded = send(letter) === f.E_OK && letter !== " ";
        assertEquals(letters(), before + Number(isAdded), `seed ${seed}`);
      }
      const [height, width] = f.dynamic_field_info(field);
      assertEquals(stringWidth(value()), height * width, `seed ${seed}`);
      const shown = screen.lines().join("").replaceAll(" ", "");
      assert(value().replaceAll(" ", "").includes(shown), `seed ${seed}`);
      const { row, col } = screen.terminal.cursor;
      assert(
        row < rows && col < cols && screen.terminal.cell(row, col).text !== "",
        `seed ${seed}`,
      );
    }
    f.unpost_form(form);
  }
});

testScreen("a password never reaches the terminal, and a control never acts on it", (screen) => {
  const secret = posted(1, 12, { off: f.O_PUBLIC, text: "zz" });
  secret.send("zzz", f.REQ_NEXT_FIELD);
  f.set_field_back(secret.field, c.A_UNDERLINE);
  screen.lines();
  assertEquals([screen.output.includes("z"), secret.value().trim()], [false, "zzzzz"]);
  f.unpost_form(secret.form);

  posted(1, 12, { text: "\x1b[2J\0\x9b\nx" });
  assertEquals(screen.lines()[0], "^[[2J^@~[ x");
});

testScreen("copies and links of a field can be read, checked and grown", () => {
  const { field, form, send } = posted(1, 3, { off: f.O_STATIC, text: "12" });
  f.set_field_type(field, f.TYPE_INTEGER, 4, 0, 0);
  const [copy, link] = [f.dup_field(field, 1, 0), f.link_field(field, 2, 0)];
  send(f.REQ_END_LINE, "3", f.REQ_VALIDATION);
  assertEquals([copy, link].map((each) => f.field_buffer(each, 0)), ["12 ", "0123  "]);
  assertEquals(f.field_arg(copy), { precision: 4, min: 0, max: 0 });
  f.unpost_form(form);
  f.free_form(form);
  f.free_field(field);
  f.set_field_buffer(link, 0, "1234567");
  assertEquals(f.field_buffer(link, 0), "1234567  ");
});

testScreen("moving by direction from a field that is not active comes to an end", () => {
  const fields = [0, 1].map((row) => f.new_field(1, 2, row, 0, 0, 0));
  const form = f.new_form(fields);
  f.set_current_field(form, fields[0]);
  f.field_opts_off(fields[0], f.O_ACTIVE);
  f.post_form(form);
  const after = (request) => (f.form_driver(form, request), f.field_index(f.current_field(form)));
  assertEquals([f.REQ_LEFT_FIELD, f.REQ_DOWN_FIELD].map(after), [0, 1]);
});

testScreen("a type's arguments are made in order, copied and freed", () => {
  const events = [];
  const oneOf = f.new_fieldtype(
    null,
    (code, arg) => arg.letters.includes(String.fromCodePoint(code)),
  );
  f.set_fieldtype_arg(
    oneOf,
    (args) => ({ letters: args.shift() }),
    (arg) => (events.push(`copy ${arg.letters}`), { ...arg }),
    (arg) => void events.push(`free ${arg.letters}`),
  );
  const { field, send, value } = posted(1, 6);
  f.set_field_type(field, f.link_fieldtype(oneOf, oneOf), "ab", "日");
  assertEquals(f.field_arg(field), [{ letters: "ab" }, { letters: "日" }]);
  send("axb日本");
  assertEquals(value(), "ab日  ");
  f.free_field(f.dup_field(field, 1, 0));
  assertEquals(events, ["copy ab", "copy 日", "free ab", "free 日"]);
});

testScreen("each built-in type lets in its own characters", () => {
  const types = [
    [[f.TYPE_ALPHA, 0], "aÉ"],
    [[f.TYPE_ALNUM, 0], "aÉ1"],
    [[f.TYPE_INTEGER, 0, 0, 0], "1-"],
    [[f.TYPE_NUMERIC, 0, 0, 0], "1-+."],
    [[f.TYPE_IPV4], "1."],
    [[f.TYPE_ENUM, ["a"], false, false], "aÉ1-+. "],
    [[f.TYPE_REGEXP, "a"], "aÉ1-+. "],
  ];
  for (const [type, accepted] of types) {
    const { field, send } = posted(1, 12);
    f.set_field_type(field, ...type);
    assertEquals(
      [..."aÉ1-+. "].filter((character) => send(character) === f.E_OK).join(""),
      accepted,
    );
  }
});

testScreen("types take a RegExp and bigints, and refuse arguments that they cannot use", () => {
  const { field, send } = posted(2, 12, { off: f.O_PASSOK | f.O_WRAP, text: "9007199254740993" });
  f.set_field_type(field, f.TYPE_INTEGER, 0, 0n, 9007199254740992n);
  assertEquals(send(f.REQ_VALIDATION), f.E_INVALID_FIELD);
  f.set_field_type(field, f.TYPE_REGEXP, /\d+/g);
  assertEquals([send(f.REQ_VALIDATION), send(f.REQ_VALIDATION)], [f.E_OK, f.E_OK]);
  for (
    const type of [[f.TYPE_ENUM, "ab"], [f.TYPE_ENUM, [1]], [f.TYPE_ALPHA, "3"], [
      f.TYPE_NUMERIC,
      1e9,
    ], [f.TYPE_REGEXP]]
  ) {
    assertEquals(f.set_field_type(field, ...type), f.E_SYSTEM_ERROR);
  }
  assert(f.field_type(field) === f.TYPE_REGEXP);
});

testScreen("handles hold nothing, freed ones are refused, and so are absurd sizes", () => {
  const { field, form } = posted(1, 2);
  assertEquals([field, form, f.TYPE_ALPHA].flatMap(Reflect.ownKeys), []);
  assertEquals([f.unpost_form(form), f.free_form(form), f.free_field(field)], [0, 0, 0]);
  const results = [
    f.post_form(form),
    f.form_driver(form, "a"),
    f.set_field_pad(field, "."),
    f.set_field_buffer(field, 0, ""),
  ];
  assert(results.every((result) => result === f.E_BAD_ARGUMENT));
  assertEquals([f.field_pad(null), f.field_buffer(field, 0)], [0x20, null]);
  assertEquals(f.field_buffer(f.new_field(1, 1, 0, 0, 0, 0), "length"), null);
  for (const size of [NaN, Infinity, 2 ** 31, 30_000]) {
    assertEquals(f.new_field(size, size, 0, 0, 0, 0), null);
  }
});

testScreen("a wrap can push on through any number of rows", () => {
  const { send, value } = posted(2, 3, { off: f.O_STATIC, text: ` a ${"xyz".repeat(30_000)}` });
  assertEquals(send("b"), f.E_OK);
  assertEquals(value().trimEnd(), `b  a  ${"xyz".repeat(30_000)}`);
});
