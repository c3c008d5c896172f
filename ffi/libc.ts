/** The C library's functions, each bound when it is first called for. */

import { LAYOUTS } from "./layouts.ts";

/** This system's layout. Linux's stands in where there is none, and {@linkcode hasLibc} is false. */
export const layout = LAYOUTS[Deno.build.os] ?? LAYOUTS.linux!;
/** The same on every system here. */
export const EINTR = 4;

/** Each binding is a resource of Deno's, which a test's sanitizer reports unless it is closed. */
const unbinders: (() => void)[] = [];
let keepers = 0;

/**
 * Returns a getter for the C function `name`. Binding one takes a third of a millisecond, so a
 * program pays only for those it uses.
 */
export function bind<const Signature extends Deno.ForeignFunction>(
  name: string,
  signature: Signature,
): () => Deno.StaticForeignSymbol<Signature> {
  let bound: Deno.StaticForeignSymbol<Signature> | undefined;
  return () => {
    if (bound) return bound;
    const library = Deno.dlopen(layout.library, { bound: { ...signature, name } });
    bound = library.symbols.bound as Deno.StaticForeignSymbol<Signature>;
    if (unbinders.length === 0) queueMicrotask(unbindUnlessKept);
    unbinders.push(() => {
      bound = undefined;
      library.close();
    });
    return bound;
  };
}

/** Keeps functions bound beyond the next microtask, until the returned function is called. */
export function keepBindings(): () => void {
  keepers++;
  return () => {
    keepers--;
    queueMicrotask(unbindUnlessKept);
  };
}

function unbindUnlessKept(): void {
  if (keepers > 0) return;
  for (const unbind of unbinders.splice(0)) unbind();
}

const errnoLocation = bind(layout.errnoFunction, { parameters: [], result: "pointer" });
let errnoView: Int32Array | undefined;

/** Whether libc can be called here: the system is known, and FFI is allowed without a prompt. */
export function hasLibc(): boolean {
  if (errnoView) return true;
  if (!LAYOUTS[Deno.build.os]) return false;
  if (Deno.permissions.querySync({ name: "ffi" }).state !== "granted") return false;
  try {
    // Cached, because finding it after a failed call could itself change it.
    errnoView = new Int32Array(Deno.UnsafePointerView.getArrayBuffer(errnoLocation()()!, 4));
    return true;
  } catch {
    return false;
  }
}

/** Returns the error of the last synchronous call. */
export function errno(): number {
  return errnoView![0];
}

/** Returns a string as C takes it. */
export function cString(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(new TextEncoder().encode(`${text}\0`));
}

/** Binds a C function `int f(int fd, unsigned long request, ...)` with one further argument. */
export function bindVariadic(
  name: string,
): (fd: number, request: number, argument: bigint) => number {
  // Apple Silicon passes variadic arguments on the stack, so six dummies use up the registers.
  const dummies = Deno.build.os === "darwin" && Deno.build.arch === "aarch64" ? 6 : 0;
  const parameters = new Array<"u64">(3 + dummies).fill("u64");
  const call = bind(name, { parameters, result: "i32" });
  return (fd, request, argument) =>
    call()(BigInt(fd), BigInt(request), ...new Array<bigint>(dummies).fill(0n), argument);
}
