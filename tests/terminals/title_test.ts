import { DEVICES, programCommand } from "../support/programs.ts";
import { RealTerminal, testInTerminals } from "../support/real_terminal.ts";

testInTerminals(
  ["xterm", "kitty", "vte", "st", "urxvt", "putty", "mlterm"],
  "a title goes at close",
  async (name) => {
    const source = `using screen = Screen.open();
      screen.setTitle("ours alone");
      await screen.nextEvent();`;
    await using terminal = await RealTerminal.start(name, programCommand(DEVICES.ffi, source));
    const hasOurs = async () =>
      (await terminal.run("xdotool", "getwindowfocus", "getwindowname")).includes("ours alone");
    await terminal.until("our title", async () => await hasOurs() || undefined);
    await terminal.press("q");
    await terminal.until("another title", async () => !await hasOurs() || undefined);
  },
);
