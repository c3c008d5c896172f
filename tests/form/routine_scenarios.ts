// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// Fixed lists of calls, which tests/eti/player.ts plays through both libraries.

import { A_BOLD, KEY_CODE_YES } from "../../lib/curses/mod.ts";
import * as f from "../../lib/form/mod.ts";

const FORM_GETTERS = `field_count form_fields current_field form_page form_opts form_win form_sub
  form_userptr field_init field_term form_init form_term scale_form data_ahead data_behind
  pos_form_cursor`.split(/\s+/);
const FIELD_GETTERS = `field_info dynamic_field_info field_index field_opts field_just field_fore
  field_back field_pad field_status field_type field_userptr new_page`.split(/\s+/);

/** Every routine on null, on a form with no fields, and in each state that it refuses. */
export function refusals(stage) {
  const { c } = stage;
  const call = stage.call.bind(stage);
  const field = (name, ...args) => stage.name(call("new_field", ...args), name);
  const [a, b, loose] = [
    field("a", 1, 5, 0, 0, 0, 1),
    field("b", 2, 4, 1, 2, 1, 0),
    field("loose", 1, 3, 20, 0, 0, 0),
  ];
  for (let bad = 0; bad < 6; bad++) {
    call(
      "new_field",
      ...[1, 1, 0, 0, 0, 0].map((n, at) => n - (at === bad)),
    );
  }
  const form = stage.name(call("new_form", [a, b]), "form");
  const empty = stage.name(call("new_form", null), "empty");
  call("new_form", []);
  call("new_form", [a]);
  stage.name(c.stdscr, "stdscr");
  const win = stage.name(c.newwin(4, 20, 1, 1), "win");

  const formSetters = [
    ["set_form_win", win],
    ["set_form_sub", null],
    ["set_form_userptr", 5],
    ["form_opts_off", 1],
    ["form_opts_on", 8],
    ["set_current_field", loose],
    ["set_current_field", null],
    ["set_form_page", 1],
    ["set_form_page", 0],
    ["form_driver", f.REQ_NEXT_CHAR],
    ["form_driver", f.MAX_COMMAND + 1],
    ["form_driver", 9],
    ["form_driver", -1],

    ["form_driver_w", KEY_CODE_YES, 300],
    ["form_driver_w", -1, 0],
  ];
  const fieldSetters = [
    ["set_field_just", 4],
    ["set_field_just", 1],
    ["set_field_fore", 0x41],
    ["set_field_back", A_BOLD],
    ["set_field_pad", 7],
    ["set_field_pad", 0x2e],
    ["set_field_userptr", 3],
    ["set_max_field", -1],
    ["set_max_field", 2],
    ["set_max_field", 9],
    ["set_new_page", false],
    ["move_field", 20, 1],
    ["move_field", -1, 0],
    ["field_opts_on", 0x10000],
    ["field_opts_off", f.O_BLANK],
    ["set_field_buffer", 1, "one"],
    ["set_field_buffer", 0, null],
    ["set_field_buffer", -1, ""],
    ["field_buffer", 1],
    ["field_buffer", 2],
    ["set_field_status", true],
    ["dup_field", -1, 0],
    ["link_field", 0, -1],
  ];
  function tryAll(target, getters, setters) {
    for (const name of getters) call(name, target);
    for (const [name, ...args] of setters) call(name, target, ...args);
    for (const name of getters) call(name, target);
  }
  for (const target of [empty, form]) {
    tryAll(target, FORM_GETTERS, formSetters);
    for (const name of ["unpost_form", "post_form", "post_form"]) call(name, target);
    tryAll(target, FORM_GETTERS, formSetters);
  }
  for (const target of [a, b, loose]) tryAll(target, FIELD_GETTERS, fieldSetters);
  stage.look();
  tryAll(null, FORM_GETTERS, []);
  for (
    const name of ["post_form", "unpost_form", "free_form", "free_field", "unfocus_current_field"]
  ) call(name, null);
  tryAll(call("dup_field", a, 3, 3), FIELD_GETTERS, []);
  tryAll(call("link_field", b, 3, 3), FIELD_GETTERS, []);

  for (const name of ["form_driver", "set_form_fields", "set_form_page"]) call(name, null, 0);
  stage.eti.set_field_term(form, () => {
    for (const name of ["post_form", "unpost_form", "free_form"]) call(name, form);
    call("set_current_field", form, b);
    call("set_form_page", form, 0);
  });
  call("form_driver", form, f.REQ_FIRST_FIELD);
  stage.eti.set_field_term(form, null);
  call("set_field_buffer", b, 0, "a\x01\tb");
  call("field_buffer", b, 0);

  call("form_driver", form, 0x78);
  for (const name of ["unfocus_current_field", "unfocus_current_field", "current_field"]) {
    call(name, form);
  }
  call("form_driver", form, 0x79);
  call("pos_form_cursor", form);
  call("set_current_field", form, b);
  call("field_buffer", a, 0);
  stage.look();

  call("free_field", a);
  call("free_form", form);
  call("set_form_fields", form, [loose]);
  call("unpost_form", form);
  for (const fields of [[loose, b], null, [b, loose]]) {
    call("set_form_fields", form, fields);
    tryAll(form, FORM_GETTERS, []);
  }
  call("post_form", form);
  call("free_field", a);
  call("free_form", form);
  call("field_index", b);

  tryAll(null, FIELD_GETTERS, fieldSetters);
  tryAll(call("new_field", 1, 1, 0, 0, 0, 0), FIELD_GETTERS, []);
  call("set_form_opts", null, 0);
  call("form_opts", call("new_form", null));
  for (let code = 510; code < 571; code++) {
    call("form_request_by_name", call("form_request_name", code)?.toLowerCase());
  }
}

