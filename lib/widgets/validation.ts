/** A field's check of its text, which may take time. */

import { isPromise, messageOf } from "./values.ts";

/** What is wrong with a text: a message, or `false`. Anything else means that it is good. */
export type Verdict = string | boolean | null | undefined;

/** What is known of a text. */
export interface Outcome {
  error: string | undefined;
  /** Is there while the verdict is awaited. */
  pending?: Promise<void>;
}

/** A promised verdict is kept for its text. One that is given at once is asked for each time. */
export class Validation {
  readonly #validate: (text: string) => Verdict | PromiseLike<Verdict>;
  readonly #onSettle: () => void;
  #promised: (Outcome & { text: string }) | undefined;

  constructor(validate: (text: string) => Verdict | PromiseLike<Verdict>, onSettle: () => void) {
    this.#validate = validate;
    this.#onSettle = onSettle;
  }

  outcomeFor(text: string): Outcome {
    if (this.#promised?.text === text) return this.#promised;
    this.#promised = undefined;
    const verdict = this.#validate(text);
    if (!isPromise<Verdict>(verdict)) return { error: errorOf(verdict) };

    const outcome: Outcome & { text: string } = { text, error: undefined };
    const failed = (error: unknown): string | undefined => errorOf(messageOf(error) || false);
    outcome.pending = Promise.resolve(verdict).then(errorOf, failed).then((error) => {
      outcome.error = error;
      outcome.pending = undefined;
      if (outcome === this.#promised) this.#onSettle();
    });
    this.#promised = outcome;
    return outcome;
  }

  /** Lets a text that was refused be asked about again, as the cause may have passed. */
  forgetRefusal(): void {
    if (this.#promised?.error !== undefined) this.#promised = undefined;
  }
}

function errorOf(verdict: Verdict): string | undefined {
  if (verdict === false) return "Not valid";
  return typeof verdict === "string" && verdict !== "" ? verdict : undefined;
}
