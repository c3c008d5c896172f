// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// The real libncursesw and libpanelw, behind our own routines' signatures, so that one list of calls
// can be played through either. Every argument and result travels as a 64-bit integer.

const libc = Deno.dlopen("libc.so.6", {
  dlopen: { parameters: ["buffer", "i32"], result: "pointer" },
  dlsym: { parameters: ["pointer", "buffer"], result: "pointer" },
}).symbols;
const cString = (text) => new TextEncoder().encode(`${text}\0`);
const RTLD_NOW = 2, LC_ALL = 6, CCHAR_WORDS = 7;
const library = libc.dlopen(cString("libpanelw.so.6"), RTLD_NOW), bound = new Map();

function call(name, ...args) {
  if (!bound.has(name)) {
    const definition = { parameters: Array(9).fill("i64"), result: "i64" };
    bound.set(name, new Deno.UnsafeFnPointer(libc.dlsym(library, cString(name)), definition));
  }
  const words = Array.from({ length: 9 }, (_, index) => {
    const value = args[index] ?? 0;
    return ArrayBuffer.isView(value)
      ? Deno.UnsafePointer.value(Deno.UnsafePointer.of(value))
      : BigInt(value);
  });
  return BigInt(bound.get(name).call(...words));
}

const int = (name, ...args) => Number(BigInt.asIntN(32, call(name, ...args)));
const codePoints = (text) => [...text].map((char) => char.codePointAt(0));
const untilZero = (
  words,
) => [...words.subarray(0, words.includes(0) ? words.indexOf(0) : undefined)];
const textAt = (address) =>
  address ? Deno.UnsafePointerView.getCString(Deno.UnsafePointer.create(address)) : null;

function packWide(cells) {
  const words = new Uint32Array((cells.length + 1) * CCHAR_WORDS);
  cells.forEach(({ chars, attr, pair }, index) => {
    call(
      "setcchar",
      words.subarray(index * CCHAR_WORDS),
      Uint32Array.of(...codePoints(chars), 0),
      attr,
      pair,
      0,
    );
  });
  return words;
}

function unpackWide(words) {
  const chars = String.fromCodePoint(...untilZero(words.subarray(1, 6)));
  return { chars, attr: (words[0] & 0xffff0000) >>> 0, pair: words[6] || words[0] >> 8 & 255 };
}

function marshal(name, value) {
  if (typeof value === "string") {
    return /wstr|wset/.test(name) ? Uint32Array.of(...codePoints(value), 0) : cString(value);
  }
  if (Array.isArray(value)) {
    return /wch/.test(name.replace(/^(mv)?w/, "")) ? packWide(value) : Uint32Array.of(...value, 0);
  }
  if (value?.bstate) return Int32Array.of(value.id, value.x, value.y, value.z, value.bstate);
  return value?.chars ? packWide([value]) : value;
}

/** Calls a routine that fills a buffer, which C takes before any count. */
function reading(name, args, decode) {
  const buffer = new Uint32Array(1024), at = /(inn|chn)w?str$/.test(name) ? -1 : args.length;
  return int(name, ...args.toSpliced(at, 0, buffer)) === -1 ? null : decode(buffer);
}

function filling(name, args, count, Type) {
  const outs = Array.from({ length: count }, () => new Type(1));
  return int(name, ...args, ...outs) === -1 ? null : outs.map(([value]) => value);
}

function routine(name, args) {
  if (
    /^(new(win|pad|_panel)|(der|sub|dup|get)win|subpad|wgetparent|panel_(above|below|window))$/
      .test(
        name,
      )
  ) return call(name, ...args) || null;
  if (/^(is_|has_|can_|wenclose|panel_hidden)/.test(name)) return (int(name, ...args) & 255) !== 0;
  if (/^(slk_label|keyname|keybound|unctrl|termname|longname)$/.test(name)) {
    return textAt(call(name, ...args));
  }
  if (/^(mv)?w?inn?str$/.test(name)) {
    return reading(name, args, (words) => new TextDecoder().decode(words).split("\0")[0]);
  }
  if (/^(mv)?w?inn?wstr$/.test(name)) {
    return reading(name, args, (words) => String.fromCodePoint(...untilZero(words)));
  }
  if (name === "wgetn_wstr" || name === "wgetnstr") {
    const buffer = new Uint32Array(4096);
    if (int(name, args[0], buffer, args[1]) === -1) return null;
    return name === "wgetnstr"
      ? new TextDecoder().decode(buffer).split("\0")[0]
      : String.fromCodePoint(...untilZero(buffer));
  }
  if (name === "wget_wch") {
    const wch = new Uint32Array(1);
    return [int(name, ...args, wch), wch[0]];
  }
  if (name === "getmouse") {
    const event = new Int32Array(5);
    if (int(name, event) === -1) return null;
    return { id: event[0] & 0xffff, x: event[1], y: event[2], z: event[3], bstate: event[4] };
  }
  if (/inchn?str$/.test(name)) return reading(name, args, untilZero);
  if (/in_wch$|getbkgrnd$/.test(name)) return reading(name, args, unpackWide);
  if (/in_wchn?str$/.test(name)) {
    return reading(name, args, (words) => {
      const cells = [];
      for (let at = 0; words[at + 1]; at += CCHAR_WORDS) cells.push(unpackWide(words.subarray(at)));
      return cells;
    });
  }
  if (/_content$/.test(name)) {
    return filling(
      name,
      args,
      /pair/.test(name) ? 2 : 3,
      /^ext/.test(name) ? Int32Array : Int16Array,
    );
  }
  if (name === "wattr_get") return filling(name, args, 2, Uint32Array);
  if (name === "wgetscrreg") return filling(name, args, 2, Int32Array) ?? [-1, -1];
  const result = int(name, ...args);
  if (
    /bkg(rn)?dset$|timeout$|sync|update_panels|immedok|idcok|reset_color/.test(name) &&
    !/ok$/.test(name)
  ) return undefined;
  return /inch$|getbkgd|^slk_attr$|term_?attrs/.test(name) && result !== -1 ? result >>> 0 : result;
}

function variable(name) {
  return new Deno.UnsafePointerView(libc.dlsym(library, cString(name)));
}

call("setlocale", LC_ALL, cString("C.UTF-8"));

/** Calls `use` with a C stream on a file, and closes it. */
export function withStream(path, mode, use) {
  const stream = call("fopen", cString(path), cString(mode));
  const result = use(stream);
  call("fclose", stream);
  return result;
}

/** Opens a screen on two files, and returns what closes it. */
export function openReal(term, path, inputPath = "/dev/null") {
  const file = call("fopen", cString(path), cString("w"));
  call("newterm", cString(term), file, call("fopen", cString(inputPath), cString("r")));
  call("typeahead", -1);
  return () => call("endwin");
}

export const real = new Proxy({}, {
  get(_, name: string) {
    if (/^(std|new|cur)scr$/.test(name)) return variable(name).getBigInt64();
    if (/^[A-Z_]+$/.test(name)) return variable(name).getInt32();
    if (name === "ripoffline") {
      return (line, init) => {
        const definition = { parameters: ["i64", "i32"], result: "i32" } as const;
        const { pointer } = new Deno.UnsafeCallback(
          definition,
          (win, cols) => init(BigInt(win), cols),
        );
        return int(name, line, Deno.UnsafePointer.value(pointer));
      };
    }
    return (...args) => routine(name, args.map((value) => marshal(name, value)));
  },
});