/** Types of the program's own, alone and linked with others. */
export function customTypes(stage) {
  const { eti } = stage;
  const call = stage.call.bind(stage);
  const textOf = (field) => eti.field_buffer(field, 0).trim();
  const step = (by) => (field) =>
    /^\d+$/.test(textOf(field)) && eti.set_field_buffer(field, 0, `${+textOf(field) + by}`) === 0;
  function isEven(field) {
    stage.note("checked", textOf(field));
    return /^\d*[02468]$/.test(textOf(field));
  }
  call("new_fieldtype", null, null);
  const even = stage.name(call("new_fieldtype", isEven, (code) => code !== 0x20), "even");
  const anything = stage.name(call("new_fieldtype", null, () => true), "anything");
  call("set_fieldtype_choice", even, step(2), null);
  call("set_fieldtype_choice", even, step(2), step(-2));
  call("set_fieldtype_arg", null, () => 1, null, null);
  call("set_fieldtype_arg", even, null, null, null);
  call("link_fieldtype", even, null);
  const link = (name, ...parts) => stage.name(call("link_fieldtype", ...parts), name);
  const evenOrWord = link("evenOrWord", even, eti.TYPE_ENUM);
  const wordOrNumber = link("wordOrNumber", eti.TYPE_ENUM, eti.TYPE_INTEGER);
  const nested = link("nested", evenOrWord, eti.TYPE_ALPHA);

  const field = stage.name(call("new_field", 1, 6, 0, 0, 0, 0), "field");
  call("field_opts_off", field, f.O_PASSOK);
  const form = stage.name(call("new_form", [field]), "form");
  call("post_form", form);
  const words = [["none", "all"], 0, 0];
  for (
    const [type, ...args] of [[even], [anything], [evenOrWord, ...words], [
      wordOrNumber,
      ...words,
      3,
      0,
      50,
    ], [nested, ...words, 0]]
  ) {
    stage.note("set_field_type", eti.set_field_type(field, type, ...args));
    call("field_type", field);
    for (const text of ["", "12", "13", "70", "n", "all", "zz", "?"]) {
      for (
        const request of [f.REQ_VALIDATION, f.REQ_NEXT_CHOICE, f.REQ_PREV_CHOICE, f.REQ_INS_CHAR]
      ) {
        call("set_field_buffer", field, 0, text);
        call("form_driver", form, request);
        call("field_buffer", field, 0);
        stage.look();
      }
    }
  }
  for (const type of [even, nested, wordOrNumber, null]) call("free_fieldtype", type);
  stage.note("built in", eti.free_fieldtype(eti.TYPE_IPV4));
  call("set_field_type", field, null);
  for (const type of [evenOrWord, nested, evenOrWord, even]) call("free_fieldtype", type);
}

/** POSIX expressions whose spelling differs from JavaScript's, and some that are malformed. */
export function expressions(stage) {
  const { eti } = stage;
  const field = eti.new_field(1, 4, 0, 0, 0, 0);
  eti.field_opts_off(field, f.O_PASSOK);
  const form = eti.new_form([field]);
  eti.post_form(form);
  const sources = String
    .raw`^[]a]+ ^[^]a] [\] [a\-z] ^[[:upper:][:digit:]_]+ ^[[:alpha:]]{2} [[:punct:]]
    ^a{,2}b ^a+?b ^(a|b)\1 \.\- a} ] \<b a\> ^\w\W ^[a-c-]+\s*$ [[.-.]] [[=a=]] ^.{4}$ é [[:space:]]$
    ( [a [[:no:]] a{2,1}`.split(/\s+/);
  for (const source of sources) {
    const status = eti.set_field_type(field, eti.TYPE_REGEXP, source);
    const verdicts = status !== 0
      ? []
      : ["a", "]a", "\\", "b", "aab", "A1_", "éa", ".-", "a}", "a b", "a-c", "bb", "abcd"].map(
        (text) => {
          eti.set_field_buffer(field, 0, text);
          return eti.form_driver(form, f.REQ_VALIDATION) === 0 ? text : "";
        },
      );
    stage.note(source, [status, verdicts]);
  }
}

