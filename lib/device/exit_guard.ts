/** Gives terminals back however the process ends. */

import { hasLibc } from "../../ffi/libc.ts";
import { whileIgnoring } from "../../ffi/process.ts";
import type { Holder } from "./device.ts";
import { signalResources } from "../runtime/private_api.ts";
import { sleepSync } from "../runtime/timers.ts";

const FATAL_SIGNALS: readonly Deno.Signal[] = Deno.build.os === "windows"
  ? ["SIGINT", "SIGBREAK"]
  : ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"];
/** If a signal sent to ourselves has not ended the process by now, something handled it. */
const SURVIVAL_MS = 500;
/** How long a job that is continued runs before it is stopped again: time to hear a `kill`. */
const BACKGROUND_MS = 50;
const ERROR_EVENTS = ["error", "unhandledrejection"];

const guarded = new Set<Holder>();
const signalListeners = new Map(FATAL_SIGNALS.map((signal) => [signal, () => onSignal(signal)]));
/** The signals that the program too was listening for, when last we looked. */
const sharedSignals = new Set<Deno.Signal>();
let isHandlingSignal = false;

/** Starts guarding a terminal. */
export function guard(terminal: Holder): void {
  guarded.add(terminal);
  if (guarded.size > 1) return;

  addEventListener("unload", leaveAll);
  listenForErrorsLast();
  // Programs often add their own listeners just after they open the screen.
  queueMicrotask(listenForErrorsLast);
  for (const [signal, listener] of signalListeners) {
    noteSharing(signal, () => listenFor(signal, listener));
  }
}

/** Stops guarding a terminal. */
export function unguard(terminal: Holder): void {
  if (!guarded.delete(terminal) || guarded.size > 0) return;
  removeEventListener("unload", leaveAll);
  for (const type of ERROR_EVENTS) removeEventListener(type, onError);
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

/**
 * Gives every terminal back, calls `stop`, and takes them again once the job is in the foreground.
 * Where that cannot be known, the system stops a background job that touches the terminal's modes.
 */
export function whileStopped(stop: () => void, isInBackground?: () => boolean): void {
  const resume = leaveAll();
  const stopOnce = (): void => {
    stop();
    if (isInBackground?.() === false) return resume();
    setTimeout(() => guarded.size > 0 && isInBackground?.() ? stopOnce() : resume(), BACKGROUND_MS);
  };
  stopOnce();
}

/** Gives every terminal back, the newest first. Returns a function that takes them again. */
function leaveAll(): () => void {
  const left = [...guarded].reverse().filter((terminal) => terminal.interrupt()).reverse();
  return () => left.forEach((terminal) => guarded.has(terminal) && terminal.recover());
}

/** Only the last listener can see whether another has handled the error. */
function listenForErrorsLast(): void {
  for (const type of ERROR_EVENTS) {
    removeEventListener(type, onError);
    if (guarded.size > 0) addEventListener(type, onError);
  }
}

/**
 * Deno prints the error after its listeners, and a later listener may yet handle it. So leave now,
 * and come back in a microtask, which runs only if the program survives.
 */
function onError(event: Event): void {
  if (event.defaultPrevented) return;
  queueMicrotask(leaveAll());
  queueMicrotask(listenForErrorsLast);
}

function onSignal(signal: Deno.Signal): void {
  // Deno is still walking its list of listeners, and calls this one again once it is put back.
  if (isHandlingSignal) return;
  if (signal === "SIGINT" && [...guarded].some((terminal) => terminal.lent)) return;
  isHandlingSignal = true;
  queueMicrotask(() => {
    isHandlingSignal = false;
  });

  const listener = signalListeners.get(signal)!;
  const listenAfresh = (): void => {
    stopListeningFor(signal, listener);
    listenFor(signal, listener);
  };
  // `deno task` delivers a signal twice, and the second must not find nobody listening. But a
  // listener of the program's that has run already must not miss the next.
  const ignores = hasLibc() && !sharedSignals.has(signal);
  noteSharing(signal, ignores ? () => whileIgnoring(signal, listenAfresh) : listenAfresh);
  if (sharedSignals.has(signal)) return;

  const resume = leaveAll();
  if (Deno.build.os === "windows") Deno.exit(130);
  stopListeningFor(signal, listener);
  Deno.kill(Deno.pid, signal);
  // Another thread acts on the signal, and the program must not end in some other way first.
  sleepSync(SURVIVAL_MS);
  resume();
  setTimeout(() => guarded.size > 0 && listenFor(signal, listener), SURVIVAL_MS);
}

/**
 * Runs `listen`, and notes whether the program listens for the signal too. No public API says, but
 * Deno makes a resource only for a signal's first listener. Where that cannot be seen the signal is
 * sent again, and the program's own listener hears it twice.
 */
function noteSharing(signal: Deno.Signal, listen: () => void): void {
  const before = signalResources();
  listen();
  if (before !== "" && signalResources() === before) sharedSignals.add(signal);
  else sharedSignals.delete(signal);
}
