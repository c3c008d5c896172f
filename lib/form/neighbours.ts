/** Which field of the page lies next, in each order and direction. Every order goes round. */

import { O_VISIBLE } from "./constants.ts";
import type { Field, Form } from "./state.ts";

/** 1 for onwards, -1 for back. */
export type Step = 1 | -1;

/** Returns the page's fields from top to bottom and left to right. At one place, the later is first. */
export function readingOrder(form: Form): Field[] {
  return form.pageFields.reverse().sort((a, b) =>
    a.shape.top - b.shape.top || a.shape.left - b.shape.left
  );
}

/** Returns the selectable fields met on going once round from `from`, which itself comes last. */
function around(order: Field[], from: Field, step: Step): Field[] {
  const fields = step > 0 ? order : order.toReversed();
  const after = fields.indexOf(from) + 1;
  return [...fields.slice(after), ...fields.slice(0, after)].filter((field) => field.isSelectable);
}

/** Returns the selectable field after or before another. */
export function following(order: Field[], from: Field, step: Step): Field {
  return around(order, from, step)[0] ?? from;
}

/** Returns the first selectable field, or going back the last. */
export function outermost(order: Field[], step: Step): Field {
  return following(order, order.at(step > 0 ? -1 : 0)!, step);
}

/** Returns where the cursor starts on a page, even if no field there is selectable. */
export function startingField({ pageFields }: Form): Field {
  return pageFields.find((field) => field.isSelectable) ??
    pageFields.find((field) => field.has(O_VISIBLE)) ?? pageFields[0];
}

/** Returns the selectable field to the right or left of another, on its row. */
export function beside(form: Form, from: Field, step: Step): Field {
  return following(
    readingOrder(form).filter(({ shape }) => shape.top === from.shape.top),
    from,
    step,
  );
}

/**
 * Returns a field on the nearest row below or above. Going down it is the first that starts at this
 * column or to its right, and going up at this column or to its left; or else the row's last.
 */
export function aboveOrBelow(form: Form, from: Field, step: Step): Field {
  const { top, left } = from.shape;
  const fields = around(readingOrder(form), from, step);
  const nearest = fields.find(({ shape }) => shape.top !== top || shape.left === left) ?? from;
  if (nearest.shape.top === top) return nearest;
  const row = fields.filter(({ shape }) => shape.top === nearest.shape.top);
  return row.find(({ shape }) => (shape.left - left) * step >= 0) ?? row.at(-1)!;
}
