// ncurses' own libtinfo, called through FFI, and the descriptions that are installed for it.

import { byteString, stringBytes } from "../../lib/runtime/bytes.ts";
import type { Oracle } from "./oracles.ts";

/** What a comparison with libtinfo needs. */
export const TINFO: Oracle[] = ["libncursesw6", "ncurses-term"];

const NAME_TO_NUMBER = { parameters: ["buffer"], result: "i32" } as const;
const LONGS = ["i64", "i64", "i64", "i64", "i64", "i64", "i64", "i64", "i64"] as const;
const SYMBOLS = {
  setupterm: { parameters: ["buffer", "i32", "buffer"], result: "i32" },
  set_curterm: { parameters: ["pointer"], result: "pointer" },
  del_curterm: { parameters: ["pointer"], result: "i32" },
  use_env: { parameters: ["bool"], result: "void" },
  use_tioctl: { parameters: ["bool"], result: "void" },
  tigetflag: NAME_TO_NUMBER,
  tigetnum: NAME_TO_NUMBER,
  tigetstr: { parameters: ["buffer"], result: "pointer" },
  tparm: { parameters: ["buffer", ...LONGS], result: "pointer" },
  tputs: { parameters: ["pointer", "i32", "function"], result: "i32" },
  tgetent: { parameters: ["buffer", "buffer"], result: "i32" },
  tgetflag: NAME_TO_NUMBER,
  tgetnum: NAME_TO_NUMBER,
  tgetstr: { parameters: ["buffer", "pointer"], result: "pointer" },
  tgoto: { parameters: ["buffer", "i32", "i32"], result: "pointer" },
  _nc_tparm_analyze: { parameters: ["pointer", "buffer", "buffer", "buffer"], result: "i32" },
} as const;

let library: Deno.DynamicLibrary<typeof SYMBOLS> | undefined;
const c = () => (library ??= Deno.dlopen("libtinfo.so.6", SYMBOLS)).symbols;

// Small arrays live in V8's heap, and are slow to pass for the first time.
const cStrings = new Map<string, Uint8Array<ArrayBuffer>>();
function cString(text: string) {
  if (!cStrings.has(text)) cStrings.set(text, stringBytes(`${text}\0`));
  return cStrings.get(text)!;
}

function stringAt(pointer: Deno.PointerValue): string | null | -1 {
  if (!pointer) return null;
  if (BigInt.asIntN(64, Deno.UnsafePointer.value(pointer)) === -1n) return -1;
  const view = new Deno.UnsafePointerView(pointer);
  let text = "";
  for (let byte; (byte = view.getUint8(text.length));) text += String.fromCharCode(byte);
  return text;
}

/** The address of one of libtinfo's variables. */
function variable(name: string): Deno.UnsafePointerView {
  const libc = Deno.dlopen("libc.so.6", {
    dlopen: { parameters: ["buffer", "i32"], result: "pointer" },
    dlsym: { parameters: ["pointer", "buffer"], result: "pointer" },
  });
  const { dlopen, dlsym } = libc.symbols;
  const address = dlsym(dlopen(cString("libtinfo.so.6"), 1), cString(name))!;
  libc.close();
  return new Deno.UnsafePointerView(address);
}

function stringsAt(array: Deno.UnsafePointerView, count = Infinity): string[] {
  const strings: string[] = [];
  for (let next; strings.length < count && (next = array.getPointer(strings.length * 8));) {
    strings.push(stringAt(next) as string);
  }
  return strings;
}

let terminal: Deno.UnsafePointerView | undefined, ttytype: Deno.UnsafePointerView | undefined;
let ownsTerminal = false;
const current = () => (terminal ??= variable("cur_term")).getPointer();

