/** Puts text on the clipboard of the machine that the terminal runs on. */

import { isXtermLike } from "../render/features.ts";
import { copyNeedsIdentity, copySequence, type InGnuScreen } from "../render/multiplexers.ts";
import { encodeBase64 } from "../runtime/bytes.ts";
import type { Terminfo } from "../terminfo/terminfo.ts";

/** What the clipboard needs of its display. */
export interface CopyingDisplay {
  readonly terminfo: Terminfo;
  readonly detection: { readonly inGnuScreen: InGnuScreen; readonly mayLearnMore: boolean };
  detect(): Promise<void>;
  send(sequence: string): void;
}

/** A long text may have to wait until the terminal has said what it is. */
export class Clipboard {
  readonly #display: CopyingDisplay;
  /** The text that waits, in base 64. */
  #held: string | undefined;

  constructor(display: CopyingDisplay) {
    this.#display = display;
  }

  /** Asks the terminal to copy a text. Returns false where it cannot. */
  copy(text: string): boolean {
    const { terminfo, detection } = this.#display;
    if (!terminfo.extended("Ms") && !isXtermLike(terminfo)) return false;
    this.#held = encodeBase64(new TextEncoder().encode(text));
    const waits = copyNeedsIdentity(this.#held, detection.inGnuScreen) && detection.mayLearnMore;
    if (!waits) return this.sendHeld();
    this.#display.detect().then(() => this.sendHeld());
    return true;
  }

  /** Sends the text that waits, by what is known now. Returns whether it did. */
  sendHeld(): boolean {
    const sequence = this.#held === undefined
      ? undefined
      : copySequence(this.#held, this.#display.detection.inGnuScreen);
    this.#held = undefined;
    if (sequence) this.#display.send(sequence);
    return !!sequence;
  }
}
