// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// Random forms, which tests/eti/player.ts plays through both libraries. Each fault of ncurses that
// is steered round here is pinned in differences.ts.

import { A_BOLD, KEY_CODE_YES, KEY_MOUSE, OK } from "../../lib/curses/mod.ts";
import * as f from "../../lib/form/mod.ts";
import { frame, randomAttributes, randomClick, randomText } from "../eti/parts.ts";

const WORDS = ["ab", "abc", "Abd", "b", "ba 1", "c"];
const RARELY_OTHER = [
  f.O_VISIBLE,
  f.O_ACTIVE,
  f.O_PUBLIC,
  f.O_EDIT,
  f.O_NO_LEFT_STRIP,
  f.O_EDGE_INSERT_STAY,
];
const OFTEN_OFF = [f.O_WRAP, f.O_BLANK, f.O_AUTOSKIP, f.O_NULLOK, f.O_PASSOK, f.O_STATIC];

/** Returns what may be typed for a type, since ncursesw lets anything in, and the type's arguments. */
function randomType({ eti, random }) {
  // Its least width for a word is one short, too.
  const range = () => [random.between(-20, 5), random.between(-5, 200)];
  return random.pick([
    () => ["abA", eti.TYPE_ALPHA, random.below(2)],
    () => ["ab12", eti.TYPE_ALNUM, random.below(2)],
    () => ["aabbAcd 1", eti.TYPE_ENUM, WORDS, random.below(2), random.below(2)],
    () => ["01125-", eti.TYPE_INTEGER, random.below(4), ...range()],
    () => ["01125-+.", eti.TYPE_NUMERIC, random.below(3), ...range()],
    () => ["ab1 ", eti.TYPE_REGEXP, random.pick(["^[ab]* *$", "[[:digit:]]", "^(a|b1)+"])],
  ])();
}

/** A form of random fields, and random things done to it. */
class RandomForm {
  fields = [];
  /** For a linked field, the one that it was linked to. */
  models = new Map();
  alphabets = new Map();
  isOverlaying = false;

  constructor(stage, letters, { hasTypes = false } = {}) {
    Object.assign(this, { stage, letters, hasTypes, random: stage.random, eti: stage.eti });
    this.call = stage.call.bind(stage);
    this.addFields();
    this.form = stage.name(this.call("new_form", this.fields), "form");
    const { eti, form } = this;
    for (const hook of ["field_init", "field_term", "form_init", "form_term"]) {
      eti[`set_${hook}`](form, () => {
        stage.note(hook, [this.current, eti.form_page(form), eti.form_driver(form, 0x61)]);
      });
    }
    this.win = frame(stage, "form", form, this.call("scale_form", form));
    this.call("post_form", form);
  }

  get current() {
    return this.eti.current_field(this.form);
  }

  has(options, field = this.current) {
    return (this.eti.field_opts(field) & options) === options;
  }

  /** Adds fields that do not overlap, in a shuffled order, on one page or several. */
  addFields() {
    const { random, call, fields } = this;
    let free = [];
    for (let index = 0, count = random.between(1, 7); index < count; index++) {
      const startsPage = free.length === 0 || random.oneIn(5);
      if (startsPage) free = [0, 1, 2, 3, 4, 5, 6, 7, 8];
      const [slot] = free.splice(random.below(free.length), 1);
      const place = [Math.floor(slot / 3) * 3, slot % 3 * 11 + random.below(2)];
      const size = [random.pick([1, 1, 1, 2, 3]), random.between(1, 9)];
      const model = index > 0 && random.oneIn(6) && random.pick(this.originals);
      const field = model
        ? call("link_field", model, ...place)
        : call("new_field", ...size, ...place, random.pick([0, 0, 0, 1, 3]), 1);
      if (model) this.models.set(field, model);
      fields.push(this.stage.name(field, `field${index}`));
      call("set_new_page", field, startsPage);
      this.setUp(field);
    }
  }

