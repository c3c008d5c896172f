/** A question in a window over the screen. */

import { isKey, type Screen, type Surface, type TextLike, wrap } from "../screen/mod.ts";
import { Button, BUTTON_FRAME_COLS } from "./buttons.ts";
import { Focus } from "./focus.ts";
import { type ModalOptions, runModal } from "./modal.ts";
import { clamp } from "./numbers.ts";
import { TextView } from "./text_view.ts";
import type { Widget } from "./widget.ts";

/** Text is wrapped to this many columns, unless the buttons need more. */
const TEXT_COLS = 60;
const BODY_COLS = 40;
const BUTTON_GAP = 2;

/** Options for {@linkcode dialog}. */
export interface DialogOptions<Label extends string = string> extends ModalOptions {
  /** The message. It is wrapped, and scrolls if it is too long. */
  text?: TextLike;
  /** A widget to show under the message, such as a `TextField`. It gets the focus. */
  body?: Widget;
  /** The rows that `body` gets. The default is 2, which leaves a field room for an error. */
  bodyRows?: number;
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

  let answer: Label | undefined;
  function press(label: Label): void {
    if (label !== labels[0] || focus.validate()) answer = label;
  }
  const message = new TextView({ text, wrap: true, theme });
  const buttons = labels.map((label) => new Button(label, { theme, onPress: () => press(label) }));
  const initial = Math.max(0, labels.indexOf(options.initial ?? labels[0]));
  const focus = new Focus(body ? [body, ...buttons] : buttons);
  if (!body?.focusable) focus.current = buttons[initial];

  const bodyRows = body ? options.bodyRows ?? 2 : 0;
  const widths = labels.map((label) => screen.root.measure(label) + BUTTON_FRAME_COLS);
  const buttonCols = widths.reduce((sum, width) => sum + width + BUTTON_GAP, -BUTTON_GAP);

  await runModal(screen, options, {
    size(room) {
      const widest = wrap(text, TEXT_COLS, screen.root.screen)
        .reduce((most, line) => Math.max(most, screen.root.measure(line)), 0);
      const cols = clamp(Math.max(widest, buttonCols, body ? BODY_COLS : 0), 1, room.cols);
      const textRows = widest === 0 ? 0 : wrap(text, cols, screen.root.screen).length + 1;
      return { rows: textRows + bodyRows + 1, cols };
    },
    draw(inside: Surface) {
      const [above, middle, bottom] = inside.splitRows([
        "1fr",
        Math.min(bodyRows, Math.max(0, inside.rows - 1)),
        1,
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
      if (focus.handle(event)) return answer !== undefined;
      if (isKey(event, "Enter")) press(labels[initial]);
      else if (isKey(event, "ArrowRight")) focus.next();
      else if (isKey(event, "ArrowLeft")) focus.previous();
      else message.handle(event);
      return answer !== undefined;
    },
  });
  return answer;
}
