// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// Gives each integer parameter of an entry's routines a zero and a one, written in one of several
// ways, or gives each pointer `NULL`:
//   deno run -A player.ts ENTRY KIND
// It prints what each call sent and did, under a heading that starts with a form feed.

import { sceneFor } from "./scenes.ts";
import { isInteger, isPointer, routinesOf } from "./signatures.ts";

/** For each kind of trial, the parameters that it tries and the values that it gives them. */
const KINDS = {
  numbers: [isInteger, [0, 1]],
  booleans: [isInteger, [false, true]],
  fractions: [isInteger, [0.75, 1.75]],
  negativeFractions: [isInteger, [-0.75, 1.25]],
  nulls: [isPointer, [null]],
  zeros: [isPointer, [0]],
};

const [entry, kind] = Deno.args;
const [isTried, givens] = KINDS[kind];
const { module, routines } = await routinesOf(entry);
// `exit_curses` must not end this process.
let status;
Deno.exit = (code) => status = code;

for (const [routine, parameters] of routines) {
  for (const tried of parameters.filter(isTried)) {
    for (const given of givens) {
      console.log(`\f${routine} ${tried.name}`);
      const { argument, state } = sceneFor(entry, routine);
      const values = parameters.map((one) => one === tried ? given : argument(one));
      const result = await module[routine](...values);
      console.log(JSON.stringify([result, status, await state(result)]));
    }
  }
}
