// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// The real libmenuw and libformw, behind our own routines' signatures. A handle is its address.

const libc = Deno.dlopen("libc.so.6", {
  dlopen: { parameters: ["buffer", "i32"], result: "pointer" },
  dlsym: { parameters: ["pointer", "buffer"], result: "pointer" },
}).symbols;
const RTLD_NOW = 2;

/** C keeps pointers to names and lists, so nothing that it was given is ever freed. */
const kept = [];
const callbacks = new Map();
const bound = new Map();

function addressOf(array) {
  kept.push(array);
  return Deno.UnsafePointer.value(Deno.UnsafePointer.of(array));
}

const cString = (text) => new TextEncoder().encode(`${text}\0`);
const libraries = ["libmenuw.so.6", "libformw.so.6"].map((name) =>
  libc.dlopen(cString(name), RTLD_NOW)
);
const symbol = (name) =>
  libraries.map((library) => libc.dlsym(library, cString(name))).find(Boolean);

function word(value) {
  if (typeof value === "string") return addressOf(cString(value));
  if (Array.isArray(value)) return addressOf(BigInt64Array.from([...value, null], word));
  if (ArrayBuffer.isView(value)) return addressOf(value);
  if (typeof value !== "function") return BigInt(value ?? 0);
  const callback = new Deno.UnsafeCallback(
    { parameters: ["i64", "i64"], result: "i32" },
    (first, second) => Number(value(BigInt(first), BigInt(second)) ?? 0),
  );
  const address = Deno.UnsafePointer.value(callback.pointer);
  callbacks.set(address, value);
  return address;
}

/** Integers and doubles travel in separate registers, so one signature serves every routine. */
function call(name, args, doubles = [0, 0]) {
  if (!bound.has(name)) {
    const parameters = [...Array(9).fill("i64"), "f64", "f64"];
    bound.set(name, new Deno.UnsafeFnPointer(symbol(name), { parameters, result: "i64" }));
  }
  const words = Array.from({ length: 9 }, (_, index) => word(args[index]));
  return BigInt(bound.get(name).call(...words, ...doubles));
}

const int = (result) => Number(BigInt.asIntN(32, result));
const view = (address) => new Deno.UnsafePointerView(Deno.UnsafePointer.create(address));
const OUT_PARAMETERS = {
  scale_menu: 2,
  scale_form: 2,
  menu_format: 2,
  menu_spacing: 3,
  field_info: 6,
  dynamic_field_info: 3,
};

/** Where `currow` and `curcol` lie in C's `FORM`. */
const CURSOR_OFFSETS = [8, 12];

function routine(name, args) {
  if (name === "form_cursor") return CURSOR_OFFSETS.map((at) => view(args[0]).getInt32(at));
  if (name in OUT_PARAMETERS) {
    const outs = Array.from({ length: OUT_PARAMETERS[name] }, () => new Int32Array(1));
    const status = int(call(name, [...args, ...outs]));
    return status === 0 || name === "menu_format" ? outs.map(([value]) => value) : null;
  }
  if (name === "set_field_type" && args[1] === real.TYPE_NUMERIC) {
    return int(call(name, args.slice(0, 3), args.slice(3)));
  }
  if (name === "new_fieldtype" && args[1]) {
    const [fieldCheck, charCheck] = args;
    args = [fieldCheck, (code, arg) => charCheck(int(code), arg)];
  }
  const result = call(name, args);
  if (/^(set|free|pos)_/.test(name)) return int(result);
  if (/^(item_value|item_visible|field_status|new_page|data_\w+)$/.test(name)) {
    return (result & 255n) !== 0n;
  }
  if (/(item|request)_name$|_(description|mark|pattern|buffer)$/.test(name)) {
    return result ? view(result).getCString() : null;
  }
  if (/^(new|dup|link|current)_|_(win|sub|type)$/.test(name)) return result || null;
  if (/_(init|term)$/.test(name)) return callbacks.get(result) ?? null;
  if (/_userptr$/.test(name)) return int(result) || null;
  if (!/_(items|fields)$/.test(name)) return int(result);
  if (!result) return null;
  const handles = [];
  while (view(result).getBigInt64(handles.length * 8)) {
    handles.push(view(result).getBigInt64(handles.length * 8));
  }
  return handles;
}

export const real = new Proxy({}, {
  get: (_, name) =>
    name.startsWith("TYPE_")
      ? new Deno.UnsafePointerView(symbol(name)).getBigInt64()
      : (...args) => routine(name, args),
});
