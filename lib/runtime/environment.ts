/**
 * The process's surroundings: which Deno this is, its permissions and its variables. Reading them never
 * causes a prompt. Every entry point loads this module, so a Deno that is too old is refused here.
 */

const VERSION = Deno.version.deno.split(".").map((part) => parseInt(part));

/** Whether the terminal is a Windows console, which has no signals but Ctrl-C and Ctrl-Break. */
export const IS_WINDOWS: boolean = Deno.build.os === "windows";

/** Whether this thread is a worker's. */
export const IS_WORKER: boolean = "WorkerGlobalScope" in globalThis;

/** Whether this is the given release of Deno, or a later one. */
export function isDenoAtLeast(major: number, minor: number, patch: number = 0): boolean {
  return (VERSION[0] - major || VERSION[1] - minor || VERSION[2] - patch) >= 0;
}

if (!isDenoAtLeast(2, 2)) {
  // Deno prints a thrown string on one line, and an Error with a trace that would explain nothing.
  throw `glasstty needs Deno 2.2 or later, and this is ${Deno.version.deno}. Run: deno upgrade`;
}

/** Looks up an environment variable. */
export type Environment = (name: string) => string | undefined;

/** Whether the program already holds a permission. Asking this way never prompts. */
export function isGranted(permission: Deno.PermissionDescriptor): boolean {
  return Deno.permissions.querySync(permission).state === "granted";
}

/** Returns a variable of this process, or `undefined` where it is unset, empty or not permitted. */
export function environmentVariable(name: string): string | undefined {
  if (isGranted({ name: "env", variable: name })) return Deno.env.get(name) || undefined;
  // Deno tells this one without any permission.
  return name === "NO_COLOR" && Deno.noColor ? "1" : undefined;
}

/** Returns the whole number in a variable, or `undefined`. */
export function environmentNumber(
  name: string,
  env: Environment = environmentVariable,
): number | undefined {
  const text = env(name) ?? "";
  return /^\s*\+?\d{1,9}$/.test(text) ? Number(text) : undefined;
}
