// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.

/** Returns a window's place, cursor, touched rows and cells, read from a copy so as not to disturb it. */
export function describe(c, win) {
  const [rows, cols] = [c.getmaxy(win), c.getmaxx(win)], copy = c.dupwin(win), cells = [];
  for (let y = 0; y < rows; y++) {
    let row = "";
    for (let x = 0; x < cols; x++) {
      const { chars, attr, pair } = c.mvwin_wch(copy, y, x);
      row += attr || pair ? `<${chars}${(attr >>> 16).toString(16)}.${pair}>` : chars;
    }
    cells.push(row);
  }
  c.delwin(copy);
  const touched = cells.map((_, y) => Number(c.is_linetouched(win, y))).join("");
  const [attrs, pair] = c.wattr_get(win);
  return {
    look: [attrs, pair],
    background: c.wgetbkgrnd(win),
    at: [c.getbegy(win), c.getbegx(win)],
    cursor: [c.getcury(win), c.getcurx(win)],
    touched,
    cells,
  };
}
