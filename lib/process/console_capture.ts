/**
 * Keeps `console.log` and its kin off the screen. A call of one of Deno's own methods is formatted at
 * once, by a second console. A method that the program has installed cannot be seen into, so its
 * calls wait whole; so do those of `count`, whose numbers only the real console knows.
 */

import { makeConsole } from "../runtime/private_api.ts";
import { HeldOutput } from "./held_output.ts";
import { replace, type Undo } from "./replacing.ts";

/** A screen on the terminal that the console writes to. */
export interface ConsoleHost {
  /** Whether output can be shown at once, above the screen. */
  isInline(): boolean;
  /** Shows a message above the screen. Returns false to have it held. */
  logged(text: string): boolean;
  /** Has `print` write ordinary output, with the screen out of its way. */
  printAside(print: () => void): void;
}

const TIMER_METHODS = ["time", "timeLog", "timeEnd"] as const;
const GROUP_METHODS = ["group", "groupCollapsed", "groupEnd"] as const;
// deno-fmt-ignore
const METHODS = [
  "log", "info", "debug", "warn", "error", "trace", "assert", "dir", "dirxml", "table", "clear",
  "count", "countReset", ...GROUP_METHODS, ...TIMER_METHODS,
] as const;

type Name = (typeof METHODS)[number];
type Method = (...values: unknown[]) => void;
type Methods = Record<Name, Method>;
type Channel = "stdout" | "stderr";

const ON_STDERR: readonly Name[] = ["warn", "error", "trace", "assert", "countReset"];
/** The methods that print a string as it is. */
const PRINTERS: Record<Channel, readonly Name[]> = {
  stdout: ["log", "info", "debug"],
  stderr: ["error", "warn"],
};
const TRACE_LEVEL = 4;
/** The source of a function that does nothing, as a silenced method is. */
const DOES_NOTHING =
  /^[\w\s$]*(\([\w\s$,.]*\))?\s*(=>)?\s*(\{\s*\}|(?<==>\s*)(undefined|null|void 0))$/;

const hosts: ConsoleHost[] = [];
const held = new HeldOutput(() => aside(showHeld));
const undoers = new Map<Name, Undo>();
/** The methods that were found when the capture began. */
const installed = {} as Methods;
const isTerminal: Record<Channel, boolean> = { stdout: false, stderr: false };
/** What `isBuiltIn` last found for each name. */
const verdicts: Partial<Record<Name, { method: Method; isBuiltIn: boolean }>> = {};
/** The timers that were started during a capture and still run. They are the second console's. */
const ownTimers = new Set<string>();
/** Labels that the real console is known to have no timer for. */
const endedTimers = new Set<string>();
let formatter: Methods | undefined;
/** How many groups have been begun during the capture and not ended. The second console has them. */
let groupDepth = 0;
/** Whether the screen is out of the way, so that calls go straight on. */
let isAside = false;

/** Starts holding what is logged to a terminal. What goes to a file or a pipe still does. */
export function captureConsole(host: ConsoleHost): void {
  hosts.push(host);
  if (hosts.length > 1) return;
  putBack(TIMER_METHODS);
  isTerminal.stdout = Deno.stdout.isTerminal();
  isTerminal.stderr = Deno.stderr.isTerminal();
  for (const name of METHODS) {
    const method = (console as Methods)[name];
    installed[name] = method;
    if (DOES_NOTHING.test(String(method))) continue;
    const value: Method = (...values) => intercept(name, method, values);
    undoers.set(name, replace(console, name, { value, writable: true }));
  }
}

/** Puts the console back, and prints what was held. */
export function releaseConsole(host: ConsoleHost): void {
  hosts.splice(hosts.indexOf(host), 1);
  if (hosts.length > 0) return;
  // A running timer cannot be handed to the real console, so its methods stay until it ends.
  putBack(METHODS.filter((name) => ownTimers.size === 0 || !isAmong(TIMER_METHODS, name)));
  endedTimers.clear();
  showHeld();
  for (; groupDepth > 0; groupDepth--) {
    formatter!.groupEnd();
    installed.group.call(console);
  }
}

function showHeld(): void {
  held.show((text) => print("stderr", text));
}

function putBack(names: readonly Name[]): void {
  for (const name of names) {
    undoers.get(name)?.();
    undoers.delete(name);
  }
}

function intercept(name: Name, method: Method, values: unknown[]): void {
  if (isAmong(TIMER_METHODS, name) && ownTimers.has(labelOf(values))) return timeHere(name, values);
  // The program may have kept this function, and call it after the capture.
  if (hosts.length === 0 || isAside) return method.apply(console, values);
  if (name === "clear") return;

  const channel = ON_STDERR.includes(name) ? "stderr" : "stdout";
  if (!isBuiltIn(name, method)) {
    // Many programs send all of their log to standard error.
    passOn(method, values, isTerminal[channel] || isTerminal.stderr);
  } else if (name === "count" || name === "countReset") {
    passOn(method, [labelOf(values)], isTerminal.stdout);
  } else if (isAmong(GROUP_METHODS, name)) group(name, method, values);
  else if (isAmong(TIMER_METHODS, name)) time(name, method, values);
  else formatter![name](...values);
}

