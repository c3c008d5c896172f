// A form with validation: deno run -A examples/settings.ts. It prints the settings as JSON.

import { Screen } from "../lib/screen_entry.ts";
import {
  Button,
  Checkbox,
  Choice,
  dialog,
  Focus,
  Keymap,
  TextArea,
  TextField,
  themeOf,
} from "../lib/widgets/mod.ts";

const host = new TextField({
  placeholder: "db.example.org",
  validate: (text) => /^[\w.-]+$/.test(text) || "Give a host name",
});
const port = new TextField({
  text: "5432",
  validate: (text) => (/^[1-9]\d*$/.test(text) && Number(text) < 65536) || "Use 1 to 65535",
});
const password = new TextField({
  mask: true,
  validate: (text) => text.length >= 8 || "Use 8 characters or more",
});
const tls = new Checkbox("Encrypt the connection", { checked: true });
const level = new Choice(["debug", "info", "error"], { selected: 1 });
const notes = new TextArea("", { placeholder: "Anything that the next person should know" });
const fields = {
  Host: host,
  Port: port,
  Password: password,
  TLS: tls,
  Logging: level,
  Notes: notes,
};
const buttons = [new Button("Save", { onPress: save }), new Button("Cancel", { onPress: cancel })];
const focus = new Focus([...Object.values(fields), ...buttons]);
const keys = new Keymap([
  { keys: ["Tab", "Enter", "ArrowDown"], description: "next", run: () => focus.next() },
  { keys: ["shift+Tab", "ArrowUp"], description: "back", run: () => focus.previous() },
  { keys: "ctrl+s", description: "save", run: save },
  { keys: "Escape", description: "cancel", run: cancel },
]);
using screen = Screen.open({ mouse: true });

function save(): void {
  if (!focus.validate()) return;
  screen.close();
  const address = { host: host.text, port: Number(port.text), tls: tls.checked };
  console.log("%s", JSON.stringify({ ...address, level: level.item, notes: notes.text }));
}

async function cancel(): Promise<void> {
  const answer = await dialog(screen, {
    text: "Leave without saving?",
    buttons: ["Leave", "Stay"],
  });
  if (answer === "Leave") screen.close();
}

function draw(): void {
  const { accent, muted } = themeOf(screen.root);
  screen.root.clear();
  const [page, help] = screen.root.splitRows(["1fr", 1]);
  const panel = page.region({ rows: Math.min(page.rows, 20), cols: Math.min(page.cols, 64) });
  const inside = panel.box({ title: "Connection", line: "rounded", style: muted });
  const form = inside.region({ row: 1, col: 2, cols: inside.cols - 4 });
  const rows = form.splitRows([2, 2, 2, 2, 2, "1fr", 1, 2]);
  for (const [index, [name, field]] of Object.entries(fields).entries()) {
    const [label, place] = rows[index].splitCols([11, "1fr"]);
    label.write(0, 0, name, field.focused ? accent : {});
    // On one row, the levels stand side by side.
    field.drawOn(field === level ? place.region({ rows: 1 }) : place);
  }
  const [, ...places] = rows[7].splitCols([11, 10, 10]);
  buttons.forEach((button, index) => button.drawOn(places[index]));
  keys.drawOn(help.region({ col: 1 }));
  screen.refresh();
}

draw();
for await (const event of screen.events()) {
  if (!focus.handle(event)) keys.handle(event);
  draw();
}
