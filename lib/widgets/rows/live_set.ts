/** A `Set` that a widget hands out, and that stays true to its rows. */

/** What stands behind the set. */
export interface SetOwner<Value> {
  has(value: Value): boolean;
  add(value: Value): void;
  delete(value: Value): void;
  clear(): void;
  /** Brings the contents up to date, before they are read as a whole. */
  update(): void;
}

const PLAIN = Set.prototype;

/**
 * The methods are put on a real `Set`, and not in a subclass, since test libraries take sets of two
 * classes to be unequal.
 */
export class LiveSet<Value> {
  /** What the program sees. */
  readonly set: Set<Value> = new Set();

  constructor(owner: SetOwner<Value>) {
    const { set } = this;
    const define = (name: PropertyKey, value: unknown): void => {
      Object.defineProperty(set, name, { value, configurable: true, writable: true });
    };

    for (const name of Reflect.ownKeys(PLAIN)) {
      const method = Object.getOwnPropertyDescriptor(PLAIN, name)!.value;
      if (typeof method !== "function" || name === "constructor") continue;
      define(name, (...args: unknown[]) => {
        owner.update();
        return method.apply(set, args);
      });
    }
    Object.defineProperty(set, "size", {
      get(): number {
        owner.update();
        return Reflect.get(PLAIN, "size", set);
      },
    });

    define("has", (value: Value) => owner.has(value));
    define("clear", () => owner.clear());
    define("add", (value: Value) => {
      owner.add(value);
      return set;
    });
    define("delete", (value: Value) => {
      const had = owner.has(value);
      owner.delete(value);
      return had;
    });
  }

  /** Changes the contents without telling the owner. */
  put(value: Value, isIn: boolean): void {
    if (isIn) PLAIN.add.call(this.set, value);
    else PLAIN.delete.call(this.set, value);
  }

  /** Replaces the contents. What stays keeps its turn, so that a loop over the set is not upset. */
  replace(values: ReadonlySet<Value> | ReadonlyMap<Value, unknown>): void {
    for (const value of PLAIN.values.call(this.set)) this.put(value, values.has(value));
    for (const value of values.keys()) this.put(value, true);
  }
}
