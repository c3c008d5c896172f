/** Finds out how a terminal shows pictures. Only a program that draws one ever asks. */

import type { PictureHost, Reply } from "../engine/picture_host.ts";
import { isMultiplexerName } from "../render/multiplexers.ts";
import { KITTY_QUERY_ID, QUERY_KITTY } from "./kitty.ts";
import type { PixelSize } from "./pixels.ts";

const QUERY_NAME = "\x1b[>q";
const QUERY_CELL_SIZE = "\x1b[16t";
const QUERY_TEXT_AREA_SIZE = "\x1b[14t";
/** A terminal without sixel may take this for a scroll, so only one that has it is asked. */
const QUERY_SIXEL_COLORS = "\x1b[?1;1S";

/** Most fonts are twice as tall as wide. */
const USUAL_CELL: PixelSize = { width: 10, height: 20 };
/** A cell that is said to be larger is not believed: a peer must not choose our memory. */
const MAX_CELL: PixelSize = { width: 128, height: 256 };
const USUAL_SIXEL_COLORS = 256;
const FEWEST_SIXEL_COLORS = 2;

/** The first reply of each kind, so that a peer that never stops answering cannot fill the memory. */
type Answers = { [Each in Reply as Each["kind"]]?: Each };

/** What has been learned of one terminal. The protocol goes into its `features.images`. */
export class Probe {
  /** The size of a cell. It is replaced only by one that differs. */
  cell: PixelSize = USUAL_CELL;
  sixelColors = USUAL_SIXEL_COLORS;
  readonly #host: PictureHost;
  #isCellKnown = false;
  #isFinished = false;
  #remeasurings = 0;
  #running: Promise<void> | undefined;

  constructor(host: PictureHost) {
    this.#host = host;
    this.#takeCell(host.device.cellSize());
  }

  /** Whether answers may yet bring a protocol. */
  get isOpen(): boolean {
    return !this.#isFinished && this.#host.detection.canAsk;
  }

  /** Whether the size of a cell is still to be told. Pixels that are sized by a guess may spill. */
  get isMeasuring(): boolean {
    return this.#remeasurings > 0 || (this.isOpen && !this.#isCellKnown);
  }

  /** Asks, unless it has. Resolves once the terminal has answered, or has had long enough. */
  run(): Promise<void> {
    if (!this.isOpen) return Promise.resolve();
    return this.#running ??= this.#findProtocol().finally(() => this.#running = undefined);
  }

  /** Measures a cell again, since a change of font comes as a resize. */
  async remeasure(): Promise<void> {
    const known = this.#host.device.cellSize();
    if (known) this.#takeCell(known);
    else if (this.#isFinished && this.#isCellKnown) {
      this.#remeasurings++;
      this.#readCell(await this.#ask(QUERY_CELL_SIZE + QUERY_TEXT_AREA_SIZE));
      this.#remeasurings--;
    }
  }

  async #findProtocol(): Promise<void> {
    const answers = await this.#ask(QUERY_NAME + QUERY_CELL_SIZE + QUERY_TEXT_AREA_SIZE);
    // While the terminal is lent to another program, it is asked by the next picture.
    if (Object.keys(answers).length === 0 && !this.#host.active) return;
    if (!this.#isCellKnown) this.#readCell(answers);

    if (this.#isCellKnown) {
      const hasKitty = skipsKittyQuery(answers.name?.name ?? "") && await this.#confirmsKitty();
      if (hasKitty) this.#host.detection.learn({ images: "kitty" });
      else if (answers.attributes?.hasSixel) {
        const colors = (await this.#ask(QUERY_SIXEL_COLORS))["sixel colors"]?.count;
        this.sixelColors = Math.max(FEWEST_SIXEL_COLORS, colors ?? USUAL_SIXEL_COLORS);
        this.#host.detection.learn({ images: "sixel" });
      }
    }
    this.#isFinished = true;
  }

  async #confirmsKitty(): Promise<boolean> {
    const answer = (await this.#ask(QUERY_KITTY))["kitty graphics"];
    return answer?.id === KITTY_QUERY_ID && answer.isOk;
  }

  async #ask(queries: string): Promise<Answers> {
    // A frame may be under way.
    await Promise.resolve();
    let answers: Answers = {};
    await this.#host.detection.ask(queries, (reply) => {
      answers = { [reply.kind]: reply, ...answers };
    });
    return answers;
  }

  #readCell({ "cell size": cell, "text area": textArea }: Answers): void {
    const size = this.#host.device.size();
    if (cell) this.#takeCell({ width: cell.width, height: cell.height });
    else if (textArea && size) {
      this.#takeCell({
        width: Math.floor(textArea.width / size.cols),
        height: Math.floor(textArea.height / size.rows),
      });
    }
  }

  #takeCell(cell: PixelSize | undefined): void {
    if (!cell || !(cell.width >= 1 && cell.width <= MAX_CELL.width)) return;
    if (!(cell.height >= 1 && cell.height <= MAX_CELL.height)) return;
    this.#isCellKnown = true;
    if (cell.width !== this.cell.width || cell.height !== this.cell.height) this.cell = cell;
  }
}

/**
 * PuTTY and urxvt print kitty's query as text, and GNU screen and tmux take it for a title. Of those
 * only tmux tells its name, so the query goes to the other terminals that do.
 */
function skipsKittyQuery(name: string): boolean {
  return name !== "" && !isMultiplexerName(name);
}
