/** The soft label routines. */

import { LABEL_FORMATS, type LabelAlignment } from "../engine/label_bar.ts";
import { asInt, type Int, type WithInts } from "../runtime/int.ts";
import { A_NORMAL, ERR, OK } from "../termlib/constants.ts";
import { chosenPair, type PairOption } from "../termlib/pair_option.ts";
import { isPair, switchAttributes } from "./attributes.ts";
import { packAttributes, PAIR_NUMBER } from "./cells.ts";
import { current } from "./current.ts";
import { eraseLabels, stageLabels } from "./label_window.ts";
import { doupdate, updateScreen } from "./refresh.ts";
import { reserveStrip } from "./ripoff.ts";
import type { Labels } from "./screen_parts.ts";
import type { ScreenState } from "./state.ts";

const ALIGNMENTS: readonly LabelAlignment[] = ["left", "center", "right"];

function withLabels(action: (labels: Labels, screen: ScreenState) => number | void): number {
  return current?.labels ? action(current.labels, current) ?? OK : ERR;
}

function isLabel({ bar }: Labels, labnum: number): boolean {
  return labnum >= 1 && labnum <= bar.count;
}

/**
 * Reserves labels on the next screen: 0 for 3-2-3, 1 for 4-4, 2 for 4-4-4, 3 for that under an
 * index. A second call for the same screen returns `ERR`.
 */
export function slk_init(fmt: Int): number {
  fmt = asInt(fmt);
  return LABEL_FORMATS[fmt] ? reserveStrip({ atTop: false, labels: LABEL_FORMATS[fmt] }) : ERR;
}

/** Sets a label, counted from 1, to the left (0), centre (1) or right (2). It is cut by columns. */
export function slk_set(labnum: Int, label: string | null, fmt: Int): number {
  labnum = asInt(labnum);
  fmt = asInt(fmt);
  return withLabels((labels, { display }) => {
    if (!isLabel(labels, labnum) || !ALIGNMENTS[fmt]) return ERR;
    labels.bar.set(labnum - 1, label || "", ALIGNMENTS[fmt], display.store.ambiguousWidth);
    labels.looks[labnum - 1] = undefined;
  });
}

/** Returns a label's text, without blanks at either end. */
export function slk_label(labnum: Int): string | null {
  labnum = asInt(labnum);
  const labels = current?.labels;
  return labels && isLabel(labels, labnum) ? labels.bar.text(labnum - 1) : null;
}

/** Adds the labels that have changed to what the next `doupdate` shows. */
export function slk_noutrefresh(): number {
  return withLabels((labels, screen) => labels.bar.hidden ? OK : stageLabels(screen, labels));
}

function setHidden(hidden: boolean): number {
  return withLabels((labels, screen) => {
    labels.bar.hidden = hidden;
    labels.looks = [];
    if (hidden) eraseLabels(screen);
    stageLabels(screen, labels);
    return updateScreen(screen);
  });
}

/** Makes the next refresh of the labels draw them all, in the present attributes. */
export function slk_touch(): number {
  return withLabels((labels) => {
    labels.looks = [];
    labels.bar.touch();
  });
}

/** Sets the attributes and pair of labels that are set or touched from now on. */
export function slk_attr_set(attrs: Int, pair: Int, opts?: WithInts<PairOption>): number {
  return withLabels((labels, screen) => {
    if (!isPair(screen, chosenPair(pair, opts))) return ERR;
    labels.video = asInt(attrs) >>> 16;
    labels.pair = chosenPair(pair, opts);
  });
}

/** Sets the labels' attributes and `COLOR_PAIR`. */
export function slk_attrset(attrs: Int): number {
  attrs = asInt(attrs);
  return withLabels((labels) => {
    labels.video = attrs >>> 16;
    labels.pair = PAIR_NUMBER(attrs);
  });
}

/** The same as `slk_set`: every string is wide. */
export function slk_wset(labnum: Int, label: string | null, fmt: Int): number {
  return slk_set(labnum, label, fmt);
}

/** Shows the labels that have changed. */
export function slk_refresh(): number {
  if (slk_noutrefresh() === ERR) return ERR;
  return current!.labels!.bar.hidden ? OK : doupdate();
}

/** Hides the labels at once. */
export function slk_clear(): number {
  return setHidden(true);
}

/** Shows the labels again at once. */
export function slk_restore(): number {
  return setHidden(false);
}

/** Switches attributes of the labels on. */
export function slk_attron(attrs: Int): number {
  return withLabels((labels) => switchAttributes(labels, asInt(attrs), true));
}

/** Switches attributes of the labels off. */
export function slk_attroff(attrs: Int): number {
  return withLabels((labels) => switchAttributes(labels, asInt(attrs), false));
}

/** The same as `slk_attron`. */
export function slk_attr_on(attrs: Int, _opts?: WithInts<PairOption>): number {
  return slk_attron(attrs);
}

/** The same as `slk_attroff`. */
export function slk_attr_off(attrs: Int, _opts?: WithInts<PairOption>): number {
  return slk_attroff(attrs);
}

/** Returns the labels' attributes and `COLOR_PAIR`. */
export function slk_attr(): number {
  return current?.labels ? packAttributes(current.labels.video, current.labels.pair) : A_NORMAL;
}

/** Selects the labels' pair. */
export function slk_color(pair: Int): number {
  return slk_attr_set(slk_attr(), pair);
}

/** The same as `slk_color`, which is not limited to a `short`. */
export function extended_slk_color(pair: Int): number {
  return slk_color(pair);
}
