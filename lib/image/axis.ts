/** The range of a chart's axis, and the round numbers that label it. */

/** Options for one axis of a chart. */
export interface AxisOptions {
  /** The value at the start of the axis. By default it is chosen to fit the data. */
  min?: number;
  /** The value at its end. By default it is chosen to fit the data. */
  max?: number;
  /** Turns a value into its label. */
  format?(value: number): string;
}

/** An axis, laid out. */
export interface Axis {
  ticks: { value: number; label: string }[];
  /** Returns how far along the axis a value lies: from 0 to 1, if it is on it. */
  shareOf(value: number): number;
}

/** What an axis must show, and how much room it has. */
export interface AxisNeeds {
  least: number;
  most: number;
  /** The most steps between labels that there is room for. */
  steps: number;
  /** Whether the ends move outward to round numbers. */
  roundsEnds: boolean;
}

/** Forgives the rounding in a quotient such as 0.3 / 0.1. */
const TOLERANCE = 1e-9;
/** Hides the rounding in a product such as 3 * 0.1. */
const PRECISION = 14;
const UNITS: readonly [string, number][] = [["T", 1e12], ["G", 1e9], ["M", 1e6], ["k", 1e3]];

/** Throws unless the ends that are given are finite and in order. */
export function checkAxis(name: string, { min, max }: AxisOptions = {}): void {
  const areFinite = [min, max].every((end) => end === undefined || Number.isFinite(end));
  if (areFinite && (min ?? -Infinity) < (max ?? Infinity)) return;
  throw new RangeError(
    `Cannot draw the ${name} axis from ${min} to ${max}: give finite numbers, the smaller first`,
  );
}

/** Returns an axis that holds the data, within the ends that the options fix. */
export function layOutAxis(needs: AxisNeeds, options: AxisOptions = {}): Axis {
  let [min, max] = rangeOf(needs, options);
  const steps = Math.max(1, needs.steps);
  const step = roundStep(max / steps - min / steps);
  if (needs.roundsEnds) {
    min = options.min ?? finiteOr(Math.floor(min / step + TOLERANCE) * step, min);
    max = options.max ?? finiteOr(Math.ceil(max / step - TOLERANCE) * step, max);
  }

  const first = Math.ceil(min / step - TOLERANCE);
  const count = Math.min(Math.floor(max / step + TOLERANCE) - first + 1, steps + 3);
  const ticks = Array.from({ length: count }, (_, index) => {
    const value = Number(((first + index) * step).toPrecision(PRECISION));
    return { value, label: options.format?.(value) ?? shortLabel(value, step) };
  });
  // Halves, since the difference of two finite numbers can overflow.
  return { ticks, shareOf: (value) => (value / 2 - min / 2) / (max / 2 - min / 2) };
}

/** Returns ends that differ, also for no data, level data, or data beyond a fixed end. */
function rangeOf({ least, most }: AxisNeeds, options: AxisOptions): [number, number] {
  const hasData = least <= most;
  const min = options.min ?? (hasData ? least : 0);
  const max = options.max ?? (hasData ? most : 1);
  if (min < max) return [min, max];
  if (options.min !== undefined) return [min, min + (Math.abs(min) || 1)];
  if (options.max !== undefined) return [max - (Math.abs(max) || 1), max];
  return min < 0 ? [min, 0] : [0, max || 1];
}

function finiteOr(value: number, otherwise: number): number {
  return Number.isFinite(value) ? value : otherwise;
}

/** Returns the least of 1, 2 or 5 times a power of ten that is at least `length`. */
function roundStep(length: number): number {
  const power = 10 ** Math.floor(Math.log10(length));
  return power * ([1, 2, 5].find((factor) => factor + TOLERANCE >= length / power) ?? 10);
}

function shortLabel(value: number, step: number): string {
  if (value === 0) return "0";
  if (Math.abs(value) >= 1e15) return value.toExponential();
  const [suffix, unit] = UNITS.find(([, size]) => step >= size / 2) ?? ["", 1];
  return `${Number((value / unit).toPrecision(PRECISION))}${suffix}`;
}
