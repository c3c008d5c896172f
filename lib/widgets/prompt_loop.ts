/** The inline screen and the loop that the prompts share. */

import {
  NoTerminalError,
  type Overlay,
  plainText,
  Screen,
  type Span,
  type TextLike,
  toSpans,
  type Window,
  wrap,
} from "../screen/mod.ts";
import { type ModalHandler, takeInput } from "./modal_loop.ts";
import { symbolsOf } from "./symbols.ts";
import { type Theme, themeOf } from "./theme.ts";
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
   * An inline screen to ask on, such as a headless one or one on streams. By default the prompt asks
   * on the one that is open on the user's terminal, or opens its own. If a loop or a `draw` function
   * draws on the screen it goes on afterwards; otherwise this one is left blank and one row high.
   */
  screen?: Screen;
}

/** One kind of prompt. */
export interface Question<Answer> {
  widget: Widget;
  /** Whether the widget stands beside the message, where there is room, or below it. */
  beside: boolean;
  hint?: string;
  /** The most rows that the widget gets. */
  maxRows?: number;
  /** Takes an event. Returns whether the question is answered, or a promise of that. */
  handle: ModalHandler;
  answer(): Answer;
  /** Returns the answer as it stays on the terminal. */
  summary(answer: Answer): string;
}

/** The screen that prompts opened for themselves, and how many of them are asking on it. */
let own: { screen: Screen; users: number } | undefined;

/** Asks a question, and leaves one line with its answer in its place. */
export async function ask<Answer>(
  message: TextLike,
  options: PromptOptions,
  question: Question<Answer>,
): Promise<Answer | undefined> {
  const screen = options.screen ?? terminalScreen(message);
  if (!screen.inline) {
    const quoted = JSON.stringify(plainText(message));
    throw new TypeError(`Cannot ask ${quoted}: a full screen is open; use a dialog, or inline`);
  }

  const lease = own?.screen === screen ? own : undefined;
  if (lease) lease.users++;
  try {
    const isAnswered = await waitForAnswer(screen, message, options, question);
    const answer = isAnswered ? question.answer() : undefined;
    if (screen.closed) return answer;

    const theme = themeOf(screen.root, options.theme);
    const sign = isAnswered ? symbolsOf(screen.root).done : "?";
    const result: Span = isAnswered
      ? { ...theme.accent, bold: false, text: question.summary(answer as Answer) }
      : { ...theme.muted, text: "cancelled" };
    screen.print([{ ...theme.accent, text: `${sign} ` }, ...toSpans(message), " ", result]);
    return answer;
  } finally {
    if (lease && --lease.users === 0) screen.close();
  }
}

function terminalScreen(message: TextLike): Screen {
  const failure = (reason: string, cause?: unknown): NoTerminalError =>
    new NoTerminalError(`Cannot ask ${JSON.stringify(plainText(message))}: ${reason}`, {
      reason,
      cause,
    });

  const { current } = Screen;
  if (current?.ended?.reason === "no-terminal") throw failure("this process has no terminal");
  if (current) return current;
  try {
    own = { screen: Screen.open({ inline: 1 }), users: 0 };
    return own.screen;
  } catch (error) {
    throw error instanceof NoTerminalError ? failure(error.reason, error) : error;
  }
}

function waitForAnswer<Answer>(
  screen: Screen,
  message: TextLike,
  options: PromptOptions,
  question: Question<Answer>,
): Promise<boolean> {
  const overlay: Overlay = screen.overlay((window) => {
    paint({ screen, overlay, window }, message, options, question);
  });
  if (options.screen && overlay.isAlone) {
    screen.root.clear();
    screen.hideCursor();
    screen.setInlineRows(1);
  }
  return takeInput(screen, overlay, options.signal, question.handle);
}

function paint<Answer>(
  { screen, overlay, window }: { screen: Screen; overlay: Overlay; window: Window },
  message: TextLike,
  options: PromptOptions,
  { widget, beside, hint, maxRows = Infinity }: Question<Answer>,
): void {
  const theme = themeOf(window, options.theme);
  const text = toSpans(message, theme.heading);
  if (hint) text.push({ ...theme.muted, text: `  ${hint}` });
  const lines = wrap(text, Math.max(1, screen.cols - SIGN_COLS), screen);
  const afterMessage = SIGN_COLS + window.measure(lines.at(-1)!) + 1;
  const isBeside = beside && screen.cols - afterMessage >= ANSWER_COLS;
  const row = lines.length - (isBeside ? 1 : 0);
  const indent = beside ? SIGN_COLS : 0;
  const col = isBeside ? afterMessage : indent;
  const rows = Math.min(widget.rowsFor(screen.cols - col), maxRows);
  overlay.setInlineRows(row + rows);
  window.resize(screen.rows, screen.cols);

  // On a terminal too low for all of it, the start of the message gives way.
  const top = Math.min(0, window.rows - Math.min(1, rows) - row);
  window.clear();
  window.write(top, 0, "?", theme.accent);
  for (const [index, line] of lines.entries()) window.write(top + index, SIGN_COLS, line);
  const rowsLeft = window.rows - top - row;
  widget.drawOn(window.region({ row: top + row, col, rows: Math.min(rows, rowsLeft) }));
}
