// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// The real libslang, behind the same signatures as lib/slang.

/** Parameters, then the result: i is an int, l a long, s a string, p a buffer, a an address
 * and v nothing. */
const SIGNATURES = {
  SLang_buffer_keystring: "si:i",
  SLang_getkey: ":i",
  SLkp_define_keysym: "si:i",
  SLkp_getkey: ":i",
  SLkp_init: ":i",
  SLsmg_char_at: "p:i",
  SLsmg_cls: ":v",
  SLsmg_draw_box: "iiii:v",
  SLsmg_draw_hline: "i:v",
  SLsmg_draw_object: "iii:v",
  SLsmg_draw_vline: "i:v",
  SLsmg_embedded_escape_mode: "i:i",
  SLsmg_erase_eol: ":v",
  SLsmg_erase_eos: ":v",
  SLsmg_fill_region: "iiiii:v",
  SLsmg_forward: "i:v",
  SLsmg_get_column: ":i",
  SLsmg_get_row: ":i",
  SLsmg_gotorc: "ii:v",
  SLsmg_init_smg: ":i",
  SLsmg_normal_video: ":v",
  SLsmg_printf: "ssi:v",
  SLsmg_read_raw: "pi:i",
  SLsmg_refresh: ":v",
  SLsmg_reinit_smg: ":i",
  SLsmg_reset_smg: ":v",
  SLsmg_resume_smg: ":i",
  SLsmg_reverse_video: ":v",
  SLsmg_set_char_set: "i:v",
  SLsmg_set_color: "i:v",
  SLsmg_set_color_in_region: "iiiii:v",
  SLsmg_set_screen_start: "pp:v",
  SLsmg_strbytes: "ppi:i",
  SLsmg_strwidth: "pp:i",
  SLsmg_suspend_smg: ":i",
  SLsmg_touch_lines: "ii:v",
  SLsmg_touch_screen: ":v",
  SLsmg_utf8_enable: "i:i",
  SLsmg_write_char: "i:v",
  SLsmg_write_chars: "pp:v",
  SLsmg_write_color_chars: "pi:v",
  SLsmg_write_nchars: "si:v",
  SLsmg_write_nstring: "si:v",
  SLsmg_write_raw: "pi:i",
  SLsmg_write_string: "s:v",
  SLsmg_write_wrapped_string: "siiiii:v",
  SLtt_add_color_attribute: "il:i",
  SLtt_beep: ":v",
  SLtt_enable_cursor_keys: ":v",
  SLtt_flush_output: ":i",
  SLtt_get_terminfo: ":v",
  SLtt_initialize: "s:i",
  SLtt_narrow_width: ":v",
  SLtt_set_color: "isss:i",
  SLtt_set_color_fgbg: "ill:i",
  SLtt_set_color_object: "il:i",
  SLtt_set_cursor_visibility: "i:i",
  SLtt_set_mono: "isl:i",
  SLtt_set_term_vtxxx: "p:v",
  SLtt_tgetflag: "s:i",
  SLtt_tgetnum: "s:i",
  SLtt_tgetstr: "s:a",
  SLtt_utf8_enable: "i:i",
  SLtt_wide_width: ":v",
  SLtt_write_string: "s:v",
  SLutf8_enable: "i:i",
};
const VARIABLES = `SLsmg_Backspace_Moves SLsmg_Display_Eight_Bit SLsmg_Newline_Behavior
  SLsmg_Scroll_Hash_Border SLsmg_Tab_Width SLtt_Blink_Mode SLtt_Force_Keypad_Init
  SLtt_Has_Alt_Charset SLtt_Ignore_Beep SLtt_Term_Cannot_Insert SLtt_Term_Cannot_Scroll
  SLtt_Try_Termcap SLtt_Use_Ansi_Colors`.split(/\s+/);
const TYPES = { i: "i32", l: "u64", s: "buffer", p: "buffer", a: "pointer", v: "void" };
/** The 32-bit words of an `SLsmg_Char_Type`: a count, five code points and a colour. */
const CELL_WORDS = 7;

const encode = (text) => new TextEncoder().encode(text);

