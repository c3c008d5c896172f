import { Screen } from "../mod.ts";

using screen = Screen.open();
const card = screen.window({ row: 1, col: 2, rows: 6, cols: 32 });
const inside = card.box({ line: "rounded", title: "glasstty" });
inside.write(1, 2, "Hello, 世界 👋", { fg: "magenta", bold: true });
inside.write(2, 2, "Press any key to leave.", { dim: true });
screen.refresh();

for await (const event of screen.events()) if (event.type === "key") break;
