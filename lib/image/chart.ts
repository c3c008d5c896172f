/** A line chart, with axes, labels and a legend. */

import type { Color, Style, Surface } from "../screen/mod.ts";
import { type Axis, type AxisOptions, checkAxis, layOutAxis } from "./axis.ts";
import { Canvas, type CanvasOptions, showsBlocks } from "./canvas.ts";

/** One line of a chart. */
export interface Series {
  /** The height of each point. One that is not finite, such as `NaN`, leaves a gap. */
  y: ArrayLike<number>;
  /** The place of each point along the x axis. The default is 0, 1, 2 and so on. */
  x?: ArrayLike<number>;
  /** Its name in the legend. */
  name?: string;
  /** By default, each series takes the next of six colours. */
  color?: Color;
}

/** Options for {@linkcode drawChart}. */
export interface ChartOptions extends CanvasOptions {
  /** The axis along the bottom. */
  x?: AxisOptions;
  /** The axis at the left. */
  y?: AxisOptions;
  /** The style of the axes and their labels. The default is dim. */
  axisStyle?: Style;
}

/** In an order that keeps those that read on both dark and light backgrounds first. */
const COLORS: readonly Color[] = ["cyan", "magenta", "green", "red", "blue", "yellow"];
const LINES = { across: "─", down: "│", corner: "└", yTick: "┤", xTick: "┬", swatch: "━" };
const ASCII_LINES = { across: "-", down: "|", corner: "+", yTick: "+", xTick: "+", swatch: "-" };
const ROWS_PER_LABEL = 2;
const COLS_PER_LABEL = 7;
/** With less room, the lines get all of it. */
const MIN_SIZE_FOR_AXES = { rows: 4, cols: 12 };
const MIN_ROWS_FOR_LEGEND = 6;

/**
 * Paints all of a surface with a line chart.
 *
 * @example
 * ```ts
 * import { drawChart } from "@glasstty/curses/image";
 * import { Screen } from "@glasstty/curses/screen";
 *
 * using screen = Screen.headless({ rows: 12, cols: 50 });
 * drawChart(screen.root, [{ name: "requests", y: [3, 9, 4, 12, 7] }], { y: { min: 0 } });
 * ```
 *
 * @throws {RangeError} If an axis ends before it starts, or a series has not one `x` for each `y`.
 */
export function drawChart(
  surface: Surface,
  series: readonly Series[],
  options: ChartOptions = {},
): void {
  checkChart(series, options);
  const hasAxes = surface.rows >= MIN_SIZE_FOR_AXES.rows && surface.cols >= MIN_SIZE_FOR_AXES.cols;
  const hasLegend = surface.rows >= MIN_ROWS_FOR_LEGEND && series.some(({ name }) => name);
  const [legend, body, footer] = surface.splitRows([hasLegend ? 1 : 0, "1fr", hasAxes ? 2 : 0]);

  const y = layOutAxis({
    ...extentOf(series, (line, index) => line.y[index]),
    steps: Math.floor(body.rows / ROWS_PER_LABEL),
    roundsEnds: hasAxes,
  }, options.y);
  const widest = Math.max(0, ...y.ticks.map(({ label }) => surface.measure(label)));
  const margin = hasAxes ? Math.min(widest + 1, surface.cols >> 1) : 0;
  const plot = body.region({ col: margin });
  const x = layOutAxis({
    ...extentOf(series, placeOf),
    steps: Math.floor(plot.cols / COLS_PER_LABEL),
    roundsEnds: false,
  }, options.x);

  const canvas = new Canvas(plot, options);
  const dotX = (value: number): number => x.shareOf(value) * (canvas.width - 1);
  const dotY = (value: number): number => (1 - y.shareOf(value)) * (canvas.height - 1);
  series.forEach((line, index) => trace(canvas, line, colorOf(line, index), dotX, dotY));
  surface.clear();
  canvas.drawOn(plot);
  drawLegend(legend.region({ col: margin }), series);
  if (!hasAxes) return;

  // A label stands in the cell that holds the dot for its value.
  const rowOf = (value: number): number => Math.round(dotY(value)) * plot.rows / canvas.height;
  const colOf = (value: number): number => Math.round(dotX(value)) * plot.cols / canvas.width;
  const style = options.axisStyle ?? { dim: true };
  drawYAxis(body.region({ cols: margin }, style), y, rowOf);
  drawXAxis(footer.region({}, style), x, margin, colOf);
}

