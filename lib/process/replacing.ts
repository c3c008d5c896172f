/** The one way in which a global of the process is replaced. */

/** Puts a global back, unless the program has replaced it in its turn. */
export type Undo = () => void;

/** Gives a property another value or getter. On an object that is frozen it does nothing. */
export function replace(owner: object, name: string, replacement: PropertyDescriptor): Undo {
  const found = Object.getOwnPropertyDescriptor(owner, name);
  const enumerable = found?.enumerable ?? false;
  Reflect.defineProperty(owner, name, { ...replacement, enumerable, configurable: true });
  return () => {
    const now = Object.getOwnPropertyDescriptor(owner, name);
    if (now?.value !== replacement.value || now?.get !== replacement.get) return;
    if (found) Reflect.defineProperty(owner, name, found);
    else Reflect.deleteProperty(owner, name);
  };
}

/** Has `around` run in place of a method. It gets the arguments, and makes the call by `proceed`. */
export function wrap(
  owner: object,
  name: string,
  around: (proceed: () => unknown, values: unknown[]) => unknown,
): Undo {
  const getter = Object.getOwnPropertyDescriptor(owner, name)?.get;
  // A getter is left uncalled, since it may load a module.
  const method = getter ? undefined : Reflect.get(owner, name);
  function wrapper(this: unknown, ...values: unknown[]): unknown {
    return around(() => Reflect.apply(method ?? getter!.call(owner), this, values), values);
  }
  return replace(owner, name, { value: wrapper, writable: true });
}
