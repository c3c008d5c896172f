/** Gives terminals back however the process ends, and whenever the program needs them for Deno. */

import { hasLibc } from "../../ffi/libc.ts";
import { commandLine, dieOutright, signalProcess, whileIgnoring } from "../../ffi/process.ts";
import { IS_WINDOWS, isDenoAtLeast, isGranted } from "../runtime/environment.ts";
import { signalResources } from "../runtime/private_api.ts";
import { sleepSync } from "../runtime/timers.ts";
import { beforeOwnWrite } from "./foreign_writes.ts";
import { type Around, type Hooks, installHooks, removeHooks } from "./runtime_hooks.ts";
import {
  listenFor,
  recordedListeners,
  recordListeners,
  stopListeningFor,
} from "./signal_listeners.ts";

/** Whoever has taken a terminal, and can give it back. */
export interface Tenant {
  /** Whether another program has been lent the terminal, so that Ctrl-C is meant for that one. */
  readonly lent: boolean;
  /** Gives the terminal back for as long as `action` blocks. */
  lendSync<Result>(action: () => Result): Result;
  /** Gives the terminal back, as the process ends or stops. Returns false if it already was. */
  interrupt(): boolean;
  /** Takes it again, because the process goes on. */
  recover(): void;
}

/** What the guard needs of each terminal in use. */
export interface Guarded {
  readonly holder: Tenant;
  /** Whether it allows globals to be replaced. They are, as long as any terminal does. */
  readonly patchGlobals: boolean;
  /** Runs around a child that the program waits for synchronously. */
  readonly aroundSyncChild: Around;
}

const SIGNAL_NUMBERS = { SIGHUP: 1, SIGINT: 2, SIGQUIT: 3, SIGTERM: 15, SIGBREAK: 21 };
type FatalSignal = keyof typeof SIGNAL_NUMBERS;

const FATAL_SIGNALS: readonly FatalSignal[] = IS_WINDOWS
  ? ["SIGINT", "SIGBREAK"]
  : ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"];
/** If a signal sent to ourselves has not ended the process by now, something handled it. */
const SURVIVAL_MS = 500;
/** A little more than `--watch` gives a program between its SIGTERM and the restart. */
const WATCHER_GRACE_MS = 510;
/** How long a job that is continued runs before it is stopped again: time to hear a `kill`. */
const BACKGROUND_MS = 50;
const ERROR_EVENTS = ["error", "unhandledrejection"] as const;
/** Older Denos need --allow-run for that, and on Windows it ends the process unheard. */
const ALWAYS_SIGNALS_ITSELF = !IS_WINDOWS && isDenoAtLeast(2, 9);

const guarded = new Set<Guarded>();
const ownListeners = new Map(FATAL_SIGNALS.map((signal) => [signal, () => onSignal(signal)]));
/** The signals that the program too was listening for, when last we looked. */
const sharedSignals = new Set<Deno.Signal>();
let isHandlingSignal = false;
/** Whether a fatal signal is about to be sent again, so that no terminal must be taken back. */
let isDying = false;

const HOOKS: Hooks = {
  dialog: (proceed) => nest(proceed, ({ holder }, inner) => holder.lendSync(inner)),
  syncChild: (proceed) => nest(proceed, (terminal, inner) => terminal.aroundSyncChild(inner)),
  exit(proceed) {
    const resume = leaveAll();
    try {
      return proceed();
    } catch (error) {
      // `deno test` turns an exit into an error.
      resume();
      throw error;
    }
  },
  write(proceed) {
    beforeOwnWrite();
    return proceed();
  },
};

/** Starts guarding a terminal. */
export function guard(terminal: Guarded): void {
  guarded.add(terminal);
  const patches = wantsPatches();
  recordListeners(patches);
  if (patches) installHooks(HOOKS);
  if (guarded.size > 1) return;

  addEventListener("unload", leaveAll);
  listenForErrorsLast();
  // Programs often add their own listeners just after they open the screen.
  queueMicrotask(listenForErrorsLast);
  for (const [signal, listener] of ownListeners) {
    noteSharing(signal, () => listenFor(signal, listener));
  }
}

/** Stops guarding a terminal. */
export function unguard(terminal: Guarded): void {
  if (!guarded.delete(terminal)) return;
  if (!wantsPatches()) removeHooks();
  if (guarded.size > 0) return;

  removeEventListener("unload", leaveAll);
  for (const type of ERROR_EVENTS) removeEventListener(type, onError);
  for (const [signal, listener] of ownListeners) stopListeningFor(signal, listener);
}

