// Saves what a real terminal shows of a command, for looking at:
//   deno run -A tests/tools/screenshot.ts [--light] [--size=24x80] [--keys=Down,q] [--wait=MS]
//     TERMINAL FILE.png COMMAND...

import { RealTerminal } from "../support/real_terminal.ts";
import type { TerminalName } from "../support/terminal_commands.ts";

const flags = Deno.args.slice(0, Deno.args.findIndex((arg) => !arg.startsWith("--")));
const [name, file, ...command] = Deno.args.slice(flags.length);
const option = (name: string) => flags.find((flag) => flag.startsWith(`--${name}=`))?.split("=")[1];
const [rows, cols] = (option("size") ?? "24x80").split("x").map(Number);
const pause = () => new Promise((resolve) => setTimeout(resolve, Number(option("wait") ?? 2000)));

const light = flags.includes("--light");
await using terminal = await RealTerminal.start(name as TerminalName, command, {
  rows,
  cols,
  light,
});
await pause();
if (option("keys")) {
  await terminal.press(...option("keys")!.split(","));
  await pause();
}
await terminal.picture().save(file);
