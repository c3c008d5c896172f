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

  get isPending(): boolean {
    return this.#promised?.pending !== undefined;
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

  /** Drops a verdict that has come, since it may rest on more than the text. */
  forget(): void {
    if (!this.isPending) this.#promised = undefined;
  }
}

/** A field, or several. */
interface Validated {
  readonly validating: boolean;
  validate(): boolean;
  validateAsync(): Promise<boolean>;
}

/** Returns a fresh verdict: at once, unless some check has to be awaited. */
export function freshVerdict(target: Validated): boolean | Promise<boolean> {
  // A check that throws must do so here, and not into a promise that nobody awaits.
  target.validate();
  const promised = target.validateAsync();
  return target.validating ? promised : target.validate();
}

function errorOf(verdict: Verdict): string | undefined {
  if (verdict === false) return "Not valid";
  return typeof verdict === "string" && verdict !== "" ? verdict : undefined;
}
