/** One table of keys, for matching them and for telling the user about them. */

import {
  isKey,
  type KeyName,
  type MouseEvent,
  type Position,
  type Screen,
  type ScreenEvent,
  type SoftLabels,
  stringWidth,
  type Surface,
} from "../screen/mod.ts";
import { type ModalOptions, runModal } from "./modal.ts";
import { symbolsOf } from "./symbols.ts";
import { TextView } from "./text_view.ts";
import { type Theme, themeOf } from "./theme.ts";
import { isClick, type Pointer, Widget, type WidgetOptions } from "./widget.ts";

const GAP = 2;
const SHORT_NAMES: Readonly<Record<string, string>> = {
  ArrowUp: "Up",
  ArrowDown: "Down",
  ArrowLeft: "Left",
  ArrowRight: "Right",
  PageUp: "PgUp",
  PageDown: "PgDn",
  Escape: "Esc",
};

/** One row of a {@linkcode Keymap}. */
export interface Binding {
  /** The key, or several that do the same. The help line shows the first. */
  keys: KeyName | readonly KeyName[];
  /** What the key does, in a word or a few. */
  description: string;
  /** Does it. A binding with no `run` only describes a key that something else handles. */
  run?: () => unknown;
  /** The text of a function key's soft label. The default is `description`. */
  label?: string;
  /** Returns whether the binding applies now. One that does not is not matched or shown. */
  when?: () => boolean;
  /** Leaves the binding out of the help line. The help window still lists it. */
  hidden?: boolean;
}

/** A binding at its place in the help line. */
interface HelpEntry extends Position {
  binding: Binding;
  key: string;
  /** The column after it. */
  end: number;
}

/**
 * A program's keys. `handle` runs them, `drawOn` draws a help line that can be clicked, `showHelp`
 * lists them in a window, and `setLabels` puts the function keys on the soft labels.
 *
 * @example
 * ```ts
 * import { Screen } from "@glasstty/curses/screen";
 * import { Keymap } from "@glasstty/curses/widgets";
 *
 * using screen = Screen.headless({ rows: 10, cols: 40 });
 * const keys: Keymap = new Keymap([
 *   { keys: ["?", "F1"], description: "help", run: () => keys.showHelp(screen) },
 *   { keys: ["q", "ctrl+d"], description: "quit", run: () => screen.close() },
 * ]);
 * keys.drawOn(screen.root.region({ row: 9 })); // "? help  q quit"
 * ```
 */
export class Keymap extends Widget {
  /** The table. Where two bindings have one key, the first that applies wins. */
  readonly bindings: readonly Binding[];
  /** What the help line showed. */
  #shown: HelpEntry[] = [];

  /**
   * Creates a keymap.
   *
   * @throws {TypeError} If a key's name is not one that `isKey` takes.
   */
  constructor(bindings: readonly Binding[], options: WidgetOptions = {}) {
    super(options);
    for (const binding of bindings) isKey(undefined, ...keysOf(binding));
    this.bindings = [...bindings];
  }

  /** A `Focus` passes over a keymap. */
  override get focusable(): boolean {
    return false;
  }

  /** Returns the binding that an event is a key of. It runs nothing. */
  match(event: ScreenEvent): Binding | undefined {
    return this.bindings.find((binding) => isKey(event, ...keysOf(binding)) && applies(binding));
  }

  /** Runs the binding for a key, or for a click on the help line. Returns whether one ran. */
  override handle(event: ScreenEvent): boolean {
    if (this.disabled || event.type !== "key") return super.handle(event);
    const hasRun = run(this.match(event));
    if (hasRun) this.requestRedraw();
    return hasRun;
  }

  /**
   * Sets the soft label of each function key in the table, as `F1 Help`, or where that would be cut
   * as `Help`. It blanks the rest.
   *
   * @throws {TypeError} If the screen has no labels.
   */
  setLabels(labels: SoftLabels | undefined): void {
    if (!labels) {
      throw new TypeError("Cannot set the labels: open the screen with the labels option");
    }
    for (let number = 1; number <= labels.count; number++) {
      const name = `F${number}` as KeyName;
      const binding = this.bindings.find((each) => keysOf(each).includes(name) && applies(each));
      const text = binding?.label ?? binding?.description ?? "";
      const named = binding ? `${name} ${text}`.trim() : "";
      labels.set(number, named);
      if (labels.get(number) !== named) labels.set(number, text);
    }
  }