  /** ncursesw 6.4 cannot grow a linked field, and crashes on reading its buffer, as types do. */
  get originals() {
    return this.fields.filter((field) => !this.models.has(field));
  }

  setUp(field) {
    const { random, call } = this;
    this.setOptions(field);
    if (random.oneIn(2)) call("set_max_field", field, random.below(14));
    if (random.oneIn(2)) call("set_field_just", field, random.below(4));
    if (random.oneIn(2)) call("set_field_fore", field, randomAttributes(random));
    if (random.oneIn(2)) call("set_field_back", field, randomAttributes(random));
    if (random.oneIn(3)) call("set_field_pad", field, random.pick("_~").charCodeAt(0));
    if (this.models.has(field)) call("set_field_type", field, null);
    else if (this.hasTypes && !random.oneIn(4)) {
      const [alphabet, ...type] = randomType(this.stage);
      this.alphabets.set(field, alphabet);
      call("set_field_type", field, ...type);
    }
    if (random.oneIn(2)) this.setText(field, 0);
  }

  setOptions(field) {
    let opts = 0x3ff;
    for (const option of RARELY_OTHER) if (this.random.oneIn(10)) opts ^= option;
    for (const option of OFTEN_OFF) if (this.random.oneIn(3)) opts ^= option;
    this.call("set_field_opts", field, this.models.has(field) ? opts | f.O_STATIC : opts);
  }

  setText(field, buffer) {
    const { random } = this;
    const typeLetters = this.alphabets.get(field);
    const text = typeLetters
      ? randomText(random, random.oneIn(4) ? this.letters : `${typeLetters} `, 4)
      : randomText(random, this.letters, 12);
    // ncurses grows a field by the bytes of its text.
    this.call(
      "set_field_buffer",
      field,
      buffer,
      this.has(f.O_STATIC, field) ? text : text.replace(/[^ -~]/g, "x"),
    );
  }

  /** ncurses shows a new look, and a scrolled field that is entered, only at a later request. */
  restyle(name, field, value) {
    this.call(name, field, value);
    this.call("form_driver", this.form, 0);
  }

  request(low, high) {
    const { call, form, random } = this;
    const code = random.between(low, high);
    // In ncurses the first changes a field that has O_EDIT off, and the second may never return.
    if (code === f.REQ_NEW_LINE && !this.has(f.O_EDIT)) return;
    if (
      code >= f.REQ_LEFT_FIELD && code <= f.REQ_DOWN_FIELD && !this.has(f.O_ACTIVE | f.O_VISIBLE)
    ) return;

    const result = this.has(f.O_EDGE_INSERT_STAY) || random.oneIn(2)
      ? call("form_driver", form, code)
      : call("form_driver_w", form, KEY_CODE_YES, code);
    // ncursesw takes the rest of the row with the word.
    if (code === f.REQ_DEL_WORD && result === f.E_OK) call("form_driver", form, f.REQ_CLR_EOL);
    if (code === f.REQ_OVL_MODE || code === f.REQ_INS_MODE) {
      this.isOverlaying = code === f.REQ_OVL_MODE;
    }
    if (code === f.REQ_INS_CHAR) return { typed: result };
  }

  type() {
    const { call, form, random } = this;
    // Only ncurses' form_driver knows O_EDGE_INSERT_STAY.
    const stays = this.has(f.O_EDGE_INSERT_STAY);
    const code = random.pick(
      stays && !this.hasTypes ? "ab " : this.alphabets.get(this.current) ?? this.letters,
    ).codePointAt(0);
    const isNarrow = code < 0x80 && (stays || random.oneIn(2));
    return {
      typed: isNarrow ? call("form_driver", form, code) : call("form_driver_w", form, OK, code),
    };
  }

