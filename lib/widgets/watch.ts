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
    const accessor: PropertyDescriptor = {
      configurable: true,
      get(this: Instance): unknown {
        return values.get(this);
      },
      set(this: Instance, value: unknown): void {
        // As an own property it is still found by `JSON.stringify` and by spreading.
        if (!values.has(this)) Object.defineProperty(this, name, { ...accessor, enumerable: true });
        const isSame = typeof value !== "object" && Object.is(value, values.get(this));
        values.set(this, value);
        if (!isSame) onChange(this);
      },
    };
    Object.defineProperty(type.prototype, name, accessor);
  }
}
