/** A question in a window over the screen. */

import { isKey, type Screen, type Surface, type TextLike, wrap } from "../screen/mod.ts";
import { Button, BUTTON_FRAME_COLS } from "./buttons.ts";
import { Focus } from "./focus.ts";
import { type ModalOptions, runModal } from "./modal.ts";
import { clamp } from "./numbers.ts";
import { TextView } from "./text_view.ts";
import { freshVerdict } from "./validation.ts";
import type { Widget } from "./widget.ts";

/** Text is wrapped to this many columns, unless the buttons need more. */
const TEXT_COLS = 60;
const BODY_COLS = 40;
/** This leaves a field room for an error, so that the dialog does not jump when one shows. */
const BODY_ROWS = 2;
const BUTTON_GAP = 2;

/** Options for {@linkcode dialog}. */
export interface DialogOptions<Label extends string = string> extends ModalOptions {
  /** The message. It is wrapped, and scrolls if it is too long. */
  text?: TextLike;
  /** A widget to show under the message, such as a `TextField`. It gets the focus. */
  body?: Widget;
  /** The rows that `body` gets. By default it gets what it asks for, and at least 2. */
  bodyRows?: number;
  /** The columns that `body` gets at least, where the screen has them. The default is 40. */
  bodyCols?: number;
  /** The buttons. The first closes the dialog only if `body` is valid. The default is `["OK"]`. */
  buttons?: readonly Label[];
  /** The button that starts focused, and that Enter in `body` presses. Defaults to the first. */
  initial?: NoInfer<Label>;
}

/**
 * Shows a message with buttons over a screen, and takes the input until one is pressed.
 * Resolves to its label; or to `undefined` for Esc, or if the screen closes.
 *
 * @example
 * ```ts
 * import { Screen } from "@glasstty/curses/screen";
 * import { dialog } from "@glasstty/curses/widgets";
 *
 * using screen = Screen.headless({ rows: 10, cols: 40 });
 * screen.press("Enter");
 * await dialog(screen, { text: "Save the changes?", buttons: ["Save", "Discard"] }); // "Save"
 * ```
 *
 * @throws {TypeError} If there are no buttons.
 */
export async function dialog<const Label extends string = "OK">(
  screen: Screen,
  options: DialogOptions<Label>,
): Promise<Label | undefined> {
  const { text = "", body, theme, buttons: labels = ["OK" as Label] } = options;
  if (labels.length === 0) throw new TypeError("Cannot show a dialog with no buttons");

  for (const name of ["bodyRows", "bodyCols"] as const) {
    if ((options[name] ?? 0) >= 0) continue;
    throw new RangeError(`Cannot use ${options[name]} for ${name}: use 0 or more`);
  }

  let answer: Label | undefined;
  /** Whether the event that is being handled has answered. */
  let verdict: boolean | Promise<boolean> = false;
  function press(label: Label): void {
    answer = label;
    verdict = label !== labels[0] || freshVerdict(focus);
  }
  const message = new TextView({ text, wrap: true, theme });
  const buttons = labels.map((label) => new Button(label, { theme, onPress: () => press(label) }));
  const initial = Math.max(0, labels.indexOf(options.initial ?? labels[0]));
  const focus = new Focus(body ? [body, ...buttons] : buttons);
  if (!body?.focusable) focus.current = buttons[initial];

  const bodyCols = body ? options.bodyCols ?? BODY_COLS : 0;
  const textCols = wrap(text, TEXT_COLS, screen)
    .reduce((most, line) => Math.max(most, screen.root.measure(line)), 0);
  const widths = labels.map((label) => screen.root.measure(label) + BUTTON_FRAME_COLS);
  const buttonCols = widths.reduce((sum, width) => sum + width + BUTTON_GAP, -BUTTON_GAP);

  // The text has a blank row after it.
  const textRowsFor = (cols: number): number => textCols === 0 ? 0 : message.rowsFor(cols) + 1;
  const bodyRowsFor = (cols: number): number =>
    body ? options.bodyRows ?? Math.max(BODY_ROWS, body.rowsFor?.(cols) ?? 0) : 0;

  const isAnswered = await runModal(screen, options, {
    size(room) {
      const cols = clamp(Math.max(textCols, buttonCols, bodyCols), 1, room.cols);
      const rows = textRowsFor(cols) + bodyRowsFor(cols) + 1;
      const scrollbarCols = rows > room.rows ? 1 : 0;
      return { rows, cols: Math.max(cols, Math.min(textCols + scrollbarCols, room.cols)) };
    },
    draw(inside: Surface) {
      // A body that asks for more than there is leaves the text up to a third.
      const textRows = Math.min(textRowsFor(inside.cols), Math.floor(inside.rows / 3));
      const [above, middle, bottom] = inside.splitRows([
        { min: options.bodyRows === undefined && inside.rows > BODY_ROWS + 1 ? textRows : 0 },
        bodyRowsFor(inside.cols),
        { size: 1, min: 1 },
      ]);
      message.drawOn(above.region({ rows: above.rows > 1 ? above.rows - 1 : above.rows }));
      body?.drawOn(middle);
      const row = bottom.region({ col: Math.max(0, (bottom.cols - buttonCols) >> 1) });
      const extents = buttonCols <= row.cols
        ? widths
        : widths.map((width) => `${width}fr` as const);
      const places = row.splitCols(extents, { gap: buttonCols <= row.cols ? BUTTON_GAP : 1 });
      buttons.forEach((button, index) => button.drawOn(places[index]));
    },
    handle(event) {
      verdict = false;
      if (focus.handle(event)) return verdict;
      if (isKey(event, "Enter")) press(labels[initial]);
      else if (isKey(event, "ArrowRight")) focus.next();
      else if (isKey(event, "ArrowLeft")) focus.previous();
      else message.handle(event);
      return verdict;
    },
  });
  return isAnswered ? answer : undefined;
}
