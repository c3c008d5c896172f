/** Reading the process's surroundings without ever causing a permission prompt. */

// Every entry point loads this module, and so checks the version.
import "./version.ts";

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
