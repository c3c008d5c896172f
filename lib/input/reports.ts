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
/** Among the attributes that a terminal lists for itself, after its class. */
const SIXEL_ATTRIBUTE = 4;
/** The first numbers of a reply about sixel: that it is about colours, and that it is a success. */
const SIXEL_COLORS = 1;
const SUCCESS = 0;
/** The first number of a reply about the window, for each size in pixels. */
const PIXEL_SIZES = new Map<number, "cell size" | "text area">([[6, "cell size"], [
  4,
  "text area",
]]);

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
  const [first, ...rest] = parameters.map(([value]) => value);
  if (ending === "c") return { kind: "attributes", hasSixel: rest.includes(SIXEL_ATTRIBUTE) };
  if (ending === "u") return { kind: "keyboard" };
  if (ending === "$y") return { kind: "mode", mode: first, state: rest[0] ?? 0 };
  const isColorCount = first === SIXEL_COLORS && rest[0] === SUCCESS && rest.length === 2;
  if (ending === "S" && isColorCount) return { kind: "sixel colors", count: rest[1] };
  return { kind: "other" };
}

/** Decodes a reply about the window, which ends in `t`. */
export function windowReply(parameters: readonly number[][]): Reply {
  const [subject, height, width] = parameters.map(([value]) => value);
  const kind = PIXEL_SIZES.get(subject);
  return kind && parameters.length === 3 ? { kind, width, height } : { kind: "other" };
}

/** Decodes an OSC, DCS or APC string, given from the byte after its Esc up to its terminator. */
export function stringReply(text: string): Reply {
  const name = /^P>\|([ -~]*)/.exec(text);
  if (name) return { kind: "name", name: name[1] };
  const kitty = /^_Gi=(\d+);(OK)?/.exec(text);
  if (kitty) return { kind: "kitty graphics", id: Number(kitty[1]), isOk: !!kitty[2] };

  const color = /^]11;rgba?:([\da-f]{1,4})\/([\da-f]{1,4})\/([\da-f]{1,4})/i.exec(text);
  if (!color) return { kind: "other" };
  const channels = color.slice(1);
  const [red, green, blue] = channels.map((hex) => parseInt(hex, 16) / (16 ** hex.length - 1));
  return { kind: "background", dark: 0.299 * red + 0.587 * green + 0.114 * blue < 0.5 };
}