/** `O_DYNAMIC_JUSTIFY` and `O_INPUT_LIMIT`, which the random forms leave off. */
export function extensions(stage) {
  const call = stage.call.bind(stage);
  const fields = [0, 1, 2, 3].map((row) => {
    const field = stage.name(call("new_field", 1, 6, row, 0, 0, 0), `field${row}`);
    call("set_field_opts", field, 0x1ff | f.O_DYNAMIC_JUSTIFY | f.O_INPUT_LIMIT);
    call("set_field_just", field, row);
    call("set_field_buffer", field, 0, " ab");
    return field;
  });
  call("set_field_buffer", fields[0], 0, "a longer text");
  call("set_max_field", fields[0], 8);
  const form = stage.name(call("new_form", fields), "form");
  call("post_form", form);
  for (const field of [...fields, ...fields]) {
    for (const key of [f.REQ_END_LINE, 0x78, f.REQ_NEXT_FIELD]) {
      stage.look();
      call("form_driver", form, key);
    }
    call("field_buffer", field, 0);
    call("dynamic_field_info", field);
  }
}

/** Numbers at each limit of a range and beside it, and each part of an address at its limit. */
export function limits(stage) {
  const { eti } = stage;
  const field = eti.new_field(1, 20, 0, 0, 0, 0);
  eti.field_opts_off(field, f.O_NULLOK | f.O_PASSOK);
  const form = eti.new_form([field]);
  eti.post_form(form);
  function judge(type, args, texts) {
    eti.set_field_type(field, eti[type], ...args);
    for (const text of texts) {
      eti.set_field_buffer(field, 0, text);
      const verdict = eti.form_driver(form, f.REQ_VALIDATION);
      stage.note(`${type} ${args} [${text}]`, [verdict, eti.field_buffer(field, 0).trimEnd()]);
    }
  }

  for (const range of [[-5, 120], [0, 1], [7, 7], [9, 3]]) {
    const around = (step) => range.flatMap((limit) => [limit - step, limit, limit + step]);
    judge("TYPE_INTEGER", [0, ...range], around(1).map(String));
    judge("TYPE_NUMERIC", [2, ...range], around(0.25).map(String));
  }
  const pastLong = [2n ** 63n - 1n, 2n ** 63n, 2n ** 64n + 5n, -(2n ** 63n), -(2n ** 63n) - 1n];
  for (const range of [[0, 0], [0, 9], [-(2n ** 63n), 2n ** 63n - 1n]]) {
    judge("TYPE_INTEGER", [0, ...range], pastLong.map(String));
  }
  judge("TYPE_ENUM", [["ab", 0, "cd"], 0, 0], ["a", "c"]);
  const addresses = [255, 256].flatMap((most) =>
    [0, 1, 2, 3].map((part) => [1, 2, 3, 4].with(part, most).join("."))
  );
  judge("TYPE_IPV4", [], addresses);
  // Only a plain space fills a field.
  judge("TYPE_INTEGER", [0, 0, 0], ["12 ", "12\u00a0", "\u00a012"]);
  judge("TYPE_ENUM", [["ab"], 0, 0], ["ab ", "ab\u00a0"]);
}

/** Fields of which several start at one place: the one that shows, and the order of every move. */
export function stacked(stage) {
  const { eti, random } = stage;
  const fields = Array.from({ length: 6 }, (_, index) => {
    const field = eti.new_field(1, 6, random.below(2), random.below(2) * 8, 0, 0);
    eti.set_field_buffer(field, 0, `text ${index}`);
    return stage.name(field, `field${index}`);
  });
  // The cursor starts in a field that lies apart, since one that has it is drawn over the rest.
  const form = eti.new_form([eti.new_field(1, 6, 3, 0, 0, 0), ...fields]);
  stage.name(form, "form");
  stage.call("post_form", form);
  stage.look();
  for (let count = 0; count < 40; count++) {
    stage.call("form_driver", form, random.between(f.REQ_NEXT_FIELD, f.REQ_DOWN_FIELD));
    stage.call("current_field", form);
  }
}
