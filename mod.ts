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
export { type HeadlessScreen, Screen } from "./lib/screen/screen.ts";
export type { HeadlessOptions, ScreenOptions, StreamOptions } from "./lib/screen/options.ts";
export type { InputStream, OutputStream } from "./lib/device/stream_device.ts";
export type { WaitOptions } from "./lib/screen/input_queue.ts";
export type { CursorShape, MouseMode } from "./lib/screen/terminal_modes.ts";
export type { Features } from "./lib/render/features.ts";
export { Window } from "./lib/screen/window.ts";
export type {
  BoxOptions,
  LineKind,
  LineOptions,
  Span,
  Surface,
  Text,
} from "./lib/screen/surface.ts";
export type { Viewport } from "./lib/screen/viewport.ts";
export { type Extent, splitCols, type SplitOptions, splitRows } from "./lib/screen/layout.ts";
export { LineEditor } from "./lib/screen/line_editor.ts";
export { SoftLabels } from "./lib/screen/soft_labels.ts";
export type { LabelAlignment, LabelFormat } from "./lib/screen/label_bar.ts";
export type { Color, ColorName, Style, UnderlineStyle } from "./lib/grid/style.ts";
export type { Position, Rect, Size } from "./lib/grid/grid.ts";
export type {
  FocusEvent,
  KeyEvent,
  MouseButton,
  MouseEvent,
  PasteEvent,
  ResizeEvent,
  ScreenEvent,
} from "./lib/input/events.ts";
export {
  stringWidth,
  truncate,
  type TruncateOptions,
  type WidthOptions,
  wrap,
} from "./lib/text/width.ts";
export { type CapabilityChanges, type LoadOptions, Terminfo } from "./lib/terminfo/terminfo.ts";
export { TerminfoError, type TerminfoFault } from "./lib/terminfo/description.ts";
export type { Parameter } from "./lib/terminfo/parameters.ts";
export type {
  BooleanCapability,
  NumberCapability,
  StringCapability,
} from "./lib/terminfo/capability_names.ts";
