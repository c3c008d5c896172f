// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// Writes the recorder's wrapper for each prototype that `cc -aux-info` lists.

/** What recorder.c wraps itself, what draws nothing, and what takes pointers to the program's own. */
const UNWRAPPED = new RegExp([
  "^_|_sp$|trace|printw|scanw|^napms|^ripoffline|^typeahead|^exit_|^new_prescr|^mcprint",
  "^use_(window|screen|extended|legacy)|etcchar|userptr|^(ceiling|ground)_panel",
  "^ti?parm|^tgoto|^COLOR_PAIR|^PAIR_NUMBER|^curses_version",
].join("|"));
const DRAWS_FRAME =
  /^(w?refresh|prefresh|doupdate|[wp]?echo(char|_wchar)|slk_(refresh|clear|restore)|putp|tputs|mvcur|vid_?attr)$/;
const SETS_GLOBALS = /^(initscr|newterm|set_term|start_color|resize_?term)$/;

/** The routines that wait for a key. */
export const READS = /^(mv)?w?(getch|get_wch|getn?str|getn?_wstr)$/;

const NULL = `LOG("null")`;
const number = (value) => `LOG("%ld", (long) ${value})`;
const pointee = (value) => `if (!log_null(${value})) ${number(`*${value}`)}`;

/** Returns the C that logs a parameter: as an argument (`given`), as a result (`filled`), or both. */
function logging(name, type, value, count) {
  const isConst = type.startsWith("const ");
  const bare = type.replace("const ", "");
  function array(log) {
    if (isConst) return { given: `${log}((void *) ${value}, ${count})` };
    const limit = /cells|chtypes/.test(log) ? count : -1;
    return { filled: `${log}((void *) ${value}, result == ERR ? 0 : ${limit})` };
  }

  if (/^(WINDOW|PANEL|SCREEN)/.test(bare)) return { given: `log_pointer(${value})` };
  if (bare === "FILE *" || (/^tget(ent|str)$/.test(name) && !isConst)) return { given: NULL };
  if (/OUTC|\(\*\)/.test(type)) return { given: `LOG("\\"putc\\"")` };
  if (bare === "void *") return { given: pointee(`(int *) ${value}`) };
  if (!type.includes("*")) return { given: number(value) };
  if (bare === "char *") return array("log_bytes");
  if (bare === "chtype *") return array("log_chtypes");
  if (/^w(char|int)_t/.test(bare) && /str|set$/.test(name)) return array("log_wide");
  if (bare === "cchar_t *" && name.includes("str")) return array("log_cells");
  if (bare === "cchar_t *") {
    return { [isConst || name === "wunctrl" ? "given" : "filled"]: `log_cell(${value})` };
  }
  if (bare === "MEVENT *") {
    return { [name === "ungetmouse" ? "given" : "filled"]: `log_event(${value})` };
  }
  return { given: name.includes("trafo") && number(`old_${value}`), filled: pointee(value) };
}

function loggingOfResult(type) {
  if (type === "void") return NULL;
  if (type.includes("wchar_t *")) return "log_wide(result, -1)";
  if (type.includes("char *")) return "log_bytes(result, -1)";
  return type.includes("*") ? "log_pointer(result)" : number("result");
}

/** Returns the window whose cursor is compared after a call. */
function watchedWindow(name, windows) {
  if (/^(delwin|delscreen|dupwin)$/.test(name)) return "NULL";
  return windows.at(-1) ?? (/screen|term|panel|ti?get/.test(name) ? "NULL" : "stdscr");
}

function wrapper(returned, name, types) {
  const values = types.map((_, index) => `arg${index}`);
  const ofType = (pattern) => values.filter((_, index) => pattern.test(types[index]));
  const isCounted = /n_?w?(ch)?str/.test(name) && !/^(mv)?w?in_?w?(ch)?str$/.test(name);
  const count = isCounted ? ofType(/int$/).at(-1) : -1;
  const logs = types.map((type, index) => logging(name, type, values[index], count));
  const list = (kind) => logs.map((log) => log[kind]).filter(Boolean).join(`; LOG(","); `);
  const windows = ofType(/WINDOW/);
  const changed = name.includes("trafo") ? ofType(/^int \*/) : [];
  const isVoid = returned === "void";

  return `
${returned} (${name})(${types.map((type, index) => `__typeof__(${type}) ${values[index]}`)}) {
  static __typeof__(&${name}) real;
  if (!real) real = REAL(${name});
  if (!is_recording()) return real(${values});
  ${["stdscr", ...windows].map((win) => `log_changed_look(${win});`).join(" ")}
  ${changed.map((value) => `int old_${value} = *${value};`).join(" ")}
  depth++;
  reading = ${READS.test(name) ? "READING" : "NOT_READING"};
  ${isVoid ? "" : `${returned} result = `}real(${values});
  reading = NOT_READING;
  depth--;
  int error = errno;
  LOG("{\\"name\\":\\"${name}\\",\\"args\\":["); ${list("given")};
  LOG("],\\"result\\":"); ${loggingOfResult(returned)};
  LOG(",\\"filled\\":["); ${list("filled")}; LOG("]");
  ${returned.startsWith("WINDOW") ? "note_look(result);" : ""}
  end_call(${watchedWindow(name, windows)}, ${READS.test(name) || DRAWS_FRAME.test(name)});
  ${SETS_GLOBALS.test(name) ? "log_globals();" : ""}
  errno = error;
  return ${isVoid ? "" : "result"};
}`;
}

/** Returns the wrappers, as C. */
export function wrappersFor(auxInfo) {
  const prototype =
    /^\/\* \S*(?:curses|panel|unctrl|termcap|recorder)\.[ch]:\d+:\wC \*\/ extern (.*?) ?(\w+) \((.*)\);/gm;
  const wrappers = new Map();
  for (const [, returned, name, parameters] of auxInfo.matchAll(prototype)) {
    if (UNWRAPPED.test(name)) continue;
    wrappers.set(
      name,
      wrapper(returned, name, parameters === "void" ? [] : parameters.split(", ")),
    );
  }
  return [...wrappers.values()].join("\n");
}