  /** Lists every key in a window. A long list scrolls; any other key or a click closes it. */
  async showHelp(screen: Screen, options: ModalOptions = {}): Promise<void> {
    const { theme = this.theme, title = "Help" } = options;
    const { accent } = themeOf(screen.root, theme);
    const measure = (text: string): number => screen.root.measure(text);
    const rows = this.bindings.filter(applies).map((binding) => ({
      keys: keysOf(binding).map(displayName).join(" "),
      description: binding.description,
    }));
    const keyCols = Math.max(0, ...rows.map(({ keys }) => measure(keys))) + GAP;
    const cols = keyCols + Math.max(0, ...rows.map(({ description }) => measure(description)));

    const view = new TextView({ theme });
    for (const { keys, description } of rows) {
      const padding = " ".repeat(keyCols - measure(keys));
      view.append([{ ...accent, text: keys }, `${padding}${description}\n`]);
    }
    await runModal(screen, { ...options, theme, title }, {
      size: (room) => ({ rows: rows.length, cols: cols + (rows.length > room.rows ? GAP : 0) }),
      draw: (inside) => view.drawOn(inside),
      handle(event) {
        const scrolls = view.top > 0 || view.bottom < view.lineCount;
        if (scrolls && view.handle(event)) return false;
        const isPress = event.type === "key" && !event.release && !isModifier(event.key);
        return isPress || isClick(event);
      },
    });
  }

  /** Returns the rows in which the help line shows every entry. */
  override rowsFor(cols: number): number {
    return (this.#layOut(cols).at(-1)?.row ?? -1) + 1;
  }

  /** Draws the help line: as many whole entries as fit, each a key and its description. */
  protected override paint(surface: Surface, theme: Theme): void {
    const { ellipsis } = symbolsOf(surface);
    const entries = this.#layOut(surface.cols);
    this.#shown = entries.filter(({ row }) => row < surface.rows);
    for (const { binding, key, row, col } of this.#shown) {
      const description = { ...theme.muted, text: ` ${binding.description}` };
      surface.write(row, col, [{ ...theme.accent, text: key }, description], { ellipsis });
    }

    const last = this.#shown.at(-1);
    if (last !== entries.at(-1)) surface.write(last!.row, last!.end + GAP, ellipsis, theme.muted);
  }

  /** Runs the entry of the help line that is clicked. */
  protected override onMouse(event: MouseEvent, pointer: Pointer): boolean {
    const entry = this.#shown.find(({ row, end }) => pointer.row === row && pointer.col < end);
    return isClick(event) && run(entry?.binding);
  }

  #layOut(cols: number): HelpEntry[] {
    const entries: HelpEntry[] = [];
    for (const binding of this.bindings.filter((each) => !each.hidden && applies(each))) {
      const key = displayName(keysOf(binding)[0]);
      const width = stringWidth(`${key} ${binding.description}`, this.surface?.screen);
      const last = entries.at(-1);
      const fits = last && last.end + GAP + width <= cols;
      const row = fits ? last.row : (last?.row ?? -1) + 1;
      const col = fits ? last.end + GAP : 0;
      entries.push({ binding, key, row, col, end: col + width });
    }
    return entries;
  }
}

function keysOf({ keys, description }: Binding): readonly KeyName[] {
  const names = typeof keys === "string" ? [keys] : keys;
  if (names?.length > 0) return names;
  throw new TypeError(`Cannot bind "${description}": give it one or more keys`);
}

function applies(binding: Binding): boolean {
  return binding.when?.() ?? true;
}

function run(binding: Binding | undefined): boolean {
  binding?.run?.();
  return binding?.run !== undefined;
}

/** With the `keyReleases` option, these keys arrive by themselves. */
function isModifier(key: string): boolean {
  return /^(Shift|Control|Alt|Meta)$/.test(key);
}

/** Returns a key as a manual would write it: `ctrl+s` is `Ctrl+S`, and `ArrowUp` is `Up`. */
function displayName(name: KeyName): string {
  const [, modifiers, key] = /^((?:[a-z]+\+)*)(.+)$/s.exec(name)!;
  const capitalised = modifiers.replace(/\b[a-z]/g, (letter) => letter.toUpperCase());
  if (modifiers !== "" && /^[a-z]$/.test(key)) return capitalised + key.toUpperCase();
  return capitalised + (SHORT_NAMES[key] ?? key);
}
