/** Widgets that only show something: how far, that it is working, and how it has gone. */

import type { Surface, TextLike } from "../screen/mod.ts";
import { clamp } from "./numbers.ts";
import { symbolsOf } from "./symbols.ts";
import type { Theme } from "./theme.ts";
import { watchProperties } from "./watch.ts";
import { Widget, type WidgetOptions } from "./widget.ts";

const EIGHTHS = 8;
/** The milliseconds that each frame of a spinner shows for. */
const SPINNER_INTERVAL = 80;
/** How many values `Sparkline.push` keeps at least: more than any screen has columns. */
const KEPT_VALUES = 4096;

/** Options for a {@linkcode Progress}. */
export interface ProgressOptions extends WidgetOptions {
  /** How much is done at first. The default is 0. */
  value?: number;
  /** How much there is to do. The default is 1. */
  total?: number;
  /** A text to the left of the bar. */
  label?: TextLike;
  /** Returns the text to the right of the bar. The default is a percentage. */
  format?: (value: number, total: number) => TextLike;
}

/**
 * A bar that fills, in eighths of a cell.
 *
 * @example
 * ```ts
 * import { Progress } from "@glasstty/curses/widgets";
 *
 * const progress = new Progress({ label: "Copying", total: 2048 });
 * progress.value += 512;
 * ```
 */
export class Progress extends Widget {
  static {
    watchProperties(this, ["total", "label"], (progress) => progress.requestRedraw());
  }

  /** How much there is to do. */
  declare total: number;
  /** The text to the left of the bar. */
  declare label: TextLike;
  readonly #format: ProgressOptions["format"];
  #value: number;

  /** Creates a bar. */
  constructor(options: ProgressOptions = {}) {
    super(options);
    this.#value = options.value ?? 0;
    this.total = options.total ?? 1;
    this.label = options.label ?? "";
    this.#format = options.format;
  }

  /** How much is done. */
  get value(): number {
    return this.#value;
  }