function checkChart(series: readonly Series[], options: ChartOptions): void {
  if (!Array.isArray(series) || series.some((line) => line?.y?.length === undefined)) {
    throw new TypeError("Cannot draw the chart: give a list of series, such as [{ y: [1, 2, 3] }]");
  }
  for (const { x, y } of series) {
    if (x && x.length !== y.length) {
      throw new RangeError(`Cannot draw a series with ${x.length} x and ${y.length} y values`);
    }
  }
  checkAxis("x", options.x);
  checkAxis("y", options.y);
}

function placeOf(line: Series, index: number): number {
  return line.x ? line.x[index] : index;
}

function colorOf(line: Series, index: number): Color {
  return line.color ?? COLORS[index % COLORS.length];
}

function extentOf(
  series: readonly Series[],
  valueOf: (line: Series, index: number) => number,
): { least: number; most: number } {
  let least = Infinity;
  let most = -Infinity;
  for (const line of series) {
    for (let index = 0; index < line.y.length; index++) {
      const value = valueOf(line, index);
      if (!Number.isFinite(value)) continue;
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
  }
  return { least, most };
}

function trace(
  canvas: Canvas,
  line: Series,
  color: Color,
  dotX: (value: number) => number,
  dotY: (value: number) => number,
): void {
  let last: [number, number] | undefined;
  for (let index = 0; index < line.y.length; index++) {
    const x = placeOf(line, index);
    const y = line.y[index];
    if (!Number.isFinite(x) || !Number.isFinite(y)) {
      last = undefined;
      continue;
    }
    const dot: [number, number] = [dotX(x), dotY(y)];
    canvas.line(...(last ?? dot), ...dot, color);
    last = dot;
  }
}

function linesFor(surface: Surface): typeof LINES {
  return showsBlocks(surface) ? LINES : ASCII_LINES;
}

function drawLegend(surface: Surface, series: readonly Series[]): void {
  const swatch = linesFor(surface).swatch.repeat(2);
  const entries = series.flatMap((line, index) =>
    line.name ? [{ text: swatch, fg: colorOf(line, index) }, ` ${line.name}  `] : []
  );
  surface.write(0, 0, entries);
}

function drawYAxis(surface: Surface, axis: Axis, rowOf: (value: number) => number): void {
  const lines = linesFor(surface);
  const col = surface.cols - 1;
  surface.region({ col }).fill(lines.down);
  for (const { value, label } of axis.ticks) {
    const labelArea = surface.region({ row: rowOf(value), rows: 1, cols: col });
    labelArea.clear();
    labelArea.write(0, 0, label, { align: "right", ellipsis: true });
    surface.write(rowOf(value), col, lines.yTick);
  }
}

function drawXAxis(
  surface: Surface,
  axis: Axis,
  margin: number,
  colOf: (value: number) => number,
): void {
  const lines = linesFor(surface);
  surface.region({ rows: 1, col: margin }).fill(lines.across);
  surface.write(0, margin - 1, lines.corner);
  let freeFrom = 0;
  for (const { value, label } of axis.ticks) {
    const col = margin + Math.floor(colOf(value));
    const width = surface.measure(label);
    const start = Math.min(Math.max(0, col - (width >> 1)), surface.cols - width);
    if (start < freeFrom) continue;
    surface.write(0, col, lines.xTick);
    freeFrom = surface.write(1, start, label) + 1;
  }
}
