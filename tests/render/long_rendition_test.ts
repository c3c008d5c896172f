import { assertEquals } from "@std/assert";
import { Screen } from "../../lib/screen_entry.ts";
import { Emulator } from "../support/emulator.ts";
import { testWith } from "../support/oracles.ts";

testWith(["libvterm0"], "a style of more than sixteen parameters is sent in parts", () => {
  using screen = Screen.headless({ rows: 1, cols: 4, features: { colors: 1 << 24 } });
  using terminal = new Emulator(1, 4);
  const attributes = {
    bold: true,
    italic: true,
    blink: true,
    reverse: true,
    strike: true,
  } as const;
  const colors = { fg: "#010203", bg: "#040506" } as const;
  screen.root.write(0, 0, "x", { ...attributes, ...colors, underline: true, dim: true });
  screen.refresh();
  const bytes = screen.bytes();
  const lists = new TextDecoder().decode(bytes).match(/\[[\d;]*m/g)!;
  assertEquals(lists.filter((list) => list.split(";").length > 16), []);
  terminal.write(bytes);
  assertEquals(terminal.cell(0, 0), { text: "x", ...attributes, ...colors, underline: 1 });
});
