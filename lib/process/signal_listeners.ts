/**
 * Signals where Deno cannot send one to its own process: on Windows, and before Deno 2.9 with neither
 * FFI nor `--allow-run`. There Ctrl-C is a byte, and the program's listeners must be called by hand.
 * Deno shows them to nobody, and most programs add theirs before they open a screen. So there, and
 * nowhere else, they are recorded from the moment that this module is imported.
 */

import { hasLibc } from "../../ffi/libc.ts";
import { IS_WINDOWS, isDenoAtLeast, isGranted } from "../runtime/environment.ts";
import { type Undo, wrap } from "./replacing.ts";

type Listener = () => void;

const recorded = new Map<Deno.Signal, Set<Listener>>();
const ours = new WeakSet<Listener>();
let undoers: Undo[] = [];

recordListeners(true);

/** Starts or stops recording the program's listeners. Where none is needed it does nothing. */
export function recordListeners(records: boolean): void {
  if (!records) {
    for (const undo of undoers) undo();
    undoers = [];
  } else if (undoers.length === 0 && !maySignalItself()) {
    undoers = [
      wrap(Deno, "addSignalListener", noteAdding),
      wrap(Deno, "removeSignalListener", noteRemoving),
    ];
  }
}

/** Returns the program's listeners for a signal, as far as they were recorded. */
export function recordedListeners(signal: Deno.Signal): Listener[] {
  return [...recorded.get(signal) ?? []];
}

/** Adds a listener of the library's. Returns false if this system or this thread has no such signal. */
export function listenFor(signal: Deno.Signal, listener: Listener): boolean {
  ours.add(listener);
  try {
    Deno.addSignalListener(signal, listener);
    return true;
  } catch {
    return false;
  }
}

/** Undoes {@linkcode listenFor}. */
export function stopListeningFor(signal: Deno.Signal, listener: Listener): void {
  try {
    Deno.removeSignalListener(signal, listener);
  } catch {
    // It was never added.
  }
}

/** On Windows a signal sent to the process ends it unheard. */
function maySignalItself(): boolean {
  if (IS_WINDOWS) return false;
  return isDenoAtLeast(2, 9) || isGranted({ name: "run" }) || hasLibc();
}

function noteAdding(proceed: () => unknown, values: unknown[]): void {
  const [signal, listener] = values as [Deno.Signal, Listener];
  proceed();
  if (!ours.has(listener)) recorded.set(signal, (recorded.get(signal) ?? new Set()).add(listener));
}

function noteRemoving(proceed: () => unknown, values: unknown[]): void {
  const [signal, listener] = values as [Deno.Signal, Listener];
  proceed();
  recorded.get(signal)?.delete(listener);
}
