// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// Gives each integer parameter of an entry's routines a zero and a one, as numbers or as booleans:
//   deno run -A player.ts ENTRY Number|Boolean
// It prints what each call sent and did, under a heading that starts with a form feed.

import { sceneFor } from "./scenes.ts";
import { isInteger, routinesOf } from "./signatures.ts";

const [entry, kind] = Deno.args;
const { module, routines } = await routinesOf(entry);
// `exit_curses` must not end this process.
let status;
Deno.exit = (code) => status = code;

for (const [routine, parameters] of routines) {
  for (const tried of parameters.filter(isInteger)) {
    for (const bit of [0, 1]) {
      console.log(`\f${routine} ${tried.name}`);
      const { argument, state } = sceneFor(entry, routine);
      const values = parameters.map((one) => one === tried ? globalThis[kind](bit) : argument(one));
      const result = await module[routine](...values);
      console.log(JSON.stringify([result, status, await state(result)]));
    }
  }
}
