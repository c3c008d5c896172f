/** The mouse. */

import type { MouseButton, MouseEvent, Token } from "../input/events.ts";
import { isXtermLike } from "../render/features.ts";
import { asFlag, asInt, type Int, type WithInts } from "../runtime/int.ts";
import { ERR } from "../termlib/constants.ts";
import { current } from "./current.ts";
import {
  ALL_MOUSE_EVENTS,
  BUTTON1_CLICKED,
  BUTTON1_DOUBLE_CLICKED,
  BUTTON1_PRESSED,
  BUTTON1_RELEASED,
  BUTTON1_TRIPLE_CLICKED,
  BUTTON_ALT,
  BUTTON_CTRL,
  BUTTON_SHIFT,
  KEY_MOUSE,
  NCURSES_RESERVED_EVENT,
  REPORT_MOUSE_POSITION,
} from "./generated/symbols.ts";
import { ungetch } from "./pushback.ts";
import type { MEVENT, MouseState } from "./screen_parts.ts";
import { type ScreenState, stateOf, USUAL_CLICK_INTERVAL, type WINDOW } from "./state.ts";

const BUTTONS: readonly MouseButton[] = ["left", "middle", "right", "wheelUp", "wheelDown"];
const BITS_PER_BUTTON = 5;
const CLICKS = BUTTON1_CLICKED | BUTTON1_DOUBLE_CLICKED | BUTTON1_TRIPLE_CLICKED;

/** Takes the next token if it is this action of this button, within the interval. */
async function follows(
  { display: { input }, mouse }: ScreenState,
  button: MouseButton,
  action: MouseEvent["action"],
): Promise<Token | undefined> {
  const token = await input.next({ timeout: mouse.interval });
  const event = token?.event;
  if (
    event?.type === "mouse" && event.action === action && [button, "none"].includes(event.button)
  ) return token;
  if (token) input.unshift(token);
}

/** Counts the clicks that start with a press, as far as `wanted` has a use for more. */
async function countClicks(
  screen: ScreenState,
  button: MouseButton,
  wanted: number,
): Promise<number> {
  let clicks = 0;
  while (wanted & CLICKS & -(BUTTON1_CLICKED << clicks)) {
    const press = clicks > 0 ? await follows(screen, button, "press") : undefined;
    if (clicks > 0 && !press) break;
    if (!await follows(screen, button, "release")) {
      if (press) screen.display.input.unshift(press);
      break;
    }
    clicks++;
  }
  return clicks;
}

/** Queues `KEY_MOUSE` for a report, or for the clicks that it starts, if the mask asks for that. */
export async function queueMouse(screen: ScreenState, event: MouseEvent): Promise<void> {
  const { mouse } = screen;
  const { action } = event;
  if (action === "press") mouse.held = event.button;
  const button = BUTTONS.indexOf(event.button === "none" ? mouse.held ?? "none" : event.button);
  const shift = button * BITS_PER_BUTTON;
  let kinds = [REPORT_MOUSE_POSITION];
  if (action === "press" || action === "release") {
    if (button < 0) return;
    const mayClick = action === "press" && button < 3 && mouse.interval > 0;
    const clicks = mayClick ? await countClicks(screen, event.button, mouse.mask >> shift) : 0;
    const clicked = BUTTON1_PRESSED << clicks << shift;
    if (action === "release") kinds = [BUTTON1_RELEASED << shift];
    else if (clicks === 0 || mouse.mask & clicked) kinds = [clicked];
    else {
      const parts = mouse.mask >> shift & BUTTON1_CLICKED
        ? [BUTTON1_CLICKED]
        : [BUTTON1_PRESSED, BUTTON1_RELEASED];
      kinds = Array.from({ length: clicks }, () => parts.map((part) => part << shift)).flat();
    }
  }
  const modifiers = (event.ctrl ? BUTTON_CTRL : 0) | (event.shift ? BUTTON_SHIFT : 0) |
    (event.alt ? BUTTON_ALT : 0);
  for (const kind of kinds.filter((kind) => kind & mouse.mask)) {
    mouse.waiting.push({ id: 0, x: event.col, y: event.row, z: 0, bstate: kind | modifiers });
    screen.input.typed.push(KEY_MOUSE);
  }
}

/** Makes the event of a `KEY_MOUSE` that has been read the one that `getmouse` returns. */
export function announceMouseEvent(mouse: MouseState): void {
  mouse.announced = mouse.waiting.shift();
  // Their own `KEY_MOUSE` came before this one, and nobody asked for them.
  mouse.pushedBack.length = 0;
}

