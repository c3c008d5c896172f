// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
import { assertEquals } from "@std/assert";
import * as c from "../../lib/curses/mod.ts";
import { TestScreen, testScreen } from "./harness.ts";

function windowSaying(text, y, x) {
  const win = c.newwin(1, 4, y, x);
  c.waddstr(win, text);
  return win;
}

testScreen("a panel that is given another window uncovers what its old one hid", (screen) => {
  c.mvaddstr(0, 0, "beneath");
  const panel = c.new_panel(windowSaying("old", 0, 0));
  const show = () => (c.update_panels(), c.doupdate(), screen.terminal.lines());
  assertEquals(show(), ["old ath", "", "", ""]);
  assertEquals(c.replace_panel(panel, windowSaying("new", 2, 0)), c.OK);
  assertEquals(show(), ["beneath", "", "new", ""]);
});

testScreen("a panel refuses a window of another screen", () => {
  const own = windowSaying("own", 0, 0), panel = c.new_panel(own);
  using _other = new TestScreen();
  assertEquals(c.replace_panel(panel, windowSaying("far", 0, 0)), c.ERR);
  assertEquals(c.panel_window(panel) === own, true);
});
