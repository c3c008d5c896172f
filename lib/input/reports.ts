/** What the terminal reports besides keys: the mouse, and its answers to queries. */

import type { MouseButton, MouseEvent, Reply } from "./events.ts";

// deno-fmt-ignore
const BUTTONS: readonly MouseButton[] = [
  "left", "middle", "right", "none",
  "wheelUp", "wheelDown", "wheelLeft", "wheelRight",
  "button8", "button9", "button10", "button11",
];

/** A tty holds its size in 16 bits, so no terminal reports a row or column past this. */
export const MAX_POSITION = 0xffff;
const MAX_BUTTON_CODE = 0xff;

/** A mouse report, from xterm's button code and its one-based column and row. */
export function mouseEvent(
  code: number,
  x: number,
  y: number,
  released: boolean,
): MouseEvent | undefined {
  const button = BUTTONS[(code >> 6) * 4 + (code & 3)];
  const isPosition = (value: number): boolean => value >= 0 && value <= MAX_POSITION;
  if (!button || code > MAX_BUTTON_CODE || !isPosition(x) || !isPosition(y)) return undefined;

  const event: MouseEvent = {
    type: "mouse",
    row: Math.max(y - 1, 0),
    col: Math.max(x - 1, 0),
    button,
    action: mouseAction(button, (code & 32) !== 0, released),
  };
  if (code & 4) event.shift = true;
  if (code & 8) event.alt = true;
  if (code & 16) event.ctrl = true;
  return event;
}

function mouseAction(button: MouseButton, moves: boolean, released: boolean): MouseEvent["action"] {
  if (moves) return button === "none" ? "move" : "drag";
  return released || button === "none" ? "release" : "press";
}

/** Decodes a reply that starts with `CSI ?`. `ending` is its intermediate and final bytes. */
export function privateReply(parameters: readonly number[][], ending: string): Reply {
  if (ending === "c") return { kind: "attributes" };
  if (ending === "u") return { kind: "keyboard" };
  if (ending === "$y") {
    return { kind: "mode", mode: parameters[0][0], state: parameters[1]?.[0] ?? 0 };
  }
  return { kind: "other" };
}

/** Decodes an OSC, DCS or APC string, given from the byte after its Esc up to its terminator. */
export function stringReply(text: string): Reply {
  const color = /^]11;rgba?:([\da-f]{1,4})\/([\da-f]{1,4})\/([\da-f]{1,4})/i.exec(text);
  if (!color) return { kind: "other" };
  const channels = color.slice(1);
  const [red, green, blue] = channels.map((hex) => parseInt(hex, 16) / (16 ** hex.length - 1));
  return { kind: "background", dark: 0.299 * red + 0.587 * green + 0.114 * blue < 0.5 };
}
