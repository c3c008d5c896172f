/** Which Deno this is. One that is too old is refused here. */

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