/** Sends a signal to this process. Where Deno cannot, does what the signal would have done. */
export function raise(signal: FatalSignal): void {
  if (signalSelf(signal)) return;
  const listeners = recordedListeners(signal);
  if (listeners.length === 0 || hasUnheededRemoval(signal)) exitFor(signal);
  for (const listener of listeners) listener();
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

/** Whether Deno was started with `--watch`, or `undefined` where that cannot be seen. */
export function isWatched(): boolean | undefined {
  if (Reflect.get(Deno.build, "standalone")) return false;
  const words = hasLibc() ? commandLine() : undefined;
  const denosOwn = words?.slice(0, words.length - Deno.args.length);
  return denosOwn?.some((word) => /^--(watch|(unstable-)?hmr)/.test(word));
}

function wantsPatches(): boolean {
  return [...guarded].some(({ patchGlobals }) => patchGlobals);
}

/** Whether the program has stopped listening for a signal while its listeners were not recorded. */
function hasUnheededRemoval(signal: FatalSignal): boolean {
  if (guarded.size === 0 || wantsPatches() || signalResources() === "") return false;
  noteSharing(signal, () => listenAfresh(signal));
  return !sharedSignals.has(signal);
}

function listenAfresh(signal: FatalSignal): void {
  const listener = ownListeners.get(signal)!;
  stopListeningFor(signal, listener);
  listenFor(signal, listener);
}

/** Runs `action` inside one wrapping for each terminal. */
function nest<Result>(
  action: () => Result,
  around: (terminal: Guarded, inner: () => Result) => Result,
): Result {
  return [...guarded].reduce((inner, terminal) => () => around(terminal, inner), action)();
}

/** Gives every terminal back, the newest first. Returns a function that takes them again. */
function leaveAll(): () => void {
  const left = [...guarded].reverse().filter(({ holder }) => holder.interrupt()).reverse();
  return () => {
    for (const terminal of left) {
      if (guarded.has(terminal) && !isDying) terminal.holder.recover();
    }
  };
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
function onError(event: { readonly defaultPrevented: boolean }): void {
  if (event.defaultPrevented) return;
  queueMicrotask(leaveAll());
  queueMicrotask(listenForErrorsLast);
}

function onSignal(signal: FatalSignal): void {
  // Deno is still walking its list of listeners, and calls this one again once it is put back.
  if (isHandlingSignal || isDying) return;
  if (signal === "SIGINT" && [...guarded].some(({ holder }) => holder.lent)) return;
  isHandlingSignal = true;
  queueMicrotask(() => {
    isHandlingSignal = false;
  });

  const listen = (): void => listenAfresh(signal);
  // `deno task` delivers a signal twice, and the second must not find nobody listening. But a
  // listener of the program's that has run already must not miss the next.
  const ignores = hasLibc() && !sharedSignals.has(signal);
  const number = SIGNAL_NUMBERS[signal];
  noteSharing(signal, ignores ? () => whileIgnoring(number, listen) : listen);
  if (sharedSignals.has(signal)) return;

  isDying = true;
  const resume = leaveAll();
  const mayBeRestart = signal === "SIGTERM" && isDenoAtLeast(2, 7, 7) && isWatched() !== false;
  if (mayBeRestart) outlastWatcher(() => dieOf(signal, resume));
  else dieOf(signal, resume);
}

/**
 * To restart a program, `--watch` calls its SIGTERM listeners, waits half a second and drops it.
 * Nothing tells that from a real signal, and to send one would kill the watcher. So hold the program
 * still for that long, let the watcher have its turn, and call `action` only if we are still here.
 */
function outlastWatcher(action: () => void): void {
  sleepSync(WATCHER_GRACE_MS);
  // The first timer may fire in the same turn as the watcher's own.
  setTimeout(() => setTimeout(action, 2), 2);
}

function dieOf(signal: FatalSignal, resume: () => void): void {
  const listener = ownListeners.get(signal)!;
  stopListeningFor(signal, listener);
  // The watcher catches SIGINT itself, and some Denos keep the listeners of a run that they dropped.
  if (isWatched()) dieOutright(SIGNAL_NUMBERS[signal]);
  if (!signalSelf(signal)) exitFor(signal);

  // Another thread acts on the signal, and the program must not end in some other way first.
  sleepSync(SURVIVAL_MS);
  setTimeout(() => {
    isDying = false;
    resume();
    if (guarded.size > 0) listenFor(signal, listener);
  }, BACKGROUND_MS);
}

/** Returns false where the signal cannot be sent, or not without a prompt. */
function signalSelf(signal: FatalSignal): boolean {
  if (IS_WINDOWS) return false;
  if (ALWAYS_SIGNALS_ITSELF || isGranted({ name: "run" })) Deno.kill(Deno.pid, signal);
  else if (hasLibc()) signalProcess(Deno.pid, SIGNAL_NUMBERS[signal]);
  else return false;
  return true;
}

/** Exits with the status that a shell reports for death by this signal. */
function exitFor(signal: FatalSignal): never {
  leaveAll();
  Deno.exit(128 + SIGNAL_NUMBERS[signal]);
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