/** libtinfo's routines, taking and giving what ours do. */
export const tinfo = {
  setupterm(name: string | null, fd: number, errret: { value?: number } = {}): number {
    if (ownsTerminal) c().del_curterm(current());
    ownsTerminal = true;
    const status = new Int32Array(1);
    const result = c().setupterm(name === null ? null : cString(name), fd, status);
    errret.value = status[0];
    return result;
  },
  use_env: (flag: boolean) => c().use_env(flag),
  use_tioctl: (flag: boolean) => c().use_tioctl(flag),
  tigetflag: (name: string) => c().tigetflag(cString(name)),
  tigetnum: (name: string) => c().tigetnum(cString(name)),
  tigetstr: (name: string) => stringAt(c().tigetstr(cString(name))),
  tgetent(_: null, name: string): number {
    // It frees the terminal of its last call by itself.
    ownsTerminal = false;
    return c().tgetent(null, cString(name));
  },
  tgetflag: (id: string) => c().tgetflag(cString(id)),
  tgetnum: (id: string) => c().tgetnum(cString(id)),
  tgetstr: (id: string) => stringAt(c().tgetstr(cString(id), null)),
  tgoto: (text: string, col: number, row: number) => stringAt(c().tgoto(cString(text), col, row)),

  tparm(text: string, ...parameters: (number | string)[]) {
    const longs = LONGS.map((_, index) => {
      const value = parameters[index] ?? 0;
      return typeof value === "number"
        ? BigInt(value)
        : Deno.UnsafePointer.value(Deno.UnsafePointer.of(cString(value)));
    });
    return stringAt(Reflect.apply(c().tparm, null, [cString(text), ...longs]));
  },

  /** What `tputs` sends. It knows the bell and the flash by their addresses, hence `capability`. */
  padded(text: string, lines: number, capability?: string): string {
    const bytes: number[] = [];
    const putc = new Deno.UnsafeCallback(
      { parameters: ["i32"], result: "i32" },
      (byte) => bytes.push(byte),
    );
    const pointer = capability
      ? c().tigetstr(cString(capability))
      : Deno.UnsafePointer.of(cString(text));
    c().tputs(pointer, lines, putc.pointer);
    putc.close();
    return byteString(Uint8Array.from(bytes));
  },

  /** Puts a string in place of each number that `tparm` would take for a pointer. */
  fitParameters(text: string, numbers: readonly number[]): (number | string)[] {
    const isString = new BigUint64Array(9);
    c()._nc_tparm_analyze(current(), cString(text), isString, new Int32Array(1));
    return numbers.map((number, index) => isString[index] ? `text${number}` : number);
  },

  ttytype: () => stringAt((ttytype ??= variable("ttytype")).pointer),

  /** One of the nine arrays, such as `boolnames`. */
  nameArray: (name: string) => stringsAt(variable(name)),

  /** The names of the current description's extended capabilities, from its `TERMTYPE`. */
  extendedNames(): string[] {
    const type = new Deno.UnsafePointerView(current()!);
    const count = type.getUint16(62) + type.getUint16(64) + type.getUint16(66);
    return count ? stringsAt(new Deno.UnsafePointerView(type.getPointer(48)!), count) : [];
  },
};

/** The path of every installed description, by its name. Aliases are links, and are left out. */
export function installedDescriptions(): Map<string, string> {
  const paths = new Map<string, string>();
  for (const database of ["/usr/share/terminfo", "/lib/terminfo"]) {
    for (const { name: letter, isDirectory } of Deno.readDirSync(database)) {
      for (const { name, isFile } of isDirectory ? Deno.readDirSync(`${database}/${letter}`) : []) {
        if (isFile) paths.set(name, `${database}/${letter}/${name}`);
      }
    }
  }
  return paths;
}

/** Sets the speed of a terminal line, on Linux. */
export function setBaud(fd: number, baud: number): void {
  const libc = Deno.dlopen("libc.so.6", {
    tcgetattr: { parameters: ["i32", "buffer"], result: "i32" },
    cfsetspeed: { parameters: ["buffer", "u32"], result: "i32" },
    tcsetattr: { parameters: ["i32", "i32", "buffer"], result: "i32" },
  });
  const { tcgetattr, cfsetspeed, tcsetattr } = libc.symbols, termios = new Uint8Array(60);
  const failed = tcgetattr(fd, termios) || cfsetspeed(termios, baud) || tcsetattr(fd, 0, termios);
  libc.close();
  if (failed) throw new Error(`Cannot set descriptor ${fd} to ${baud} baud`);
}
