/** Console output that waits until the terminal is given back. */

/** This much of the newest text is always held. Older text may be dropped, and a line says so. */
export const MAX_HELD_LOG = 1024 * 1024;
/** What a value that is not a string counts as, in characters. */
const VALUE_WEIGHT = 8;
/** Deeper values are kept uncopied. The console shows four levels. */
const MAX_DEPTH = 8;

interface Message {
  show(): void;
  /** Its length in characters; 0 for a step that prints nothing, and so is never dropped. */
  weight: number;
}

/** A queue of messages, each with the call that shows it. */
export class HeldOutput {
  #messages: Message[] = [];
  #weight = 0;
  #dropped = 0;
  #hasCalls = false;
  readonly #makeRoom: () => void;

  /** `makeRoom` must call `show`. A call may write a record, so it is made early and never dropped. */
  constructor(makeRoom: () => void) {
    this.#makeRoom = makeRoom;
  }

  /** Holds a message that has been formatted. */
  addText(message: string, show: (text: string) => void): void {
    const text = cut(message);
    this.#add({ show: () => show(text), weight: text.length + 1 });
  }

  /** Holds a call, with its arguments as they are now. */
  addCall(values: unknown[], show: (values: unknown[]) => void): void {
    const snapshot = new Snapshot();
    const copies = values.map((value) => snapshot.copy(value));
    this.#hasCalls = true;
    this.#add({ show: () => show(copies), weight: snapshot.weight + 1 });
  }

  /** Makes a call that prints nothing, once all that is held now has been shown. */
  addSilentStep(step: () => void): void {
    if (this.#messages.length === 0) step();
    else this.#add({ show: step, weight: 0 });
  }

  /** Shows everything, oldest first, after `warn` has told of any that was dropped. */
  show(warn: (text: string) => void): void {
    const messages = this.#messages;
    const dropped = this.#dropped;
    this.#messages = [];
    this.#weight = 0;
    this.#dropped = 0;
    this.#hasCalls = false;
    if (dropped > 0) attempt(() => warn(`[${dropped} earlier console messages were dropped]`));
    for (const { show } of messages) attempt(show);
  }

  #add(message: Message): void {
    this.#messages.push(message);
    this.#weight += message.weight;
    if (this.#weight <= 2 * MAX_HELD_LOG) return;
    if (this.#hasCalls) return this.#makeRoom();

    let count = 0;
    for (; this.#weight > MAX_HELD_LOG && count < this.#messages.length - 1; count++) {
      const { show, weight } = this.#messages[count];
      this.#weight -= weight;
      if (weight === 0) show();
      else this.#dropped++;
    }
    this.#messages.splice(0, count);
  }
}

/** Copies plain objects, arrays, maps and sets, which the program may change before they are shown. */
class Snapshot {
  /** About how many characters the copies would take. Past the limit, values are kept uncopied. */
  weight = 0;
  readonly #copies = new Map<object, object>();

  copy(value: unknown, depth: number = 0): unknown {
    if (typeof value === "string") return this.#copyText(value);
    this.weight += VALUE_WEIGHT;
    if (typeof value !== "object" || value === null) return value;
    if (depth > MAX_DEPTH || this.weight > MAX_HELD_LOG) return value;
    return this.#copies.get(value) ?? this.#copyObject(value, (part) => this.copy(part, depth + 1));
  }

  #copyText(text: string): string {
    const kept = cut(text);
    this.weight += kept.length;
    return kept;
  }

  #copyObject(value: object, copyPart: (part: unknown) => unknown): object {
    const prototype = Object.getPrototypeOf(value);
    if (prototype === Map.prototype) {
      const pairs = [...value as Map<unknown, unknown>];
      return new Map(pairs.map(([key, part]) => [key, copyPart(part)]));
    }
    if (prototype === Set.prototype) return new Set([...value as Set<unknown>].map(copyPart));
    // An instance of a class may have private fields, which no copy would have.
    if (![Object.prototype, Array.prototype, null].includes(prototype)) return value;

    const copy: object = Array.isArray(value) ? [] : Object.create(prototype);
    this.#copies.set(value, copy);
    for (const key of Reflect.ownKeys(value)) {
      const property = Object.getOwnPropertyDescriptor(value, key)!;
      if ("value" in property) property.value = copyPart(property.value);
      Reflect.defineProperty(copy, key, property);
    }
    return copy;
  }
}

function cut(text: string): string {
  return text.length > MAX_HELD_LOG ? `${text.slice(0, MAX_HELD_LOG)}[cut]` : text;
}

function attempt(show: () => void): void {
  try {
    show();
  } catch {
    // The terminal has gone, which must not keep the rest from being given back.
  }
}
