/** Wraps the calls by which a program blocks on its terminal or leaves it without a word. */

import { hasLibc } from "../../ffi/libc.ts";
import { IS_WORKER, isDenoAtLeast, isGranted } from "../runtime/environment.ts";
import { hasNodeChildProcess } from "../runtime/private_api.ts";
import { replace, type Undo, wrap } from "./replacing.ts";

/** Runs in place of a call, and makes the call through `proceed`. */
export type Around = <Result>(proceed: () => Result) => Result;

/** What is run around each kind of call. */
export interface Hooks {
  /** `alert`, `confirm`, `prompt` and requests for a permission. */
  dialog: Around;
  /** A child program that is waited for synchronously. */
  syncChild: Around;
  /** `Deno.exit` and a worker's `close`. In a worker or an `unload` listener, no event tells of them. */
  exit: Around;
  /** A write of the program's own to standard output. */
  write: Around;
}

let hooks: Hooks | undefined;
let undoers: Undo[] = [];
let wrapsCommands = false;
let hasSpawned = false;

/** Wraps the calls, until {@linkcode removeHooks}. */
export function installHooks(wanted: Hooks): void {
  if (hooks) return;
  hooks = wanted;
  if (Deno.stdin.isTerminal()) {
    wrapEach(globalThis, ["alert", "confirm", "prompt"], wanted.dialog);
    wrapEach(Deno.permissions, ["request", "requestSync"], askOnlyIfUndecided);
  }
  wrapEach(Deno, ["exit"], wanted.exit);
  if (IS_WORKER) wrapEach(globalThis, ["close"], wanted.exit);
  wrapEach(Deno.stdout, ["writeSync"], wanted.write);

  // Deno takes milliseconds to load its commands, which must not delay a first frame.
  const command = Object.getOwnPropertyDescriptor(Deno, "Command")!;
  if (!command.get) return wrapCommands();
  const get = (): unknown => {
    Object.defineProperty(Deno, "Command", command);
    wrapCommands();
    return Deno.Command;
  };
  undoers.push(replace(Deno, "Command", { get, set: command.set }));
}

/** Wraps the starting of children now, for a program that got hold of `Deno.Command` earlier. */
export function wrapCommands(): void {
  if (!hooks || wrapsCommands) return;
  wrapsCommands = true;
  const { prototype } = Deno.Command;
  wrapEach(prototype, ["outputSync"], hooks.syncChild);
  // Only a process that cannot signal its job needs to know of other children.
  if (!hasLibc() && !isGranted({ name: "run" })) {
    wrapEach(prototype, ["output", "spawn"], noteSpawning);
  }
}

/** Whether a child has been started beside an open screen, where the job cannot be signalled. */
export function hasSpawnedChild(): boolean {
  return hasSpawned;
}

/** Whether the program may block on a child in a way that no hook sees. */
export function hasUnseenChildren(): boolean {
  // In older Denos, Node's functions go through `Deno.Command`.
  return !hooks || (isDenoAtLeast(2, 6) && hasNodeChildProcess());
}

/** Puts back every call that the program has not replaced in its turn. */
export function removeHooks(): void {
  for (const undo of undoers.reverse()) undo();
  undoers = [];
  hooks = undefined;
  wrapsCommands = false;
}

function wrapEach(owner: object, names: string[], around: Parameters<typeof wrap>[2]): void {
  for (const name of names) undoers.push(wrap(owner, name, around));
}

function noteSpawning<Result>(proceed: () => Result): Result {
  hasSpawned = true;
  return proceed();
}

/** Only a permission in the state "prompt" makes Deno ask. It asks before even `request` returns. */
function askOnlyIfUndecided<Result>(proceed: () => Result, [permission]: unknown[]): Result {
  let isUndecided = false;
  try {
    const { state } = Deno.permissions.querySync(permission as Deno.PermissionDescriptor);
    isUndecided = state === "prompt";
  } catch {
    // The request itself will say what is wrong.
  }
  return isUndecided && hooks ? hooks.dialog(proceed) : proceed();
}