  /** Sets how much is done, and asks for a redraw. */
  set ["value"](value: number) {
    if (value !== this.#value) this.requestRedraw();
    this.#value = value;
  }

  /** A `Focus` passes over a bar. */
  override get focusable(): boolean {
    return false;
  }

  /** Draws the label, the bar and the figure in the first row. */
  protected override paint(surface: Surface, theme: Theme): void {
    const { barsAcross, barTrack, ellipsis } = symbolsOf(surface);
    const fraction = clamp(this.#value / this.total || 0, 0, 1);
    // The tolerance keeps 0.29 from reading 28%.
    const percent = `${Math.floor(fraction * 100 + 1e-9)}%`.padStart(4);
    const figure = this.#format?.(this.#value, this.total) ?? percent;
    const figureCols = surface.measure(figure);
    const right = surface.cols - (figureCols > 0 ? figureCols + 1 : 0);
    surface.write(0, Math.max(0, right + 1), figure);

    const labelEnd = surface.write(0, 0, this.label, { ellipsis, cols: Math.max(0, right >> 1) });
    const col = labelEnd > 0 ? labelEnd + 1 : 0;
    const bar = surface.region({ col, rows: 1, cols: right - col });
    const eighths = Math.floor(fraction * bar.cols * EIGHTHS);
    const whole = barsAcross[EIGHTHS - 1].repeat(Math.floor(eighths / EIGHTHS));
    bar.fill(barTrack, theme.muted);
    bar.write(0, 0, whole + (barsAcross[eighths % EIGHTHS - 1] ?? ""), theme.accent);
  }
}

/** Options for a {@linkcode Spinner}. */
export interface SpinnerOptions extends WidgetOptions {
  /** Whether it turns at first. The default is `true`. */
  active?: boolean;
}

/**
 * A sign of work in progress. It needs no timer: each time it is drawn, it asks for the next frame.
 *
 * @example
 * ```ts
 * import { Screen } from "@glasstty/curses/screen";
 * import { Spinner } from "@glasstty/curses/widgets";
 *
 * using screen = Screen.headless({ rows: 1, cols: 20 });
 * new Spinner("Connecting").drawOn(screen.root);
 * ```
 */
export class Spinner extends Widget {
  static {
    watchProperties(this, ["label"], (spinner) => spinner.requestRedraw());
  }

  /** The text beside the spinner. */
  declare label: TextLike;
  #active: boolean;
  /** When it was first drawn. */
  #start: number | undefined;

  /** Creates a spinner. */
  constructor(label: TextLike = "", options: SpinnerOptions = {}) {
    super(options);
    this.label = label;
    this.#active = options.active ?? true;
  }

  /** Whether it turns. While it does not, only its label shows. */
  get active(): boolean {
    return this.#active;
  }

  /** Starts or stops it, and asks for a redraw. */
  set ["active"](active: boolean) {
    if (active !== this.#active) this.requestRedraw();
    this.#active = active;
  }

  /** A `Focus` passes over a spinner. */
  override get focusable(): boolean {
    return false;
  }

  /** Draws the frame for this moment, and the label. */
  protected override paint(surface: Surface, theme: Theme): void {
    const { spinner, ellipsis } = symbolsOf(surface);
    surface.write(0, 2, this.label, { ellipsis });
    if (!this.#active) return;

    this.#start ??= performance.now();
    const frame = Math.floor((performance.now() - this.#start) / SPINNER_INTERVAL);
    surface.write(0, 0, spinner[frame % spinner.length], theme.accent);
    this.requestRedraw(SPINNER_INTERVAL);
  }
}

/** Options for a {@linkcode Sparkline}. */
export interface SparklineOptions extends WidgetOptions {
  /** The value of the lowest bar. The default is 0, or the least in view if that is negative. */
  min?: number;
  /** The value of a full bar. The default is the greatest in view. */
  max?: number;
}

/**
 * A bar for each of the latest values, in eighths of a cell and as high as the surface. The newest
 * is at the right. `NaN` leaves a gap.
 *
 * @example
 * ```ts
 * import { Sparkline } from "@glasstty/curses/widgets";
 *
 * const load = new Sparkline([12, 30, 24], { max: 100 });
 * load.push(57);
 * ```
 */
export class Sparkline extends Widget {
  static {
    watchProperties(this, ["values"], (sparkline) => sparkline.requestRedraw());
  }

  /** The values, oldest first. */
  declare values: number[];
  readonly #options: SparklineOptions;

  /** Creates a sparkline of a copy of `values`. */
  constructor(values: Iterable<number> = [], options: SparklineOptions = {}) {
    super(options);
    this.values = [...values];
    this.#options = options;
  }

  /** A `Focus` passes over a sparkline. */
  override get focusable(): boolean {
    return false;
  }

  /** Adds a value and asks for a redraw. Values too old for any screen are dropped. */
  push(value: number): void {
    if (this.values.push(value) > 2 * KEPT_VALUES) this.values = this.values.slice(-KEPT_VALUES);
    this.requestRedraw();
  }

  /** Draws as many of the latest values as there are columns. */
  protected override paint(surface: Surface, theme: Theme): void {
    const { rows, cols } = surface;
    const { barsUp } = symbolsOf(surface);
    const values = this.values.slice(-cols);
    const finite = values.filter(Number.isFinite);
    const { min = Math.min(0, ...finite), max = Math.max(min, ...finite) } = this.#options;

    // The lowest value still gets an eighth, to tell it from a gap.
    const heights = values.map((value) => {
      if (Number.isNaN(value)) return 0;
      return 1 + Math.round(clamp((value - min) / (max - min) || 0, 0, 1) * (rows * EIGHTHS - 1));
    });
    for (let row = 0; row < rows; row++) {
      const floor = (rows - 1 - row) * EIGHTHS;
      const bars = heights.map((height) => barsUp[Math.min(height - floor, EIGHTHS) - 1] ?? " ");
      surface.write(row, cols - values.length, bars.join(""), theme.accent);
    }
  }
}
