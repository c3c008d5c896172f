// A work-alike of tput(1), without `init` and `reset`:
//   deno run -A examples/tput.ts [-T type] [-x] capability [parameter...] ...
//   deno run -A examples/tput.ts [-T type] [-x] -S < commands

import {
  type ErrorReturn,
  type Parameter,
  putp,
  setupterm,
  tigetflag,
  tigetnum,
  tigetstr,
  tparm,
  ttytype,
  use_tioctl,
} from "../lib/curses/terminfo_entry.ts";

const USAGE = "usage: tput [-T type] [-x] (-S | capability [parameter...] ...)";
// The exit codes.
const ABSENT = 1, BAD_USAGE = 2, UNKNOWN_TERMINAL = 3, UNKNOWN_CAPABILITY = 4;

function quit(code: number, message: string): never {
  console.error(`tput: ${message}`);
  Deno.exit(code);
}

/** Reads a number as C does: `0x10` and `020` are 16, and anything else is 0. */
function toNumber(word: string): number {
  return (/^0[0-7]+$/.test(word) ? parseInt(word, 8) : Number(word)) | 0;
}

/** Takes from `words` the parameters that a string asks for. */
function takeParameters(text: string, words: string[]): Parameter[] {
  const count = Math.max(0, ...[...text.matchAll(/%p(\d)/g)].map(([, digit]) => Number(digit)));
  return words.splice(0, count).map((word, index) =>
    new RegExp(`%p${index + 1}%[-:.\\d]*[sl]`).test(text)
      ? String.fromCharCode(...new TextEncoder().encode(word))
      : toNumber(word)
  );
}

/** Carries out the first command of `words`, and removes it. Gives its exit code. */
function perform(words: string[], keepsScrollback: boolean): number {
  const name = words.shift()!;
  if (name === "longname") {
    putp(ttytype.split("|").at(-1)!);
    return 0;
  }
  if (tigetflag(name) !== -1) return tigetflag(name) ? 0 : ABSENT;
  if (tigetnum(name) !== -2) {
    putp(`${tigetnum(name)}\n`);
    return 0;
  }
  const text = tigetstr(name);
  if (text === -1) quit(UNKNOWN_CAPABILITY, `unknown terminfo capability '${name}'`);
  if (text === null) return name === "clear" ? BAD_USAGE : ABSENT;
  const parameters = takeParameters(text, words);
  putp(parameters.length > 0 ? tparm(text, ...parameters) : text);
  if (name === "clear" && !keepsScrollback) putp(tigetstr("E3"));
  return 0;
}

const words = [...Deno.args];
let type: string | null = null, readsCommands = false, keepsScrollback = false;
while (words[0]?.startsWith("-")) {
  const option = words.shift()!;
  if (option === "-S") readsCommands = true;
  else if (option === "-x") keepsScrollback = true;
  else if (option.startsWith("-T")) type = option.slice(2) || (words.shift() ?? "");
  else quit(BAD_USAGE, USAGE);
}
if (!readsCommands && words.length === 0) quit(BAD_USAGE, USAGE);

// LINES and COLUMNS speak of the terminal in TERM, and not of one that -T names.
use_tioctl(type !== null);
type ??= Deno.env.get("TERM") ?? "";
if (type === "") quit(BAD_USAGE, "No value for $TERM and no -T specified");
const status: ErrorReturn = {};
setupterm(type, 1, status);
if (status.value !== 1) quit(UNKNOWN_TERMINAL, `unknown terminal "${type}"`);

if (readsCommands) {
  let failures = 0;
  for (const line of (await new Response(Deno.stdin.readable).text()).split("\n")) {
    const words = line.match(/\S+/g) ?? [];
    while (words.length > 0) if (perform(words, keepsScrollback) !== 0) failures++;
  }
  Deno.exit(failures > 0 ? UNKNOWN_CAPABILITY + failures : 0);
}
while (words.length > 0) {
  const code = perform(words, keepsScrollback);
  if (code !== 0) Deno.exit(code);
}
