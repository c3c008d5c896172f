/** The public API that widgets and pictures are built on. The `./screen` entry exports all of it. */

export { type HeadlessScreen, Screen } from "./screen.ts";
export type { HeadlessOptions, ScreenOptions, StreamOptions } from "./options.ts";
export type { InputStream, OutputStream } from "../device/stream_device.ts";
export type { WaitOptions } from "../engine/input_queue.ts";
export type { CursorShape, MouseMode } from "../engine/terminal_modes.ts";
export type { Features } from "../render/features.ts";
export { Window } from "./window.ts";
export type { Surface } from "./surface.ts";
export type { ScreenHandle } from "./screen_handle.ts";
export type { RedrawOptions } from "./redraws.ts";
export { RedrawHandle } from "./redraw_handle.ts";
export type { Overlay } from "./overlay.ts";
export { NoTerminalError } from "../runtime/no_terminal_error.ts";
export type { EventsOptions } from "./event_stream.ts";
export type { Ending } from "./stage.ts";
export type { NodeEmitter, NodeReadable, NodeWritable } from "../device/node_streams.ts";
export type { ClickOptions } from "./robot.ts";
export type { Alignment, WriteOptions } from "./writing.ts";
export type { BoxOptions, LineOptions } from "./borders.ts";
export type { LineKind } from "./line_chars.ts";
export {
  type CharacterKey,
  isKey,
  type KeyModifiers,
  type KeyName,
  type NamedKey,
} from "./key_names.ts";
export {
  mergeStyles,
  plainText,
  sliceSpans,
  type Span,
  type Text,
  type TextLike,
  toSpans,
} from "../grid/styled_text.ts";
export { AnsiParser, parseAnsi } from "../grid/ansi_parser.ts";
export type { Viewport } from "./viewport.ts";
export {
  type Extent,
  type LimitedExtent,
  splitCols,
  type SplitOptions,
  splitRows,
} from "./layout.ts";
export { SoftLabels } from "./soft_labels.ts";
export type { LabelAlignment, LabelFormat } from "../engine/label_bar.ts";
export type { Color, ColorName, Style, UnderlineStyle } from "../grid/style.ts";
export type { Position, Rect, Size } from "../grid/grid.ts";
export type {
  FocusEvent,
  KeyEvent,
  MouseButton,
  MouseEvent,
  PasteEvent,
  ResizeEvent,
  ScreenEvent,
} from "../input/events.ts";
export { stringWidth, truncate, wrap } from "./text.ts";
export { type RowBreak, type TruncateOptions, type WidthOptions, wrapRow } from "../text/width.ts";
export { backspaceStart, clusterEnd, clusterStart } from "../text/clusters.ts";
export { type CapabilityChanges, type LoadOptions, Terminfo } from "../terminfo/terminfo.ts";
export { TerminfoError, type TerminfoFault } from "../terminfo/description.ts";
export type { Parameter } from "../terminfo/parameters.ts";
export type {
  BooleanCapability,
  NumberCapability,
  StringCapability,
} from "../terminfo/capability_names.ts";
