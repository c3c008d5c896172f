// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// Makes the calls of a recording through this library, by the conventions of docs/porting.md, with
// the same keys typed at the same calls. It runs under on_pty:  deno run -A play.ts LOG REPORT

import * as c from "../../lib/curses/mod.ts";
import { stringBytes } from "../../lib/runtime/bytes.ts";
import { READS } from "./wrappers.ts";

const TIOCSWINSZ = 0x5414n;
/** How long a key that came in C, or a resize, is waited for. */
const PATIENCE_MS = 8000;
/** Routines whose strings are bytes, and not text. */
const TAKES_BYTES = /^(tput|putp|tiget|tget|define_key|key_defined|keybound)/;

const libc = Deno.dlopen("libc.so.6", {
  write: { parameters: ["i32", "buffer", "usize"], result: "isize" },
  ioctl: { parameters: ["i32", "u64", "buffer"], result: "i32" },
}).symbols;
const keyboard = Number(Deno.env.get("REPLAY_KEYBOARD"));
const send = (fd, bytes) => libc.write(fd, bytes, BigInt(bytes.length));
const mark = (text) => send(1, stringBytes(`\x1b]777;${text}\x07`));

/** Our windows, panels and screens, by the addresses that they had in C. */
const handles = new Map();
const rippedOff = [];
let inHalfDelay = false;

function readCalls(path) {
  const calls = Deno.readTextFileSync(path).split("\n").slice(0, -1)
    .map((line, index) => ({ ...JSON.parse(line), line: index + 1 }));
  // The callbacks of `ripoffline` are logged before the `initscr` that ran them, and replayed after.
  const first = calls.findIndex(({ name }) => name === "ripped");
  const opening = calls.findIndex(({ name }) => name === "initscr" || name === "newterm");
  if (first >= 0) calls.splice(first, 0, ...calls.splice(opening, 2));
  return calls;
}

function valueOf(logged, name) {
  if (logged === "putc") return (byte) => send(1, Uint8Array.of(byte));
  if (typeof logged !== "object" || logged === null) return logged;
  if (Array.isArray(logged)) return logged.map((item) => valueOf(item, name));
  if ("pointer" in logged) return handles.get(logged.pointer) ?? null;
  if ("chars" in logged) return { ...logged, chars: valueOf(logged.chars) };
  if ("wide" in logged) {
    return String.fromCodePoint(
      ...logged.wide.map((code) => code >>> 0 > 0x10ffff ? 0xfffd : code),
    );
  }
  if (!("bytes" in logged)) return logged;
  return TAKES_BYTES.test(name)
    ? logged.bytes
    : new TextDecoder().decode(stringBytes(logged.bytes));
}

async function type(line) {
  if (!line.startsWith("size")) return send(keyboard, Uint8Array.fromHex(line));
  const [rows, cols] = line.split(" ").slice(1).map(Number);
  mark(line);
  libc.ioctl(keyboard, TIOCSWINSZ, Uint16Array.of(rows, cols, 0, 0));
  for (let waited = 0; c.COLS !== cols && waited < PATIENCE_MS; waited += 10) await c.napms(10);
}

/** Reads as the recorder did: where it found no key nothing is waited for, and otherwise that key. */
async function read({ name, result }, args, win) {
  const delay = c.wgetdelay(win);
  if (delay >= 0) c.wtimeout(win, result === c.ERR ? 0 : PATIENCE_MS);
  if (inHalfDelay) c.halfdelay(result === c.ERR ? 1 : PATIENCE_MS / 100);

  const hang = Promise.withResolvers();
  const timer = setTimeout(hang.reject, 2 * PATIENCE_MS, new Error("no key came"));
  const got = await Promise.race([c[name](...args), hang.promise]);
  clearTimeout(timer);
  c.wtimeout(win, delay);
  return got;
}

/** Returns what C gave and what we gave, in one form. */
function comparable({ name, result, filled = [] }, got, status) {
  const wanted = valueOf(result, name);
  const outs = valueOf(filled, name);
  if (result?.pointer) {
    if (/^(panel_|wgetparent|set_term)/.test(name) && wanted) return [true, got === wanted];
    if (got) handles.set(result.pointer, got);
    return [true, !!got];
  }
  if (/^(mv)?w?get_wch$/.test(name)) return [[result, result === c.ERR ? 0 : outs[0]], got];
  if (/^(mousemask|setupterm)$/.test(name)) {
    return [[wanted, outs[0] ?? status.value], [got, status.value]];
  }
  if (/^(erase|kill)wchar/.test(name)) return [outs[0], got];
  if (/attr_get|getscrreg/.test(name)) return [outs.map((value, at) => value ?? got[at]), got];
  if (outs.length === 0) return [wanted, result === null && got === c.OK ? null : got];
  const failed = result === (name.includes("trafo") ? 0 : c.ERR);
  return [failed ? null : outs.length > 1 ? outs : outs[0], got];
}

/** Makes one call, and returns the pairs of C's values and ours that should be equal. */
async function replay(call) {
  const { name, cursor, typed = "" } = call;
  if (name === "ripped") {
    handles.set(call.args[0].pointer, rippedOff.shift());
    return [];
  }
  if (name === "globals") {
    call.args.forEach((win, at) => handles.set(win?.pointer, [c.stdscr, c.curscr][at]));
    return [[call.result, [c.LINES, c.COLS, c.COLORS, c.COLOR_PAIRS]]];
  }

  const args = name === "newterm" ? [valueOf(call.args[0]), 1, 0] : valueOf(call.args, name);
  const status = { value: 0 };
  if (name === "ripoffline") args.push((win) => rippedOff.push(win));
  if (name === "setupterm" || name === "mousemask") args.push(status);
  if (/^(halfdelay|(no)?cbreak|(no)?raw)$/.test(name)) inHalfDelay = name === "halfdelay";
  for (const line of typed.split(";").slice(0, -1)) await type(line);

  const win = args.findLast((value) => value instanceof c.WINDOW) ?? c.stdscr;
  const got = READS.test(name) ? await read(call, args, win) : c[name](...args);
  if (call.isFrame) mark("frame");
  const results = comparable(call, got, status);
  return cursor && win && win !== c.curscr ? [results, [cursor, c.getyx(win)]] : [results];
}

const show = (value) =>
  JSON.stringify(value ?? null, (_, part) => typeof part === "boolean" ? Number(part) : part);

const [log, report] = Deno.args;
const calls = readCalls(log);
const faults = [];
for (const call of calls) {
  for (const [wanted, got] of (await replay(call)).map((pair) => pair.map(show))) {
    if (wanted !== got) faults.push(`call ${call.line}, ${call.name}: ${wanted} in C, ${got} here`);
  }
}
Deno.writeTextFileSync(report, JSON.stringify({ calls: calls.length, faults }));
Deno.exit(0);
