/** The inline screen and the loop that the prompts share. */

import {
  isKey,
  plainText,
  Screen,
  type ScreenEvent,
  type Span,
  type TextLike,
  toSpans,
  wrap,
} from "../screen/mod.ts";
import { symbolsOf, type Theme, themeOf } from "./theme.ts";
import type { Widget } from "./widget.ts";

/** An answer is typed beside its question only if that leaves it this many columns. */
const ANSWER_COLS = 20;
/** The columns of the sign before a question, and the space after it. */
const SIGN_COLS = 2;

/** Options that every prompt takes. */
export interface PromptOptions {
  /** Styles to use in place of the default theme's. */
  theme?: Partial<Theme>;
  /** Gives up the question, as Esc does. */
  signal?: AbortSignal;
  /**
   * An inline screen to ask on, such as a headless one or one on streams. It is left open, blank
   * and one row high. By default the prompt opens its own, on the user's terminal.
   */
  screen?: Screen;
}

/** One kind of prompt. */
export interface Question<Answer> {
  widget: Widget;
  /** Whether the widget stands beside the message, where there is room, or below it. */
  beside: boolean;
  hint?: string;
  /** Returns the rows that the widget needs now. */
  rows(): number;
  /** Returns the answer if the event gives one. Otherwise the event goes to the widget. */
  answer(event: ScreenEvent): Answer | undefined;
  /** Returns the answer as it stays on the terminal. */
  summary(answer: Answer): string;
}

/** Asks a question, and leaves one line with its answer in its place. */
export async function ask<Answer>(
  message: TextLike,
  options: PromptOptions,
  question: Question<Answer>,
): Promise<Answer | undefined> {
  const screen = options.screen ?? openInline(message);
  try {
    const answer = await waitForAnswer(screen, message, options, question);
    if (screen.closed) return answer;

    const theme = themeOf(screen.root, options.theme);
    const sign = answer === undefined ? "?" : symbolsOf(screen.root).done;
    const result: Span = answer === undefined
      ? { ...theme.muted, text: "cancelled" }
      : { ...theme.accent, bold: false, text: question.summary(answer) };
    screen.root.clear();
    screen.hideCursor();
    screen.setInlineRows(1);
    screen.refresh();
    screen.print([{ ...theme.accent, text: `${sign} ` }, ...toSpans(message), " ", result]);
    return answer;
  } finally {
    if (!options.screen) screen.close();
  }
}

function openInline(message: TextLike): Screen {
  try {
    return Screen.open({ inline: 1 });
  } catch (cause) {
    const reason = (cause as Error).message
      .replace(/^Cannot open a screen: /, "")
      .replace(/\. For a screen without one.*/, "");
    throw new Error(`Cannot ask ${JSON.stringify(plainText(message))}: ${reason}`, { cause });
  }
}

async function waitForAnswer<Answer>(
  screen: Screen,
  message: TextLike,
  options: PromptOptions,
  question: Question<Answer>,
): Promise<Answer | undefined> {
  draw(screen, message, options, question);
  for await (const event of screen.events({ signal: options.signal })) {
    // Ctrl-C is a key only on a screen whose program has asked for that.
    if (isKey(event, "Escape", "ctrl+c")) break;
    const answer = question.answer(event);
    if (answer !== undefined) return answer;
    question.widget.handle(event);
    draw(screen, message, options, question);
  }
}

function draw<Answer>(
  screen: Screen,
  message: TextLike,
  options: PromptOptions,
  { widget, beside, hint, rows }: Question<Answer>,
): void {
  const { root } = screen;
  const theme = themeOf(root, options.theme);
  const text = toSpans(message, theme.heading);
  if (hint) text.push({ ...theme.muted, text: `  ${hint}` });
  const lines = wrap(text, Math.max(1, root.cols - SIGN_COLS), root.screen);
  const afterMessage = SIGN_COLS + root.measure(lines.at(-1)!) + 1;
  const isBeside = beside && root.cols - afterMessage >= ANSWER_COLS;
  const widgetRow = lines.length - (isBeside ? 1 : 0);
  screen.setInlineRows(widgetRow + rows());

  // On a terminal too low for all of it, the start of the message gives way.
  const top = Math.min(0, root.rows - 1 - widgetRow);
  root.clear();
  root.write(top, 0, "?", theme.accent);
  for (const [index, line] of lines.entries()) root.write(top + index, SIGN_COLS, line);
  const indent = beside ? SIGN_COLS : 0;
  widget.drawOn(root.region({ row: top + widgetRow, col: isBeside ? afterMessage : indent }));
  screen.refresh();
}
