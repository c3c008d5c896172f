/** What a menu and a form have in common: two windows, four hooks, and being posted. */

import { getmaxyx, stdscr, type WINDOW } from "../curses/mod.ts";
import { E_BAD_STATE, E_NO_ROOM, E_NOT_POSTED, E_OK, E_POSTED } from "./constants.ts";

type Hook<Handle> = ((handle: Handle) => unknown) | null;

/** A menu or a form. Its entries are items or fields, and its view is the top row or the page. */
export class Widget<Handle> {
  opts = 0;
  userptr: unknown = null;
  viewInit: Hook<Handle> = null;
  viewTerm: Hook<Handle> = null;
  entryInit: Hook<Handle> = null;
  entryTerm: Hook<Handle> = null;
  isPosted = false;
  isInHook = false;
  #win: WINDOW | null = null;
  #sub: WINDOW | null = null;

  constructor(readonly handle: Handle) {}

  /** The window that holds the border and the title. */
  get win(): WINDOW | null {
    return this.#win || stdscr;
  }

  /** The window that the entries are drawn in. */
  get sub(): WINDOW | null {
    return this.#sub || stdscr;
  }

  /** Starts from the defaults, and keeps to the screen that is current now. */
  inherit(defaults: Widget<Handle>): void {
    Object.assign(this, defaults, { handle: this.handle });
    this.#win = defaults.win;
    this.#sub = defaults.sub;
  }

  setWindow(which: "win" | "sub", window: WINDOW | null): number {
    if (this.isPosted) return E_POSTED;
    if (which === "win") this.#win = window;
    else this.#sub = window;
    return E_OK;
  }

  /** Calls hooks in turn. One that throws leaves the widget usable. */
  runHooks(...names: ("viewInit" | "viewTerm" | "entryInit" | "entryTerm")[]): void {
    const wasInHook = this.isInHook;
    this.isInHook = true;
    try {
      for (const name of names) this[name]?.call(undefined, this.handle);
    } finally {
      this.isInHook = wasInHook;
    }
  }

  /** Returns why the widget cannot be driven or unposted now, or `E_OK`. */
  checkDrivable(): number {
    if (this.isInHook) return E_BAD_STATE;
    return this.isPosted ? E_OK : E_NOT_POSTED;
  }

  /** Returns `E_NO_ROOM` unless the subwindow is live and at least this large. */
  checkRoom(rows: number, cols: number): number {
    const [height, width] = getmaxyx(this.sub);
    return rows <= height && cols <= width ? E_OK : E_NO_ROOM;
  }
}