  change() {
    const { call, form, random } = this;
    const field = random.pick(this.fields);
    random.pick([
      () => call("set_current_field", form, field),
      () => call("set_form_page", form, random.between(-1, 2)),
      () => call("set_form_opts", form, random.below(4)),
      () => call("set_field_status", field, false),
      () => call("pos_form_cursor", form),
      () => this.setText(field, random.pick([0, 0, 1, 2])),
      () => this.setOptions(field),
      () => this.restyle("set_field_just", field, random.below(4)),
      () =>
        this.restyle(
          random.pick(["set_field_fore", "set_field_back"]),
          field,
          randomAttributes(random),
        ),
    ])();
  }

  async click() {
    // A click on a field skips ncurses' check and hooks, and drops what was typed.
    if (this.call("form_driver", this.form, f.REQ_VALIDATION) !== f.E_OK) return;
    await randomClick(this.stage, 12, 36);
    const start = this.stage.steps.length;
    this.call("form_driver", this.form, KEY_MOUSE);
    const [result, ...hooks] = this.stage.steps.splice(start).reverse();
    this.stage.steps.push(result, ...hooks.filter(({ label }) => label.startsWith("form")));
    return { hasEntered: true };
  }

  repost() {
    this.call("unpost_form", this.form);
    this.stage.look(this.win);
    this.change();
    this.call("post_form", this.form);
  }

  step() {
    const request = (low, high) => () => this.request(low, high);

    const weighted = [
      [42, () => this.type()],
      [9, request(f.REQ_NEXT_PAGE, f.REQ_DOWN_FIELD)],
      [18, request(f.REQ_NEXT_CHAR, f.REQ_DOWN_CHAR)],
      [12, request(f.REQ_NEW_LINE, f.REQ_INS_MODE)],
      [9, request(f.REQ_SCR_FLINE, f.REQ_PREV_CHOICE + 1)],
      [this.hasTypes ? 12 : 0, request(f.REQ_VALIDATION, f.REQ_PREV_CHOICE)],
      [6, () => this.change()],
      [2, () => this.click()],
      [1, () => this.repost()],
    ];
    return this.random.pick(weighted.flatMap(([weight, step]) => Array(weight).fill(step)))();
  }

  /**
   * Whether typing has met a wrap that spoils text in ncurses: one that pushes a full * row, one that is refused in overlay mode, or one that grows the field at its first edit.
   */
  hasMetBadWrap(field, result, hasGrownAtOnce) {
    const [rows, cols] = this.eti.dynamic_field_info(field);
    if (result === undefined || rows === 1 || !this.has(f.O_WRAP, field)) return false;
    const lines = this.eti.field_buffer(this.models.get(field) ?? field, 0).match(
      new RegExp(`.{${cols}}`, "gu"),
    );
    const isRefused = result === f.E_REQUEST_DENIED;
    const wrapping = isRefused ? 0 : lines.findIndex((line) => / \S+$/.test(line));
    const pushesWholeRow = wrapping >= 0 &&
      lines.slice(wrapping + 1).some((line) => !line.endsWith(" "));
    return pushesWholeRow || (isRefused && this.isOverlaying) || hasGrownAtOnce;
  }

  record() {
    const { eti, form, current, stage } = this;
    stage.look(this.win);
    stage.note("state", [
      current,
      `${eti.field_info(current)} ${eti.dynamic_field_info(current)} ${
        eti.field_opts(current).toString(16)
      }`,
      eti.form_cursor(form),
      +eti.data_ahead(form) + 2 * eti.data_behind(form),
      this.fields.map((field) => +eti.field_status(field)).join(""),
      this.originals.map((field) => eti.field_buffer(field, 0)),
    ]);
  }

