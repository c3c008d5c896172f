/**
 * Pictures, plots and animations: {@linkcode Picture}, {@linkcode Canvas}, {@linkcode drawChart} and
 * {@linkcode drawCells}.
 *
 * ```ts ignore
 * import { Picture } from "@glasstty/curses/image";
 * import { Screen } from "@glasstty/curses/screen";
 *
 * const picture = await Picture.fromPng(await Deno.readFile("photo.png"));
 * using screen = Screen.open();
 * picture.drawOn(screen.root.box({ title: "Photo" }));
 * screen.refresh();
 * await screen.nextEvent();
 * ```
 *
 * @module
 */

export type { AxisOptions } from "./axis.ts";
export { Canvas, type CanvasOptions, type Marker } from "./canvas.ts";
export { type CellColors, type Cells, drawCells } from "./cells.ts";
export { type ChartOptions, drawChart, type Series } from "./chart.ts";
export type { PictureOptions } from "./layout.ts";
export { detectImages, Picture } from "./picture.ts";
export type { Pixels } from "./pixels.ts";
export type { PngOptions } from "./png.ts";
