// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// Reads the parameters of the classic routines from their source.

import { filesUnder } from "../../support/files.ts";
import { ROOT } from "../../support/pty.ts";

/** For each entry point, the folders that hold its routines. */
export const ENTRIES = {
  curses: ["curses", "termlib"],
  menu: ["menu"],
  form: ["form"],
  slang: ["slang"],
};

const DECLARATION = /^export (?:async )?function (\w+)(?:<.*>)?\(([^]*?)\): [^\n]*\{\}?$/gm;
const PARAMETER = /(?:^|,)\s*(?:\.\.\.)?(\w+)\??: ([^,=]*)/g;

function parametersIn(list) {
  // Callbacks and structures have members of their own.
  const flat = list.replace(/\(\w+: [^()]*\) => [\w |]+|\{.*?\}/g, "Other");
  return [...flat.matchAll(PARAMETER)].map(([, name, type]) => ({ name, type: type.trim() }));
}

/** Returns an entry's module, and the parameters of each routine that it exports. */
export async function routinesOf(entry) {
  const module = await import(`${ROOT}lib/${entry}/mod.ts`);
  const files = ENTRIES[entry].flatMap((folder) => filesUnder(`lib/${folder}`));
  const source = files.map((path) => Deno.readTextFileSync(ROOT + path)).join("\n");
  const declared = [...source.matchAll(DECLARATION)].filter(([, name]) => name in module);
  return {
    module,
    routines: new Map(declared.map(([, name, list]) => [name, parametersIn(list)])),
  };
}

/** Whether C has a pointer here, for which a program may write `NULL` as 0. */
export function isPointer({ name, type }) {
  // Where a `chtype` or an `Int` serves too, 0 is a number.
  const isOptions = /opts$/.test(name) && type !== "Int";
  return isOptions || (/null|LineCharacter/.test(type) && !/chtype|\bInt\b/.test(type));
}

/** Whether C has an integer or a `bool` here. A `cchar_t` and a stream are pointers there. */
export function isInteger({ type }) {
  return /\b(number|boolean|Int|chtype)\b/.test(type) && !/cchar_t|Stream|ArrayLike/.test(type);
}
