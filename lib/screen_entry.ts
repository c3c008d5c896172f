/**
 * The TypeScript API alone: screens, windows, styles and input. It starts sooner than the main
 * module, which also loads the curses and S-Lang routines.
 *
 * ```ts
 * import { Screen } from "@glasstty/curses/screen";
 *
 * using screen = Screen.headless({ rows: 3, cols: 20 });
 * screen.root.box().write(0, 1, "Hello, 世界", { bold: true });
 * screen.refresh();
 * ```
 *
 * @module
 */

export * from "./screen/mod.ts";
export { LineEditor } from "./widgets/line_editor.ts";