/** Returns whether the terminal reports a mouse. */
export function has_mouse(): boolean {
  return !!current && isXtermLike(current.display.terminfo);
}

/**
 * Chooses the events to report, and returns those that can be. `oldmask.value` gets the old choice.
 */
export function mousemask(newmask: Int, oldmask?: { value: number } | null): number {
  if (oldmask) oldmask.value = current?.mouse.mask ?? 0;
  if (!current || !has_mouse()) return 0;

  const mask = Number(newmask) & (ALL_MOUSE_EVENTS | REPORT_MOUSE_POSITION);
  const reports = mask & REPORT_MOUSE_POSITION ? "motion" : "clicks";
  current.mouse.mask = mask;
  current.display.modes.setMouse(mask ? reports : undefined);
  current.display.flush();
  return mask;
}

/** Takes the event that `ungetmouse` put back, or that of the `KEY_MOUSE` that was last read. */
export function getmouse(): MEVENT | null {
  if (!current) return null;
  const { mouse } = current;
  if (mouse.pushedBack.length > 0) return mouse.pushedBack.pop()!;

  const event = mouse.announced ?? null;
  mouse.announced = undefined;
  return event;
}

/** Makes `getch` return `KEY_MOUSE` next, and `getmouse` this event. */
export function ungetmouse(event: WithInts<MEVENT> | null): number {
  if (!current || !event) return ERR;
  current.mouse.pushedBack.push({
    id: asInt(event.id),
    x: asInt(event.x),
    y: asInt(event.y),
    z: asInt(event.z),
    bstate: asInt(event.bstate),
  });
  return ungetch(KEY_MOUSE);
}

/**
 * Sets the most milliseconds between the parts of a click, unless negative. Returns the old value.
 */
export function mouseinterval(erval: Int): number {
  erval = asInt(erval);
  if (!current) return USUAL_CLICK_INTERVAL;
  const old = current.mouse.interval;
  if (erval >= 0) current.mouse.interval = erval;
  return old;
}

/** Returns whether a window covers a position of the terminal. */
export function wenclose(win: WINDOW | null, y: Int, x: Int): boolean {
  return wmouse_trafo(win, y, x, false) !== null;
}

/** Turns a window's position into the terminal's, or back. Returns `null` outside the window. */
export function wmouse_trafo(
  win: WINDOW | null,
  y: Int,
  x: Int,
  to_screen: Int,
): [y: number, x: number] | null {
  y = asInt(y);
  x = asInt(x);
  const state = stateOf(win);
  if (!state) return null;
  const top = state.terminalTop();
  const [row, col] = asFlag(to_screen) ? [y, x] : [y - top, x - state.left];
  if (!(row >= 0 && col >= 0 && row < state.grid.rows && col < state.grid.cols)) return null;
  return asFlag(to_screen) ? [row + top, col + state.left] : [row, col];
}

/** Returns the bits of a mouse mask that stand for events `m` of button `b`, counted from 1. */
export function NCURSES_MOUSE_MASK(b: Int, m: Int): number {
  return Number(m) << (asInt(b) - 1) * BITS_PER_BUTTON;
}

/** Returns the bit of `e` for a release of button `x`, or 0. */
export function BUTTON_RELEASE(e: Int, x: Int): number {
  return Number(e) & NCURSES_MOUSE_MASK(x, BUTTON1_RELEASED);
}

/** Returns the bit of `e` for a press of button `x`, or 0. */
export function BUTTON_PRESS(e: Int, x: Int): number {
  return Number(e) & NCURSES_MOUSE_MASK(x, BUTTON1_PRESSED);
}

/** Returns the bit of `e` for a click of button `x`, or 0. */
export function BUTTON_CLICK(e: Int, x: Int): number {
  return Number(e) & NCURSES_MOUSE_MASK(x, BUTTON1_CLICKED);
}

/** Returns the bit of `e` for a double click of button `x`, or 0. */
export function BUTTON_DOUBLE_CLICK(e: Int, x: Int): number {
  return Number(e) & NCURSES_MOUSE_MASK(x, BUTTON1_DOUBLE_CLICKED);
}

/** Returns the bit of `e` for a triple click of button `x`, or 0. */
export function BUTTON_TRIPLE_CLICK(e: Int, x: Int): number {
  return Number(e) & NCURSES_MOUSE_MASK(x, BUTTON1_TRIPLE_CLICKED);
}

/** Returns the bit of `e` for the reserved event of button `x`, or 0. */
export function BUTTON_RESERVED_EVENT(e: Int, x: Int): number {
  return Number(e) & NCURSES_MOUSE_MASK(x, NCURSES_RESERVED_EVENT);
}
