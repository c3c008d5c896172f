/** The rows that the next screen sets aside, for ripped-off lines and soft labels. */

import { asInt, type Int } from "../runtime/int.ts";
import { ERR, OK } from "../termlib/constants.ts";
import type { RipoffInit, Strip } from "./state.ts";

const MAX_STRIPS = 5;

const reserved: Strip[] = [];

/** Reserves rows of the next screen. Labels can be asked for only once. */
export function reserveStrip(strip: Strip): number {
  const isRepeated = strip.labels && reserved.some(({ labels }) => labels);
  if (isRepeated || reserved.length >= MAX_STRIPS) return ERR;
  reserved.push(strip);
  return OK;
}

/** Returns the strips that were reserved, and forgets them. */
export function takeStrips(): Strip[] {
  return reserved.splice(0);
}

/** Takes the top line of the next screen, or for a negative `line` the bottom one. Up to five. */
export function ripoffline(line: Int, init: RipoffInit | null): number {
  line = asInt(line);
  return line === 0 ? OK : reserveStrip({ atTop: line > 0, init: init || undefined });
}
