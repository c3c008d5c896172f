/** Questions under the shell's prompt, one awaited call each. */

import { isKey, plainText, type ScreenEvent, type TextLike } from "../screen/mod.ts";
import { Choice } from "./choice.ts";
import { List } from "./list.ts";
import { ask, type PromptOptions } from "./prompt_loop.ts";
import { TextField } from "./text_field.ts";
import type { TextInputOptions } from "./text_input.ts";
import { freshVerdict } from "./validation.ts";
import { asText } from "./values.ts";
import type { Widget } from "./widget.ts";

/** How many choices show at once, unless the options say. */
const CHOICE_ROWS = 10;

/** Options for {@linkcode input}. */
export interface InputOptions
  extends PromptOptions, Pick<TextInputOptions, "placeholder" | "validate"> {
  /** The text to start with. */
  initial?: string;
}

/** Options for {@linkcode password}. */
export interface PasswordOptions extends Omit<InputOptions, "initial"> {
  /** What to show for each character in place of a dot. `""` shows nothing. */
  mask?: string;
}

/** Options for {@linkcode confirm}. */
export interface ConfirmOptions extends PromptOptions {
  /** What Enter alone answers. The default is `false`. */
  initial?: boolean;
}

/** Options for {@linkcode select}. */
export interface SelectOptions<Item> extends PromptOptions {
  /** Returns a choice's text. By default a text is shown as it is, and all else as a string. */
  label?: (item: Item) => TextLike;
  /** The choice that is selected at first. */
  initial?: Item;
  /** The most choices to show at once. The default is 10. */
  rows?: number;
}

/** Options for {@linkcode multiselect}. */
export interface MultiselectOptions<Item> extends Omit<SelectOptions<Item>, "initial"> {
  /** The choices that are checked at first. */
  initial?: readonly Item[];
}

/**
 * Asks for a line of text. Resolves to it, or to `undefined` for Esc.
 *
 * @example
 * ```ts ignore
 * import { input } from "@glasstty/curses/widgets";
 *
 * const name = await input("Project name", { validate: (text) => text !== "" || "Give a name" });
 * ```
 *
 * @throws {NoTerminalError} If there is no terminal.
 */
export function input(message: TextLike, options: InputOptions = {}): Promise<string | undefined> {
  return askForText(message, options, false);
}

/**
 * Asks for a secret, which never reaches the terminal. Resolves to it, or to `undefined` for Esc.
 *
 * @throws {NoTerminalError} If there is no terminal.
 */
export function password(
  message: TextLike,
  options: PasswordOptions = {},
): Promise<string | undefined> {
  return askForText(message, options, options.mask ?? true);
}

/**
 * Asks for yes or no: `y` or `n` answers at once, and Enter takes the one that is selected.
 * Resolves to the answer, or to `undefined` for Esc.
 *
 * @throws {NoTerminalError} If there is no terminal.
 */
export function confirm(
  message: TextLike,
  options: ConfirmOptions = {},
): Promise<boolean | undefined> {
  const choice = new Choice(["Yes", "No"], {
    selected: options.initial ? 0 : 1,
    theme: options.theme,
  });
  return ask(message, options, {
    widget: choice,
    beside: true,
    maxRows: 1,
    handle(event) {
      const isLetter = isKey(event, "y", "Y", "n", "N");
      if (isLetter) choice.selected = isKey(event, "y", "Y") ? 0 : 1;
      return isLetter || endsOrGoesTo(choice, event);
    },
    answer: () => choice.selected === 0,
    summary: (yes) => yes ? "Yes" : "No",
  });
}

/**
 * Asks for one of several choices. Resolves to it, or to `undefined` for Esc.
 *
 * @example
 * ```ts ignore
 * import { select } from "@glasstty/curses/widgets";
 *
 * const licence = await select("Licence", ["MIT", "Apache-2.0", "GPL-3.0"]);
 * ```
 *
 * @throws {NoTerminalError} If there is no terminal.
 * @throws {TypeError} If there are no choices.
 */
export async function select<const Item>(
  message: TextLike,
  choices: readonly Item[],
  options: SelectOptions<Item> = {},
): Promise<Item | undefined> {
  const { label = asText, initial } = options;
  const list = listOf(choices, options, false);
  if (choices.length === 0) {
    throw new TypeError("Cannot ask for a choice: give an array of one or more");
  }
  if (initial !== undefined) list.selected = choices.indexOf(initial);
  return await ask(message, options, {
    widget: list,
    beside: false,
    maxRows: options.rows ?? CHOICE_ROWS,
    handle: (event) => endsOrGoesTo(list, event),
    answer: () => choices[list.selected],
    summary: (item) => plainText(label(item)),
  });
}

/**
 * Asks for any number of choices: Space checks one, and Ctrl+A all. Resolves to those that are
 * checked, in their own order, or to `undefined` for Esc. With no choices it asks nothing, and
 * resolves to an empty array.
 *
 * @throws {NoTerminalError} If there is no terminal.
 */
export async function multiselect<const Item>(
  message: TextLike,
  choices: readonly Item[],
  options: MultiselectOptions<Item> = {},
): Promise<Item[] | undefined> {
  const { label = asText } = options;
  const list = listOf(choices, options, true);
  if (choices.length === 0) return [];
  const initial = new Set(options.initial);
  for (const [index, item] of choices.entries()) if (initial.has(item)) list.checked.add(index);
  return await ask(message, options, {
    widget: list,
    beside: false,
    hint: "Space checks, Enter accepts",
    maxRows: options.rows ?? CHOICE_ROWS,
    handle: (event) => endsOrGoesTo(list, event),
    answer: () => choices.filter((_, index) => list.checked.has(index)),
    summary: (items) => items.map((item) => plainText(label(item))).join(", ") || "none",
  });
}

function askForText(
  message: TextLike,
  options: InputOptions,
  mask: boolean | string,
): Promise<string | undefined> {
  const { initial: text, placeholder, validate } = options;
  const theme = { field: {}, ...options.theme };
  const field = new TextField({ text, placeholder, validate, mask, theme });
  return ask(message, options, {
    widget: field,
    beside: true,
    handle: (event) => endsOrGoesTo(field, event) && freshVerdict(field),
    answer: () => field.text,
    // What stays on the terminal does not tell how long a secret is.
    summary: (answer) => mask === false ? answer : "",
  });
}

/** Returns whether an event is Enter. The widget gets any other. */
function endsOrGoesTo(widget: Widget, event: ScreenEvent): boolean {
  if (isKey(event, "Enter")) return true;
  widget.handle(event);
  return false;
}

/** Its rows are indexes, since a list takes `undefined` for a row that is missing. */
function listOf<Item>(
  choices: readonly Item[],
  { label = asText, theme, rows = CHOICE_ROWS }: Omit<SelectOptions<Item>, "initial">,
  multiple: boolean,
): List<number> {
  if (!Array.isArray(choices)) throw new TypeError("Cannot ask for a choice: give an array");
  if (!(Number.isInteger(rows) && rows >= 1)) {
    throw new RangeError(`Cannot use ${rows} for rows: use a whole number from 1 up`);
  }
  return new List([...choices.keys()], {
    label: (index) => label(choices[index]),
    multiple,
    marker: "> ",
    theme: { selection: { bold: true }, ...theme },
  });
}
