// Released uses that rest on what TypeScript infers from a literal, which the generator cannot
// derive from a declaration. They are checked, and never run.

import { isKey, type ScreenEvent } from "@glasstty/curses/screen";
import { Choice, List, Table } from "@glasstty/curses/widgets";

export const anyCharacterIsAKey = (event: ScreenEvent): boolean =>
  isKey(event, "é", "ctrl+ж", "F1");

export const itemOfList: number | undefined = new List([1, 2]).item;

const choice = new Choice(["on", "off"]);
export const itemOfChoice: "on" | "off" | undefined = choice.item;

export const itemOfTable: { name: string } | undefined = new Table([{ name: "tea" }], {
  columns: [{ title: "Name", cell: (row) => row.name }],
}).item;
