// Shows a PNG in an area, and does one thing to it for each key. With no arguments it shows a line
// of text, and asks about pictures on a key.

import { detectImages, Picture } from "../../../lib/image/mod.ts";
import { Screen } from "../../../lib/screen_entry.ts";

const report = (value: unknown) =>
  Deno.writeTextFileSync(`${Deno.env.get("HOME")}/reports`, `${JSON.stringify(value)}\n`, {
    append: true,
  });

using screen = Screen.open();
if (Deno.args.length === 0) {
  screen.root.write(5, 5, "undisturbed");
  screen.refresh();
  await screen.detect();
  report("ready");
  await screen.nextEvent();
  report(await detectImages(screen));
  await screen.nextEvent();
  Deno.exit();
}

const picture = await Picture.fromPng(Deno.readFileSync(Deno.args[0]));
const area = JSON.parse(Deno.args[1]);
const cover = screen.window({ row: 5, col: 9, rows: 4, cols: 10 }, { bg: "#00ffff" });
cover.hide();

function draw(cols = 0): void {
  screen.root.clear();
  picture.drawOn(screen.root.region({ ...area, col: area.col + cols }), { align: "left" });
}

const ACTIONS: Record<string, () => unknown> = {
  w: () => cover.show(),
  p() {
    for (let step = 0; step < 14; step++) {
      cover.move(step, 3 * step - 4);
      screen.refresh();
    }
    cover.hide();
  },
  m: () => draw(20),
  e: () => screen.root.clear(),
  d: () => draw(),
  r: () => screen.repaint(),
  s: () => screen.suspend(() => {}),
};

draw();
screen.refresh();
report(await detectImages(screen));
for await (const event of screen.events()) {
  if (event.type === "resize") report("resize");
  if (event.type !== "key") continue;
  if (event.key === "q") break;
  await ACTIONS[event.key]();
  screen.refresh();
  report(event.key);
}
