/** The error of a process that has no terminal to draw on. */

/**
 * What `Screen.open` and the prompts throw where there is no terminal, as in CI, or only one that
 * cannot show a screen or give keys.
 *
 * @example
 * ```ts ignore
 * import { NoTerminalError } from "@glasstty/curses/screen";
 * import { confirm } from "@glasstty/curses/widgets";
 *
 * const goOn = await confirm("Go on?").catch((error) => {
 *   if (error instanceof NoTerminalError) return true;
 *   throw error;
 * });
 * ```
 */
export class NoTerminalError extends Error {
  /** The cause in a few words, such as `"this process has no terminal"`. */
  readonly reason: string;

  /** Creates the error. Its `reason` is by default its message. */
  constructor(message: string, options: ErrorOptions & { reason?: string } = {}) {
    super(message, options);
    this.name = "NoTerminalError";
    this.reason = options.reason ?? message;
  }
}
