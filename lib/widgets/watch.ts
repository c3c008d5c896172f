/** Noticing when a program sets a property. */

/**
 * Calls `onChange` whenever one of a class's properties gets another value, or any object, which
 * may have been changed in place. The class lists them with `declare`. To the type checker they so
 * stay plain properties, which a subclass may declare again, as it could not an accessor.
 */
export function watchProperties<Instance extends object>(
  type: { prototype: Instance },
  names: readonly (keyof Instance)[],
  onChange: (instance: Instance) => void,
): void {
  for (const name of names) {
    const values = new WeakMap<Instance, unknown>();
    Object.defineProperty(type.prototype, name, {
      configurable: true,
      get(this: Instance): unknown {
        return values.get(this);
      },
      set(this: Instance, value: unknown): void {
        const isSame = typeof value !== "object" && Object.is(value, values.get(this));
        values.set(this, value);
        if (!isSame) onChange(this);
      },
    });
  }
}
