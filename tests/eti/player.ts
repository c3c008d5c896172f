// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// Plays scenarios through one library, in a process of its own, since ncurses takes signals:
//   deno run -A player.ts ours|real FOLDER MODULE JSON
// JSON lists the scenarios as [export's name, seed]. Each one's steps are printed as a line of JSON.

import { Random } from "../support/random.ts";
import { COLS, ROWS } from "./parts.ts";

const [which, folder, module, list] = Deno.args;
const TERM = "xterm-256color";
/** With TRACE=1 each call is printed before it is made, to find one that crashes. */
const IS_TRACING = Deno.env.has("TRACE");

async function openOurs() {
  const c = await import("../../lib/curses/mod.ts");
  const eti = {
    ...await import("../../lib/menu/mod.ts"),
    ...await import("../../lib/form/mod.ts"),
  };
  let sent = "";
  const writeSync = (bytes) => (sent += new TextDecoder().decode(bytes), bytes.length);
  const screen = c.newterm(TERM, { writeSync }, null);
  function takeOutput() {
    const output = sent;
    sent = "";
    return output;
  }
  const ungetmouse = (y, x, bstate) => c.ungetmouse({ id: 0, x, y, z: 0, bstate });
  return { c, eti, takeOutput, ungetmouse, close: () => c.delscreen(screen) };
}

async function openTheirs() {
  const { real: c, openReal } = await import("../curses/libncurses.ts");
  const { real: eti } = await import("./libeti.ts");
  const endwin = openReal(TERM, `${folder}/output`);
  const file = Deno.openSync(`${folder}/output`), buffer = new Uint8Array(1 << 16);
  const takeOutput = () => new TextDecoder().decode(buffer.subarray(0, file.readSync(buffer) ?? 0));
  const ungetmouse = (y, x, bstate) => eti.ungetmouse(Int32Array.of(0, x, y, 0, bstate));
  return { c, eti, takeOutput, ungetmouse, close: () => (endwin(), file.close()) };
}

/** What a scenario is given: the routines, and ways to record what they do. */
class Stage {
  steps = [];
  #names = new Map();
  #library;

  constructor(library, seed) {
    this.#library = library;
    this.c = library.c;
    this.eti = library.eti;
    this.random = new Random(seed);
  }

  /** Gives a handle the name that it has in the record. */
  name(handle, name) {
    if (handle) this.#names.set(handle, name);
    return handle;
  }

  #show(value) {
    return JSON.stringify(value, (_, part) => {
      if (this.#names.has(part)) return this.#names.get(part);
      const isHandle = typeof part === "bigint" ||
        (part && typeof part === "object" && !Array.isArray(part));
      return isHandle || typeof part === "function" ? "*" : part;
    });
  }

  /** Records a value. */
  note(label, value) {
    this.steps.push({ label, value: this.#show(value) });
  }

  /** Calls a routine and records its result. */
  call(name, ...args) {
    const request = /driver/.test(name) &&
      this.eti[`${name.slice(0, 4)}_request_name`](args.at(-1));
    const label = `${name}(${this.#show(args).slice(1, -1)})${request ? ` ${request}` : ""}`;
    if (IS_TRACING) console.error(label);
    const result = this.eti[name](...args);
    this.note(label, result);
    // C gives a freed address out again.
    if (name.startsWith("free_") && result === 0) this.#names.delete(args[0]);
    return result;
  }

  /** Refreshes a window and records what is sent. */
  look(win = this.c.stdscr) {
    this.c.wrefresh(win);
    this.steps.push({ label: "screen", output: this.#library.takeOutput() });
  }

  /** Has a mouse event read, as a program does before it passes `KEY_MOUSE` to a driver. */
  async click(y, x, bstate) {
    const pad = this.c.newpad(1, 1);
    this.note(`click(${y}, ${x}, ${bstate})`, this.#library.ungetmouse(y, x, bstate));
    await this.c.wgetch(pad);
    this.c.delwin(pad);
  }
}

Deno.env.set("LINES", `${ROWS}`);
Deno.env.set("COLUMNS", `${COLS}`);
const scenarios = await import(module);
for (const [name, seed] of JSON.parse(list)) {
  const library = await (which === "real" ? openTheirs : openOurs)();
  const { c } = library;
  c.noecho();
  c.start_color();
  c.use_default_colors();
  for (const pair of [1, 2, 3]) c.init_pair(pair, pair, pair + 3);
  c.mousemask(0xfffffff, null);
  const stage = new Stage(library, seed);
  stage.look();
  const answer = await scenarios[name](stage);
  if (answer !== undefined) stage.note("answer", answer);
  library.close();
  console.log(JSON.stringify(stage.steps));
}
