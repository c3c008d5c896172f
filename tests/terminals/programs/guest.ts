// Switches on all that it can, shows a red bar and waits for a key. "inline" leaves two lines.

import { Screen } from "../../../lib/screen_entry.ts";

const inline = Deno.args[0] === "inline" ? 3 : undefined;
const reports = { mouse: "motion", focus: true, keyReleases: true, modifyOtherKeys: true } as const;
using screen = Screen.open({ inline, ...reports });
screen.setTitle("guest");
screen.setCursorShape("bar");
screen.root.write(0, 0, "first frame", { bold: true });
screen.refresh();
await screen.detect();
if (inline) screen.print("printed");

await screen.nextEvent({ timeout: 0 });
screen.root.write(1, 0, " ".repeat(20), { bg: "red" });
screen.refresh();
for await (const event of screen.events()) {
  if (event.type === "key" && event.key === "q" && !event.release) break;
}

screen.root.clear();
screen.root.write(0, 0, "last frame");
screen.refresh();
