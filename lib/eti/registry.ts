/** The link from the empty handles that programs hold to the state behind them. */

import { E_BAD_ARGUMENT, E_OK } from "./constants.ts";

/** The live objects of one kind. As in C, a null handle stands for the defaults of new ones. */
export class Registry<Handle extends object, State extends { readonly handle: Handle }> {
  readonly #states = new WeakMap<Handle, State>();

  constructor(readonly defaults: State) {}

  /** Makes an object live, and returns its handle. */
  add(state: State): Handle {
    this.#states.set(state.handle, state);
    return state.handle;
  }

  /** Frees an object, after which every routine refuses its handle. */
  free(state: State): number {
    this.#states.delete(state.handle);
    return E_OK;
  }

  /** Returns the state of a live object. */
  find(handle: Handle | null): State | undefined {
    return handle ? this.#states.get(handle) : undefined;
  }

  /** Returns the states in a list, up to any closing null; `undefined` if one is not live. */
  findAll(handles: readonly (Handle | null)[]): State[] | undefined {
    const states: State[] = [];
    for (const handle of handles) {
      if (!handle) break;
      const state = this.find(handle);
      if (!state) return undefined;
      states.push(state);
    }
    return states;
  }

  /** Returns the state that a getter reads: the object's, or else the defaults. */
  read(handle: Handle | null): State {
    return this.find(handle) ?? this.defaults;
  }

  /** Runs a setter on an object or the defaults. Returns its error, if it has one, or `E_OK`. */
  change(handle: Handle | null, setter: (state: State) => number | void): number {
    const state = handle ? this.find(handle) : this.defaults;
    return state ? setter(state) ?? E_OK : E_BAD_ARGUMENT;
  }

  /** Sets a property that needs no check and has no effect on the screen. */
  set<Key extends keyof State>(handle: Handle | null, key: Key, value: State[Key]): number {
    return this.change(handle, (state) => {
      state[key] = value;
    });
  }
}