export function openLibslang() {
  const entries = Object.entries(SIGNATURES).map(([name, text]) => [name, ...text.split(":")]);
  const handle = Deno.dlopen(
    "libslang.so.2",
    Object.fromEntries([
      ...entries.map(([name, parameters, result]) => [name, {
        parameters: [...parameters].map((letter) => TYPES[letter]),
        result: TYPES[result],
      }]),
      ...VARIABLES.map((name) => [name, { type: "pointer" }]),
    ]),
  );
  const { symbols } = handle;
  const convert = (value, letter) =>
    letter === "l"
      ? BigInt(value)
      : letter === "s" && value !== null
      ? encode(`${value}\0`)
      : value;
  const c = Object.fromEntries(entries.map(([name, parameters]) => [
    name,
    (...values) => symbols[name](...values.map((value, at) => convert(value, parameters[at]))),
  ]));
  const variable = (name) =>
    new Int32Array(Deno.UnsafePointerView.getArrayBuffer(symbols[name], 4));
  const setters = VARIABLES.map((
    name,
  ) => [`set_${name}`, (value) => void variable(name).fill(value)]);
  const getters = VARIABLES.map((name) => [name, { get: () => variable(name)[0] }]);
  /** Returns the start and the end of a text, as two pointers into one buffer. */
  const range = (text) => {
    const given = typeof text === "string" ? encode(text) : text;
    const bytes = Uint8Array.of(...given, 0);
    return [bytes, bytes.subarray(given.length)];
  };
  const packed = (cells) =>
    Uint32Array.from(cells.flatMap(({ char, color }) => {
      const codes = [...char].map((point) => point.codePointAt(0));
      return [codes.length, ...codes, ...new Array(5 - codes.length).fill(0), color];
    }));
  const cellAt = (words, index) => {
    const [count, ...rest] = words.subarray(index * CELL_WORDS, (index + 1) * CELL_WORDS);
    return { char: String.fromCodePoint(...rest.slice(0, count)), color: rest[5] & 0x7fff };
  };
  const library = {
    ...c,
    ...Object.fromEntries(setters),
    /** The routines as C has them. */
    raw: c,
    /** Loads the library afresh, since it remembers the kinds of terminal that it has met. */
    reopened() {
      handle.close();
      return openLibslang();
    },
    SLsmg_char_at() {
      const words = new Uint32Array(CELL_WORDS);
      return c.SLsmg_char_at(words) === 0 ? cellAt(words, 0) : null;
    },
    SLsmg_read_raw(cells, length) {
      const words = new Uint32Array(CELL_WORDS * (length + 1));
      const count = c.SLsmg_read_raw(words, length);
      for (let index = 0; index < count; index++) cells[index] = cellAt(words, index);
      return count;
    },
    SLsmg_write_raw: (cells, length) => c.SLsmg_write_raw(packed(cells), length),
    SLsmg_write_color_chars: (cells, length) => c.SLsmg_write_color_chars(packed(cells), length),
    SLsmg_write_nchars(text, count) {
      c.SLsmg_write_nchars(text, encode([...text].slice(0, count).join("")).length);
    },
    SLsmg_set_screen_start(row, col) {
      const places = [row, col].map((value) => Int32Array.of(value));
      c.SLsmg_set_screen_start(...places);
      return places.map(([old]) => old);
    },
    SLsmg_strwidth: (text) => c.SLsmg_strwidth(...range(text)),
    SLsmg_strbytes(text, width) {
      const count = c.SLsmg_strbytes(...range(text), width);
      if (typeof text !== "string") return count;
      return new TextDecoder().decode(encode(text).subarray(0, count)).length;
    },
    SLsmg_write_chars: (text, end) => c.SLsmg_write_chars(...range(text.slice(0, end))),
    SLtt_set_term_vtxxx: (isVt100) => c.SLtt_set_term_vtxxx(Int32Array.of(isVt100)),
    SLtt_tgetstr(id) {
      const address = c.SLtt_tgetstr(id);
      if (!address) return null;
      const view = new Deno.UnsafePointerView(address);
      let text = "";
      while (view.getUint8(text.length)) text += String.fromCharCode(view.getUint8(text.length));
      return text;
    },
  };
  return Object.defineProperties(library, Object.fromEntries(getters));
}