/** Makes a call of the real console's, at a time when it cannot spoil the screen. */
function passOn(method: Method, values: unknown[], mayReachTerminal: boolean): void {
  const depth = groupDepth;
  const call = (given: unknown[]): void => indented(depth, () => method.apply(console, given));
  if (!mayReachTerminal) call(values);
  else if (hosts.at(-1)!.isInline()) aside(() => call(values));
  else held.addCall(values, (given) => reportingFailure(call, given));
}

/** Makes a call whose caller is no longer there to catch its error. */
function reportingFailure(call: (values: unknown[]) => void, values: unknown[]): void {
  try {
    call(values);
  } catch (error) {
    const texts = values.map((value) => typeof value === "string" ? value : Deno.inspect(value));
    print("stderr", `${texts.join(" ")} [the console method failed: ${error}]`);
  }
}

function group(name: Name, method: Method, values: unknown[]): void {
  const endsEarlierGroup = name === "groupEnd" && groupDepth === 0;
  if (endsEarlierGroup) return held.addSilentStep(() => method.call(console));
  groupDepth += name === "groupEnd" ? -1 : 1;
  formatter![name](...values);
}

function time(name: Name, method: Method, values: unknown[]): void {
  const label = labelOf(values);
  if (name === "time" || endedTimers.has(label)) return timeHere(name, values);
  // Only the real console knows when this timer started, and to ask later would give a later time.
  const call = (): void => indented(groupDepth, () => method.apply(console, values));
  if (isTerminal.stdout || isTerminal.stderr) aside(call);
  else call();
  if (name === "timeEnd") endedTimers.add(label);
}

function timeHere(name: Name, values: unknown[]): void {
  formatter![name](...values);
  if (name === "time") ownTimers.add(labelOf(values));
  if (name === "timeEnd") ownTimers.delete(labelOf(values));
  if (hosts.length === 0 && ownTimers.size === 0) putBack(TIMER_METHODS);
}

function aside(action: () => void): void {
  hosts.at(-1)!.printAside(() => {
    isAside = true;
    try {
      action();
    } finally {
      isAside = false;
    }
  });
}

/** Runs `action` with the real console inside `depth` more groups. */
function indented(depth: number, action: () => void): void {
  for (let level = 0; level < depth; level++) installed.group.call(console);
  try {
    action();
  } finally {
    for (let level = 0; level < depth; level++) installed.groupEnd.call(console);
  }
}

/** Takes a line from the second console. */
function takeFormatted(line: string, level: number): void {
  const channel = level > 1 ? "stderr" : "stdout";
  const text = line.replace(/\n$/, "");
  // `console.trace` sends its last newline alone.
  if (level === TRACE_LEVEL && text === "") return;

  const host = hosts.at(-1);
  if (!host || isAside || !isTerminal[channel]) print(channel, text);
  else if (!host.logged(text)) held.addText(text, (kept) => print(channel, kept));
}

/** Prints as Deno's own methods do, which never go through one that the program has replaced. */
function print(channel: Channel, text: string): void {
  const name = PRINTERS[channel].find((name) => isBuiltIn(name, installed[name]));
  if (name) return installed[name].call(console, text);
  const bytes = new TextEncoder().encode(`${text}\n`);
  for (let sent = 0; sent < bytes.length;) sent += Deno[channel].writeSync(bytes.subarray(sent));
}

/** Whether a method is Deno's own, so that the second console can stand in for it. */
function isBuiltIn(name: Name, method: Method): boolean {
  formatter ??= makeConsole(takeFormatted) as Methods | undefined;
  if (!formatter) return false;
  if (verdicts[name]?.method !== method) {
    verdicts[name] = { method, isBuiltIn: resembles(method, formatter[name], name) };
  }
  return verdicts[name].isBuiltIn;
}

/** Older Denos have the same source in both consoles, and newer ones native code in the real one. */
function resembles(method: Method, model: Method, name: Name): boolean {
  const source = String(method);
  if (!source.includes("[native code]")) return source === String(model);
  // A proxy also passes for native code, and gives its target's name.
  return method.name === name && !Deno.inspect(method, { showProxy: true }).startsWith("Proxy");
}

function labelOf([label = "default"]: unknown[]): string {
  return String(label);
}

function isAmong(names: readonly Name[], name: Name): boolean {
  return names.includes(name);
}
