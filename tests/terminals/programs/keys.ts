// Reports the features, and then at each F9 the events before it. The argument is options in JSON.

import { Screen, type ScreenEvent } from "../../../lib/screen_entry.ts";
import { report } from "./report.ts";

function nameOf(event: ScreenEvent): string {
  if (event.type === "mouse") return `${event.button}-${event.action}@${event.row},${event.col}`;
  if (event.type === "paste") return `paste:${event.text}`;
  if (event.type !== "key") return event.type;
  const held = (["ctrl", "alt", "shift", "meta"] as const).filter((modifier) => event[modifier]);
  return [...held, event.key].join("+") + (event.lineFeed ? "(LF)" : "");
}

using screen = Screen.open({ ctrlC: "key", mouse: "clicks", ...JSON.parse(Deno.args[0]) });
screen.refresh();
const features = await screen.detect();
// The keyboard's modes are set by the time that the program has waited for a key.
await screen.nextEvent({ timeout: 0 });
screen.root.fill(" ", { bg: "blue" });
screen.refresh();
report({ term: screen.terminfo.name, ...features });

const seen: string[] = [];
for await (const event of screen.events()) {
  const isKey = event.type === "key";
  if (isKey && (event.release || /^(Shift|Control|Alt|\w+Lock)$/.test(event.key))) continue;
  if (isKey && event.key === "F9") report(seen.splice(0).join(" "));
  else seen.push(nameOf(event));
}
