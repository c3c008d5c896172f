/**
 * Curses for Deno: windows, styles, input and terminfo in TypeScript, with the classic curses and
 * S-Lang routines on the same engine.
 *
 * ```ts ignore
 * import { Screen } from "@glasstty/curses";
 *
 * using screen = Screen.open({ mouse: true, labels: "4-4" });
 * const pane = screen.window({ row: 1, col: 2, rows: 10, cols: 40 });
 * pane.box();
 * pane.write(1, 2, "Hello, 世界", { fg: "cyan", bold: true });
 * screen.labels?.set(1, "Help");
 * screen.refresh();
 *
 * for await (const event of screen.events()) {
 *   if (event.type === "key" && event.key === "q") break;
 * }
 * ```
 *
 * @module
 */

export * as curses from "./lib/curses/mod.ts";
export * as slang from "./lib/slang/mod.ts";
export * from "./lib/screen_entry.ts";
export { type CapabilityChanges, type LoadOptions, Terminfo } from "./lib/terminfo/terminfo.ts";
export { TerminfoError, type TerminfoFault } from "./lib/terminfo/description.ts";
export type { Parameter } from "./lib/terminfo/parameters.ts";
export type {
  BooleanCapability,
  NumberCapability,
  StringCapability,
} from "./lib/terminfo/capability_names.ts";