  async play(count) {
    const { eti, stage } = this;
    const rowsOf = (field) => eti.dynamic_field_info(field)[0];
    // Where the cursor has to rest in an invisible field, ncurses can show its text.
    for (let wasTyping = false; count > 0 && this.has(f.O_VISIBLE); count--) {
      this.record();
      const [field, start] = [this.current, stage.steps.length];
      const rows = rowsOf(field);
      const { typed, hasEntered } = await this.step() ?? {};
      if (this.hasMetBadWrap(field, typed, !wasTyping && rowsOf(field) > rows)) {
        stage.steps.length = start;
        return;
      }
      const hasMoved = hasEntered ||
        stage.steps.slice(start).some(({ label }) => label === "field_init");
      const { current } = this;
      if ((hasMoved || rowsOf(field) > rows) && rowsOf(current) > eti.field_info(current)[0]) {
        this.restyle("set_field_back", current, eti.field_back(current) ^ A_BOLD);
      }
      wasTyping = typed === f.E_OK && !hasMoved && rowsOf(field) === rows;
    }
  }
}

export const plain = (stage) => new RandomForm(stage, [..."abcdef_  "]).play(200);
export const accented = (stage) => new RandomForm(stage, [..."aéñЖλ→  "]).play(200);
export const typed = (stage) =>
  new RandomForm(stage, [..."abAc1205-.  "], { hasTypes: true }).play(200);

/** Double-width text, with the requests in which ncursesw counts its columns rightly. */
export function wide(stage) {
  const { random, eti } = stage;
  const call = stage.call.bind(stage);
  const letters = [..."aé日本語"];
  const fields = [0, 1, 2].map((row) => {
    const field = stage.name(call("new_field", 1, 36, row, 1, 0, 0), `field${row}`);
    call("set_field_fore", field, randomAttributes(random));
    call("set_field_back", field, randomAttributes(random));
    call("set_field_buffer", field, 0, randomText(random, letters, 3));
    return field;
  });
  const form = stage.name(call("new_form", fields), "form");
  call("post_form", form);

  const requests = [
    "NEXT_FIELD",
    "PREV_FIELD",
    "DEL_PREV",
    "DEL_CHAR",
    "CLR_EOL",
    "CLR_FIELD",
    "VALIDATION",
    "BEG_LINE",
    "NEXT_CHAR",
    "RIGHT_CHAR",
  ];
  for (let count = 0; count < 30; count++) {
    if (random.oneIn(2)) call("form_driver_w", form, OK, random.pick(letters).codePointAt(0));
    else call("form_driver", form, f[`REQ_${random.pick(requests)}`]);
    // ncurses' refresh can garble a wide character that moves by one column.
    stage.c.clearok(stage.c.stdscr, true);
    stage.look();
    stage.note("buffers", fields.map((field) => eti.field_buffer(field, 0).trimEnd()));
  }
}

/** Each built-in type's verdict on random texts, and what it makes of them. */
export function checks(stage) {
  const { random, eti } = stage;
  const field = eti.new_field(1, 8, 0, 0, 0, 0);
  eti.field_opts_off(field, f.O_NULLOK | f.O_PASSOK);
  const form = eti.new_form([field]);
  eti.post_form(form);
  for (let count = 0; count < 100; count++) {
    const [alphabet, ...type] = random.oneIn(7) ? ["", eti.TYPE_IPV4] : randomType(stage);
    const numbers = Array.from(
      { length: random.pick([3, 4, 4, 4, 5]) },
      () => random.pick([0, 1, 1, 2, 7, 255, 256, ""]),
    );
    const text = alphabet
      ? randomText(random, alphabet.repeat(3) + " xé", random.pick([2, 4, 8]))
      : numbers.join(".");
    eti.set_field_type(field, ...type);
    eti.set_field_buffer(field, 0, random.pick(["", "", " "]) + text);
    const before = eti.field_buffer(field, 0);
    const request = random.pick([
      f.REQ_VALIDATION,
      f.REQ_VALIDATION,
      f.REQ_NEXT_CHOICE,
      f.REQ_PREV_CHOICE,
    ]);
    const name = Object.keys(f).find((name) => name.startsWith("TYPE") && eti[name] === type[0]);
    stage.note(`${name} ${type.slice(1)} ${f.form_request_name(request)} [${before}]`, [
      eti.form_driver(form, request),
      eti.field_buffer(field, 0),
    ]);
  }
}
