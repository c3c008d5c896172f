/** What a test sees of a headless screen over time. */

import { startTimeout } from "../runtime/timers.ts";
import { plainLines } from "./plain_printer.ts";
import { gridToLines } from "./snapshot.ts";
import type { Stage } from "./stage.ts";

const DEFAULT_TIMEOUT = 5000;
/** `setTimeout` takes a longer wait as none at all. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;
/** How many of the printed lines a failure shows. */
const PRINTED_IN_ERROR = 10;

/** Keeps the printed lines, and looks at each frame for what is awaited. */
export class Watcher {
  readonly printed: string[] = [];
  readonly #stage: Stage;
  readonly #checks = new Set<() => void>();

  constructor(stage: Stage) {
    this.#stage = stage;
    stage.onOutput = (printed) => {
      for (const line of printed === undefined ? [] : plainLines(printed)) this.printed.push(line);
      for (const check of this.#checks) check();
    };
  }

  async waitFor(pattern: string | RegExp, timeout: number = DEFAULT_TIMEOUT): Promise<void> {
    if (typeof pattern !== "string" && !(pattern instanceof RegExp)) {
      throw new TypeError(`Cannot wait for ${pattern}: give a string or a regular expression`);
    }
    if (!(timeout >= 0)) {
      throw new RangeError(`Cannot use ${timeout} for timeout: use 0 or more milliseconds`);
    }

    // The reason for giving up, or `undefined` once it shows.
    const { promise, resolve } = Promise.withResolvers<string | undefined>();
    const check = (): void => {
      if (this.#shows(pattern)) resolve(undefined);
      else if (this.#stage.display.closed) resolve("the screen has closed");
    };
    const expire = (): void => resolve(`it did not show within ${timeout} ms`);
    const timer = startTimeout(expire, Math.min(timeout, LONGEST_TIMEOUT));
    this.#checks.add(check);
    check();

    const failure = await promise;
    timer.cancel();
    this.#checks.delete(check);
    if (failure === undefined) return;
    const shown = typeof pattern === "string" ? JSON.stringify(pattern) : pattern;
    throw new Error(`Cannot find ${shown}: ${failure}\n${this.#report}`);
  }

  get #lines(): string[] {
    return gridToLines(this.#stage.display.frame);
  }

  get #report(): string {
    const section = (title: string, lines: string[]): string =>
      [title, ...lines.map((line) => `| ${line}`)].join("\n");
    const screen = section("The screen:", this.#lines);
    if (this.printed.length === 0) return screen;
    return `${section("Printed last:", this.printed.slice(-PRINTED_IN_ERROR))}\n${screen}`;
  }

  /** Each is searched by itself, so that `^` finds the start of the screen. */
  #shows(pattern: string | RegExp): boolean {
    const texts = this.printed.length > 0 ? [this.#lines, this.printed] : [this.#lines];
    return texts.map((lines) => lines.join("\n")).some((text) =>
      typeof pattern === "string" ? text.includes(pattern) : text.search(pattern) >= 0
    );
  }
}
