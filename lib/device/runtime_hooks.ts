/** Wraps the calls by which a program blocks on its terminal or leaves it without a word. */

import { hasNodeChildProcess } from "../runtime/private_api.ts";
import { isDenoAtLeast } from "../runtime/version.ts";

/** Runs in place of a call, and makes the call through `proceed`. */
export type Around = <Result>(proceed: () => Result) => Result;

/** What is run around each kind of call. */
export interface Hooks {
  /** `alert`, `confirm`, `prompt` and requests for a permission. */
  dialog: Around;
  /** A child program that is waited for synchronously. */
  syncChild: Around;
  /** `Deno.exit`, and a worker's `close`. */
  exit: Around;
  /** A write of the program's own to standard output. */
  write: Around;
}

type AnyFunction = (...values: unknown[]) => unknown;

/** Whether this thread is a worker's. */
export const IS_WORKER: boolean = "WorkerGlobalScope" in globalThis;

let hooks: Hooks | undefined;
let undoers: (() => void)[] = [];
let wrapsCommands = false;
let hasSpawned = false;

/** Wraps the calls, until {@linkcode removeHooks}. */
export function installHooks(wanted: Hooks): void {
  if (hooks) return;
  hooks = wanted;
  if (Deno.stdin.isTerminal()) {
    for (const name of ["alert", "confirm", "prompt"]) wrap(globalThis, name, wanted.dialog);
    for (const name of ["request", "requestSync"]) wrap(Deno.permissions, name, askOnlyIfUndecided);
  }
  wrap(Deno, "exit", wanted.exit);
  if (IS_WORKER) wrap(globalThis, "close", wanted.exit);
  wrap(Deno.stdout, "writeSync", wanted.write);

  // Deno takes milliseconds to load its commands, which must not delay a first frame.
  const command = Object.getOwnPropertyDescriptor(Deno, "Command")!;
  if (!command.get) return wrapCommands();
  const get = (): unknown => {
    Object.defineProperty(Deno, "Command", command);
    wrapCommands();
    return Deno.Command;
  };
  override(Deno, "Command", { get, set: command.set });
}

/** Wraps the starting of children now, for a program that got hold of `Deno.Command` earlier. */
export function wrapCommands(): void {
  if (!hooks || wrapsCommands) return;
  wrapsCommands = true;
  const { prototype } = Deno.Command;
  wrap(prototype, "outputSync", hooks.syncChild);
  for (const name of ["output", "spawn"]) wrap(prototype, name, noteSpawning);
}

/** Whether a child has been started beside an open screen, without waiting for it. */
export function hasSpawnedChild(): boolean {
  return hasSpawned;
}

/** Whether the program may block on a child in a way that no hook sees. */
export function hasUnseenChildren(): boolean {
  // In older Denos, Node's functions go through `Deno.Command`.
  return isDenoAtLeast(2, 6) && hasNodeChildProcess();
}

/** Puts back every call that the program has not replaced in its turn. */
export function removeHooks(): void {
  for (const undo of undoers.reverse()) undo();
  undoers = [];
  hooks = undefined;
  wrapsCommands = false;
}

function noteSpawning<Result>(proceed: () => Result): Result {
  hasSpawned = true;
  return proceed();
}

/** Only a permission in the state "prompt" makes Deno ask. It asks before even `request` returns. */
function askOnlyIfUndecided<Result>(proceed: () => Result, permission: unknown): Result {
  let isUndecided = false;
  try {
    isUndecided =
      Deno.permissions.querySync(permission as Deno.PermissionDescriptor).state === "prompt";
  } catch {
    // The request itself will say what is wrong.
  }
  return isUndecided && hooks ? hooks.dialog(proceed) : proceed();
}

function wrap(
  owner: object,
  name: string,
  around: (proceed: () => unknown, firstArgument: unknown) => unknown,
): void {
  const found = Object.getOwnPropertyDescriptor(owner, name);
  // A getter is left uncalled, since it may load a module.
  const value = found?.get ? undefined : Reflect.get(owner, name);
  function wrapper(this: unknown, ...values: unknown[]): unknown {
    const original: AnyFunction = value ?? found!.get!.call(owner);
    return around(() => original.apply(this, values), values[0]);
  }
  override(owner, name, { value: wrapper, writable: true });
}

function override(owner: object, name: string, replacement: PropertyDescriptor): void {
  const found = Object.getOwnPropertyDescriptor(owner, name);
  const enumerable = found?.enumerable ?? false;
  // This fails quietly on an object that the program has frozen.
  Reflect.defineProperty(owner, name, { ...replacement, enumerable, configurable: true });
  undoers.push(() => {
    const now = Object.getOwnPropertyDescriptor(owner, name);
    if (now?.value !== replacement.value || now?.get !== replacement.get) return;
    if (found) Reflect.defineProperty(owner, name, found);
    else Reflect.deleteProperty(owner, name);
  });
}
