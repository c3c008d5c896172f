/** Gives terminals back however the process ends. */

import { hasLibc } from "../../ffi/libc.ts";
import { whileIgnoring } from "../../ffi/process.ts";
import type { DeviceListener } from "./device.ts";

/** What the guard needs of each open terminal. */
export type Guarded = Pick<DeviceListener, "leave" | "resume">;

const FATAL_SIGNALS: readonly Deno.Signal[] = Deno.build.os === "windows"
  ? ["SIGINT", "SIGBREAK"]
  : ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"];
/** If a signal sent to ourselves has not ended the process by now, something handled it. */
const SURVIVAL_MS = 200;

const guarded = new Set<Guarded>();
const signalListeners = new Map(FATAL_SIGNALS.map((signal) => [signal, () => onSignal(signal)]));

/** Starts guarding a terminal. */
export function guard(terminal: Guarded): void {
  if (guarded.add(terminal).size > 1) return;
  addEventListener("unload", leaveAll);
  addEventListener("error", onError);
  addEventListener("unhandledrejection", onError);
  for (const [signal, listener] of signalListeners) listenFor(signal, listener);
}

/** Stops guarding a terminal. */
export function unguard(terminal: Guarded): void {
  if (!guarded.delete(terminal) || guarded.size > 0) return;
  removeEventListener("unload", leaveAll);
  removeEventListener("error", onError);
  removeEventListener("unhandledrejection", onError);
  for (const [signal, listener] of signalListeners) stopListeningFor(signal, listener);
}

/** Adds a signal listener, unless this system or this thread has no such signal. */
export function listenFor(signal: Deno.Signal, listener: () => void): boolean {
  try {
    Deno.addSignalListener(signal, listener);
    return true;
  } catch {
    return false;
  }
}

/** Undoes {@linkcode listenFor}. */
export function stopListeningFor(signal: Deno.Signal, listener: () => void): void {
  try {
    Deno.removeSignalListener(signal, listener);
  } catch {
    // It was never added.
  }
}

/** Gives every terminal back, the newest first. Gives a function that takes them again. */
export function leaveAll(): () => void {
  const left = [...guarded].reverse().filter((terminal) => terminal.leave()).reverse();
  return () => left.forEach((terminal) => guarded.has(terminal) && terminal.resume());
}

/**
 * Deno prints the error after its listeners, and a later listener may yet handle it. So leave now,
 * and come back in a microtask, which runs only if the program survives.
 */
function onError(event: Event): void {
  if (!event.defaultPrevented) queueMicrotask(leaveAll());
}

function onSignal(signal: Deno.Signal): void {
  const listener = signalListeners.get(signal)!;
  const listenAgain = (): void => void (guarded.size > 0 && listenFor(signal, listener));
  const leaveUnlessHandled = (): (() => void) | undefined => {
    // Deno holds one resource for a signal for as long as anyone listens to it.
    const before = countSignalResources();
    stopListeningFor(signal, listener);
    return before > 0 && countSignalResources() === before ? undefined : leaveAll();
  };
  // `deno task` delivers a signal twice, and the second must not kill us with the terminal half left.
  const resume = hasLibc() ? whileIgnoring(signal, leaveUnlessHandled) : leaveUnlessHandled();
  // Deno is still walking its list of listeners, and would call one that is added now.
  if (!resume) return queueMicrotask(listenAgain);
  if (Deno.build.os === "windows") Deno.exit(130);
  Deno.kill(Deno.pid, signal);
  setTimeout(() => {
    listenAgain();
    resume();
  }, SURVIVAL_MS);
}

/**
 * No public API says whether the program listens for a signal too. Where this private one is gone
 * the count is 0, and the signal is sent again: the program's own listener then hears it twice.
 */
function countSignalResources(): number {
  type Internals = { core?: { resources?: () => Record<string, string> } } | undefined;
  const internals: Internals = Reflect.get(Deno, Reflect.get(Deno, "internal"));
  return Object.values(internals?.core?.resources?.() ?? {}).filter((name) => name === "signal")
    .length;
}
