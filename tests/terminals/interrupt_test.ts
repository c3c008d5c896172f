import { assertEquals } from "@std/assert";
import { DEVICES, programCommand } from "../support/programs.ts";
import { RealTerminal, testInTerminals } from "../support/real_terminal.ts";

testInTerminals(
  ["kitty"],
  "Ctrl-C does not wait for a child that the program is blocked on",
  async (name) => {
    const source = `const screen = Screen.open();
    if (!(await screen.detect()).kittyKeyboard) Deno.exit(1);
    new Deno.Command("sh", { args: ["-c", 'echo > "$HOME/child"; exec sleep 600'] }).outputSync();
    await screen.nextEvent();`;
    for (const flags of [DEVICES.ffi, ["--allow-run=sh"]]) {
      await using terminal = await RealTerminal.start(name, programCommand(flags, source));
      await terminal.until("the child", () => terminal.read("child"));
      await terminal.press("ctrl+c");
      assertEquals(await terminal.exited(), 130);
    }
  },
);
