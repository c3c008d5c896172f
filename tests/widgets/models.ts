// What a list, a table and a tree should show, worked out in the plainest way.

import type { KeyEvent, MouseEvent } from "../../lib/screen_entry.ts";
import type { Random } from "../support/random.ts";

export const clamp = (value: number, least: number, most: number) =>
  Math.max(least, Math.min(value, most));

export const keyEvent = (key: string, ctrl = false): KeyEvent => (
  { type: "key", key, ctrl, alt: false, shift: false }
);

export const press = (row: number, col: number, button: MouseEvent["button"]): MouseEvent => (
  { type: "mouse", row, col, button, action: "press" }
);

/** The selected position and the first row in view, under the keys and the wheel. */
export class ViewModel {
  position = 0;
  top = 0;
  follows = true;

  constructor(readonly page: number) {}

  moveTo(position: number, length: number) {
    this.position = clamp(position, 0, length - 1);
    this.follows = true;
  }

  /** Picks a key that moves, and applies it. */
  randomMove(random: Random, length: number): KeyEvent {
    const steps = {
      ArrowDown: 1,
      j: 1,
      ArrowUp: -1,
      PageDown: this.page,
      PageUp: -this.page,
      Home: -Infinity,
      End: Infinity,
    };
    const [key, step] = random.pick(Object.entries(steps));
    if (key.startsWith("Page")) this.top += step;
    this.moveTo(this.position + step, length);
    return keyEvent(key);
  }

  randomWheel(random: Random, length: number, row: number): MouseEvent {
    const isDown = random.oneIn(2);
    this.top = clamp(this.top + (isDown ? 3 : -3), 0, length - this.page);
    this.follows = false;
    return press(row, 0, isDown ? "wheelDown" : "wheelUp");
  }

  /** Returns the rows in view, with `>` before the selected one. */
  show(rows: string[]): string[] {
    if (this.follows) this.top = clamp(this.top, this.position - this.page + 1, this.position);
    this.top = clamp(this.top, 0, rows.length - this.page);
    return Array.from({ length: this.page }, (_, row) => {
      const position = this.top + row;
      if (position >= rows.length) return "";
      return (position === this.position ? ">" : " ") + rows[position];
    });
  }
}

/** Changes an array in place, in one of the ways that programs do. */
export function shuffleOnce<Item>(random: Random, items: Item[], fresh: () => Item) {
  const at = random.below(items.length + 1), other = random.below(items.length);
  random.pick([
    () => items.push(fresh()),
    () => items.unshift(fresh(), fresh()),
    () => items.splice(at, 0, fresh()),
    () => items.splice(at, random.between(1, 3)),
    () => items.splice(at, 1, fresh()),
    () => (items.shift(), items.push(fresh())),
    () => items.reverse(),
    () => items.splice(at, 0, ...items.splice(other, 1)),
  ])();
}
