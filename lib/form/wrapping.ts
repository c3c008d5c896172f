/** `O_WRAP`: moving the word that has reached the end of a row to the start of the next. */

import { O_WRAP } from "./constants.ts";
import { canGrow, copyToBuffer, grow } from "./draft.ts";
import { isBlank, textStart, trimEnd, wordStart } from "./sheet.ts";
import type { Editor } from "./state.ts";

/** Whether the last `cols` columns of the cursor's row are free. */
export function hasRoomInLine({ line, field }: Editor, cols = 1): boolean {
  return line.slice(-cols).every((cell) => isBlank(cell) || cell === field.settings.pad);
}

/**
 * Puts words at the start of a row, and passes what then does not fit to the rows below. Returns
 * false, with the text as it was, if the field runs out of rows.
 */
function prepend(editor: Editor, firstRow: number, firstWords: string[]): boolean {
  const { field } = editor;
  const changes: { words: string[]; kept: number }[] = [];
  for (let row = firstRow, words = firstWords; words.length > 0; row++) {
    if (row === field.value.rows && !grow(field)) return false;
    const line = field.value.line(row);
    // Words that fill the row need no space after them.
    const room = Math.max(line.length - words.length - 1, 0);
    const kept = trimEnd(line).length > room ? wordStart(line, textStart(line, room)) : line.length;
    changes.push({ words, kept });
    words = trimEnd(line.slice(kept));
  }

  changes.forEach(({ words, kept }, index) => {
    editor.draft.cut(firstRow + index, kept);
    editor.draft.splice(firstRow + index, 0, 0, [...words, " "]);
  });
  return true;
}

/** Wraps the cursor's row if its last column is taken. Returns false if the rows below are full. */
export function wrapLine(editor: Editor): boolean {
  const { field, row } = editor;
  if (!field.has(O_WRAP) || field.isSingleLine || hasRoomInLine(editor)) return true;
  if (editor.isOnLastRow && !canGrow(field)) return true;
  copyToBuffer(editor);
  if (editor.isOnLastRow) grow(field);

  const line = field.value.line(row);
  const split = wordStart(line, line.length);
  if (split === 0) return true;
  if (!prepend(editor, row + 1, line.slice(split))) return false;
  editor.draft.cut(row, split);
  if (editor.col >= split) {
    editor.row++;
    editor.col -= split;
  }
  return true;
}
