import { Screen } from "../../../mod.ts";

using screen = Screen.open();
screen.root.region({ rows: 3, cols: 5 }).box().write(0, 0, "red", { fg: "red", reverse: true });
screen.refresh();
for await (const _ of screen.events()) break;
