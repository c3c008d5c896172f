// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// Where forms deliberately differ from ncurses 6.4, as docs/differences.md lists. Both sides are pinned.

import { BUTTON1_CLICKED, KEY_MOUSE, OK } from "../../lib/curses/mod.ts";
import * as f from "../../lib/form/mod.ts";
import { differs, rowsShown } from "../eti/parts.ts";

/** Posts a form with a field of this text, and a second field. Strings given to `send` are typed. */
function posted({ eti }, text, { rows = 1, cols = 8, offscreen = 0, off = 0, on = 0 } = {}) {
  const field = eti.new_field(rows, cols, 0, 0, offscreen, 0),
    other = eti.new_field(1, 3, 5, 0, 0, 0);
  eti.set_field_opts(field, 0x3ff & ~(off | f.O_BLANK) | on);
  eti.set_field_buffer(field, 0, text);
  const form = eti.new_form([field, other]);
  eti.post_form(form);
  function send(...keys) {
    const results = keys.flatMap((key) =>
      typeof key === "number"
        ? eti.form_driver(form, key)
        : [...key].map((char) => eti.form_driver_w(form, OK, char.codePointAt(0)))
    );
    return results.at(-1);
  }
  const value = () => (send(f.REQ_VALIDATION), eti.field_buffer(field, 0));
  return { eti, field, other, form, send, value };
}

export const characterCheck = differs({ here: "1       ", ncurses: "a1      " }, (stage) => {
  const { eti, field, send, value } = posted(stage, "");
  eti.set_field_type(field, eti.TYPE_INTEGER, 0, 0, 0);
  send("a", 0x31);
  return value();
});

export const leastWidth = differs({ here: f.E_INVALID_FIELD, ncurses: f.E_OK }, (stage) => {
  const { eti, field, send } = posted(stage, "");
  eti.set_field_type(field, eti.TYPE_ALPHA, 3);
  return send("ab", f.REQ_VALIDATION);
});

export const deleteWord = differs({ here: "two     ", ncurses: "        " }, (stage) => {
  const { send, value } = posted(stage, "one two");
  send(f.REQ_DEL_WORD);
  return value();
});

export const newLineWithoutEdit = differs({ here: "ab  ", ncurses: "a b " }, (stage) => {
  const { send, value } = posted(stage, "ab", { rows: 2, cols: 2, off: f.O_EDIT });
  send(f.REQ_NEXT_CHAR, f.REQ_NEW_LINE);
  return value();
});

export const typedControl = differs(
  { here: f.E_UNKNOWN_COMMAND, ncurses: f.E_OK },
  (stage) => posted(stage, "").send("\t"),
);

export const typedAccent = differs({ here: "e\u0301x", ncurses: "ex\u0301" }, (stage) => {
  const { send, value } = posted(stage, "");
  send("e\u0301x");
  return value().trimEnd();
});

export const wideColumns = differs(
  { here: ["日本x   ", 5, 2], ncurses: ["日本x    ", 3, 1] },
  (stage) => {
    const { send, value } = posted(stage, "日本x");
    const column = (...keys) => (send(...keys), stage.c.getcurx(stage.c.stdscr));
    return [value(), column(f.REQ_END_LINE), column(f.REQ_PREV_CHAR, f.REQ_PREV_CHAR)];
  },
);

export const growthByColumns = differs({ here: [1, 8, 0], ncurses: [1, 16, 0] }, (stage) => {
  const { eti, field } = posted(stage, "éééééé", { off: f.O_STATIC });
  return eti.dynamic_field_info(field);
});

export const newlineInText = differs(
  { here: "a  b  ", ncurses: "a     " },
  (stage) => posted(stage, "a\nb", { rows: 2, cols: 3 }).value(),
);

export const wrapOntoFullRow = differs(
  { here: "x  e  abcf  ", ncurses: "x  e  ab cf " },
  (stage) => {
    const { send, value } = posted(stage, " e abcf", { rows: 4, cols: 3 });
    send("x");
    return value();
  },
);

export const refusedWrapInOverlay = differs({ here: "a bcdef ", ncurses: " bc def " }, (stage) => {
  const { send, value } = posted(stage, "a bcdef", { rows: 2, cols: 4 });
  send(f.REQ_OVL_MODE, "x");
  return value();
});

export const wrapThatGrows = differs({ here: "ab c  d", ncurses: "ab c" }, (stage) => {
  const { send, value } = posted(stage, "ab c", { rows: 2, cols: 3, off: f.O_STATIC });
  send(f.REQ_END_FIELD, f.REQ_NEXT_CHAR, "d");
  return value().replace(/ +$/, "");
});

export const linkedFieldGrows = differs({ here: f.E_OK, ncurses: f.E_SYSTEM_ERROR }, (stage) => {
  const { eti, field } = posted(stage, "");
  const linked = eti.link_field(field, 0, 0);
  eti.field_opts_off(linked, f.O_STATIC);
  return eti.set_field_buffer(linked, 0, "longer than the field");
});

export const clickOnAnotherField = differs(
  { here: ["ab      ", 1], ncurses: ["        ", 0] },
  async (stage) => {
    const { eti, field, form, send } = posted(stage, "");
    let hooks = 0;
    eti.set_field_init(form, () => void hooks++);
    send("ab");
    await stage.click(5, 1, BUTTON1_CLICKED);
    send(KEY_MOUSE);
    return [eti.field_buffer(field, 0), hooks];
  },
);

export const scrolledFieldEnteredAgain = differs({ here: ["a"], ncurses: ["b"] }, (stage) => {
  const { send } = posted(stage, "a b", { cols: 2, offscreen: 1 });
  send(f.REQ_SCR_FLINE, f.REQ_FIRST_FIELD);
  return rowsShown(stage, 1);
});

export const newLookOfScrolledField = differs({ here: ["a."], ncurses: ["a"] }, (stage) => {
  const { eti, field } = posted(stage, "a b", { cols: 2, offscreen: 1 });
  eti.set_field_pad(field, 0x2e);
  return rowsShown(stage, 1);
});

export const invisibleCurrentField = differs({ here: [""], ncurses: ["hi"] }, (stage) => {
  const { eti } = stage;
  const field = eti.new_field(1, 2, 0, 0, 0, 0);
  eti.field_opts_off(field, f.O_VISIBLE | f.O_STATIC);
  eti.set_field_buffer(field, 0, "hidden");
  eti.post_form(eti.new_form([field]));
  return rowsShown(stage, 1);
});

export const edgeStayInWideDriver = differs({ here: ["abc"], ncurses: ["bc"] }, (stage) => {
  posted(stage, "", { cols: 3, off: f.O_STATIC, on: f.O_EDGE_INSERT_STAY }).send("abc");
  return rowsShown(stage, 1);
});
