// Shows PNG files: by kitty's protocol, as sixels, or in half blocks.
//   deno run -A examples/photo.ts FILE.png...

import { isKey, Screen } from "../lib/screen_entry.ts";
import { Picture } from "../lib/image/mod.ts";

const paths = Deno.args;
if (paths.length === 0 || paths[0] === "--help") {
  console.log("Usage: photo.ts FILE.png...");
  Deno.exit(paths.length === 0 ? 2 : 0);
}

/** A file that cannot be read is a page like the others, which says why. */
async function load(path: string): Promise<Picture | string> {
  try {
    return await Picture.fromPng(await Deno.readFile(path));
  } catch (error) {
    return (error as Error).message;
  }
}

let index = 0;
let page = await load(paths[index]);
let enlarge = true;

using screen = Screen.open();
const facts = screen.window({ row: 2, col: 4, rows: 6, cols: 28 });
facts.hide();

function draw(): void {
  const [body, status] = screen.root.splitRows(["1fr", 1]);
  if (page instanceof Picture) page.drawOn(body, { enlarge });
  else {
    body.clear();
    body.writeWrapped(body.rows >> 1, 0, page, { align: "center" });
  }

  const keys = " ← → file   z zoom   i info   q quit ";
  const bar = status.region({}, { reverse: true });
  const [name, help] = bar.splitCols(["1fr", keys.length]);
  bar.clear();
  name.write(0, 1, `${index + 1}/${paths.length}  ${paths[index]}`, { ellipsis: true });
  help.write(0, 0, keys);

  facts.clear();
  const inside = facts.box({ title: "Info", line: "rounded" });
  inside.write(
    1,
    2,
    page instanceof Picture ? `${page.width} x ${page.height} pixels` : "No picture",
  );
  inside.write(2, 2, `Shown with ${screen.features.images}`);
  screen.refresh();
}

draw();
for await (const event of screen.events()) {
  if (isKey(event, "q", "Escape")) break;
  if (isKey(event, "z")) enlarge = !enlarge;
  if (isKey(event, "i")) facts.visible ? facts.hide() : facts.show();
  if (isKey(event, "ArrowLeft", "ArrowRight", "Space")) {
    index = (index + (isKey(event, "ArrowLeft") ? paths.length - 1 : 1)) % paths.length;
    page = await load(paths[index]);
  }
  draw();
}
