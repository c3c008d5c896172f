// A widget on a headless screen, with the loop that a program would run.

import {
  type HeadlessOptions,
  type KeyName,
  type MouseButton,
  Screen,
  type ScreenEvent,
  type Surface,
} from "../../lib/screen_entry.ts";

interface Shown {
  handle(event: ScreenEvent): boolean;
  drawOn(surface: Surface): void;
}

export class Stage {
  readonly screen;
  /** The events that the widget had no use for. */
  readonly unused: ScreenEvent[] = [];

  constructor(
    readonly widget: Shown,
    rows: number,
    cols: number,
    options?: Partial<HeadlessOptions>,
  ) {
    this.screen = Screen.headless({ rows, cols, mouse: true, ...options });
    this.draw();
  }

  /** Draws a frame, and returns its rows. */
  draw(): string[] {
    this.widget.drawOn(this.screen.root);
    this.screen.refresh();
    return this.screen.lines();
  }

  /** Passes on the waiting events with a frame after each, and returns the last frame's rows. */
  async run(): Promise<string[]> {
    for (let event; (event = await this.screen.nextEvent({ timeout: 0 }));) {
      if (!this.widget.handle(event) && event.type !== "resize") this.unused.push(event);
      this.draw();
    }
    return this.screen.lines();
  }

  /** Waits until the widget asks to be drawn again, and draws it. */
  async redrawn(): Promise<string[]> {
    if (!await this.screen.nextEvent({ timeout: 30_000 })) {
      throw new Error("No redraw was requested");
    }
    return this.draw();
  }

  press(...keys: KeyName[]) {
    this.screen.press(...keys);
    return this.run();
  }

  type(text: string) {
    this.screen.type(text);
    return this.run();
  }

  paste(text: string) {
    this.screen.paste(text);
    return this.run();
  }

  click(row: number, col: number, button: MouseButton = "left") {
    this.screen.click(row, col, { button });
    return this.run();
  }

  /** With the clock stopped, so that a slow machine cannot part the two clicks. */
  async doubleClick(row: number, col: number) {
    const now = performance.now() + 1000;
    performance.now = () => now;
    try {
      await this.click(row, col);
      return await this.click(row, col);
    } finally {
      Reflect.deleteProperty(performance, "now");
    }
  }

  drag([row, col]: number[], [toRow, toCol]: number[]) {
    this.screen.drag({ row, col }, { row: toRow, col: toCol });
    return this.run();
  }

  resize(rows: number, cols: number) {
    this.screen.resize({ rows, cols });
    return this.run();
  }

  /** A row with `^` under each cell that has this background. The default is the selection's. */
  marked(row: number, bg = 25): string {
    const marks = Array.from(
      { length: this.screen.cols },
      (_, col) => this.screen.styleAt(row, col).bg === bg ? "^" : " ",
    );
    return marks.join("").trimEnd();
  }

  /** What was put on the clipboard since the last call. */
  copied(): string[] {
    const sent = new TextDecoder().decode(this.screen.bytes());
    return Array.from(
      sent.matchAll(/\]52;c;([\w+/=]*)/g),
      ([, data]) =>
        new TextDecoder().decode(Uint8Array.from(atob(data), (char) => char.charCodeAt(0))),
    );
  }

  [Symbol.dispose]() {
    this.screen.close();
  }
}

export const numbered = (count: number, prefix = "row") =>
  Array.from({ length: count }, (_, index) => `${prefix} ${index}`);

/** Resolves once what has been requested so far has been drawn. */
export const nextFrame = (screen: Screen) =>
  new Promise<void>((resolve) => screen.requestRedraw({ after: 1, draw: resolve }));
