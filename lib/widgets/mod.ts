/**
 * Lists, tables, trees, text views, fields, buttons, gauges, dialogs and prompts. The program owns
 * the loop and the layout: it passes events to `handle`, and gives `drawOn` a surface.
 *
 * ```ts
 * import { isKey, Screen } from "@glasstty/curses/screen";
 * import { List } from "@glasstty/curses/widgets";
 *
 * using screen = Screen.headless({ rows: 5, cols: 20 });
 * screen.press("ArrowDown", "Enter");
 *
 * const list = new List(["apple", "banana", "cherry"]);
 * for await (const event of screen.events()) {
 *   if (!list.handle(event) && isKey(event, "Enter")) break;
 *   list.drawOn(screen.root);
 *   screen.refresh();
 * }
 * list.item; // "banana"
 * ```
 *
 * @module
 */

export { type Pointer, Widget, type WidgetOptions } from "./widget.ts";
export { type Theme, themeOf } from "./theme.ts";
export { type Symbols, symbolsOf } from "./symbols.ts";
export { Scrollbar, type ScrollState } from "./scrollbar.ts";
export type { Source } from "./rows/source.ts";
export type { RowOptions } from "./rows/row_view.ts";
export { List, type ListOptions } from "./list.ts";
export { type Column, type Sorting, Table, type TableOptions } from "./table.ts";
export { Tree, type TreeOptions } from "./tree.ts";
export type { SearchResult } from "./text_search.ts";
export type { Verdict } from "./validation.ts";
export { TextView, type TextViewOptions } from "./text_view.ts";
export { TextInput, type TextInputOptions } from "./text_input.ts";
export { TextField, type TextFieldOptions } from "./text_field.ts";
export { TextArea } from "./text_area.ts";
export { Button, type ButtonOptions, Checkbox, type CheckboxOptions } from "./buttons.ts";
export { Choice, type ChoiceOptions, Tabs } from "./choice.ts";
export {
  Progress,
  type ProgressOptions,
  Sparkline,
  type SparklineOptions,
  Spinner,
  type SpinnerOptions,
} from "./gauges.ts";
export { Focus, type Focusable } from "./focus.ts";
export { type Binding, Keymap } from "./keymap.ts";
export type { ModalOptions } from "./modal.ts";
export { dialog, type DialogOptions } from "./dialog.ts";
export { NoTerminalError } from "../screen/mod.ts";
export type { PromptOptions } from "./prompt_loop.ts";
export {
  confirm,
  type ConfirmOptions,
  input,
  type InputOptions,
  multiselect,
  type MultiselectOptions,
  password,
  type PasswordOptions,
  select,
  type SelectOptions,
} from "./prompts.ts";
