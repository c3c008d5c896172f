// Every widget, on four pages: deno run -A examples/gallery.ts. With --prompts, the inline prompts.

import { Screen, type Surface } from "../lib/screen_entry.ts";
import {
  Button,
  Checkbox,
  Choice,
  confirm,
  dialog,
  Focus,
  input,
  Keymap,
  List,
  multiselect,
  password,
  Progress,
  select,
  Sparkline,
  Spinner,
  Table,
  Tabs,
  TextArea,
  TextField,
  TextView,
  themeOf,
  Tree,
  type Widget,
} from "../lib/widgets/mod.ts";

const GREETINGS = ["Hello", "Γειά σου", "Привет", "こんにちは", "안녕하세요", "नमस्ते", "สวัสดี", "👋🏽"];
const PLANETS = [
  { name: "Mercury", radius: 2440, days: 88 },
  { name: "Venus", radius: 6052, days: 225 },
  { name: "Earth", radius: 6371, days: 365 },
  { name: "Mars", radius: 3390, days: 687 },
  { name: "Jupiter", radius: 69911, days: 4333 },
  { name: "Saturn", radius: 58232, days: 10759 },
  { name: "Uranus", radius: 25362, days: 30687 },
  { name: "Neptune", radius: 24622, days: 60190 },
];

if (Deno.args.includes("--prompts")) {
  const validate = (text: string): true | string => text !== "" || "Give a name";
  await input("Your name", { placeholder: "Ada", validate });
  await password("A secret");
  await select("A greeting", GREETINGS);
  await multiselect("Planets to visit", PLANETS, { label: (planet) => planet.name, rows: 5 });
  await confirm("Leave now?", { initial: true });
  Deno.exit();
}

using screen = Screen.open({ mouse: true });

function slowly<Value>(value: Value): Promise<Value> {
  return new Promise((resolve) => setTimeout(resolve, 300, value));
}

/** Returns the smallest factor of a number and what remains, or nothing for a prime. */
function factors(number: number): number[] {
  for (let factor = 2; factor * factor <= number; factor++) {
    if (number % factor === 0) return [factor, number / factor];
  }
  return [];
}

const log = new TextView({ follow: true, ansi: true, wrap: true, maxLines: 500 });
const progress = new Progress({ label: "Copying", total: 200 });
const sparkline = new Sparkline([], { max: 2 });
const name = new TextField({
  label: "Name      ",
  placeholder: "Two letters or more",
  validate: (text) => text.length >= 2 || "Too short",
});

/** For each page: its widgets by title, and how many stand side by side. */
const PAGES: Record<string, { across: number; widgets: Record<string, Widget> }> = {
  Rows: {
    across: 2,
    widgets: {
      "List": new List(GREETINGS, { multiple: true }),
      "Table": new Table(PLANETS, {
        columns: [
          { title: "Planet", cell: (p) => p.name, sort: true },
          { title: "Radius km", width: 10, align: "right", cell: (p) => p.radius, sort: true },
          { title: "Year", width: 7, align: "right", cell: (p) => p.days, sort: true },
        ],
      }),
      "Tree of factors": new Tree([360, 1001, 65536, 97], {
        children: (number) => slowly(factors(number)),
        hasChildren: (number) => factors(number).length > 0,
      }),
      "Ten million slow rows": new List({ length: 1e7, at: (index) => slowly(`Row ${index + 1}`) }),
    },
  },
  Text: {
    across: 2,
    widgets: {
      TextView: log,
      TextArea: new TextArea("Type here. Long lines wrap, Shift selects, and Alt+U undoes."),
    },
  },
  Controls: {
    across: 2,
    widgets: {
      "TextField": name,
      "With a mask": new TextField({ label: "Password  ", mask: true }),
      "Checkbox": new Checkbox("Remember me"),
      "Choice": new Choice(["Small", "Medium", "Large"], { selected: 1 }),
      "Button": new Button("Open a dialog", {
        onPress: () => dialog(screen, { title: "Greeting", text: `Hello, ${name.text || "you"}!` }),
      }),
      "Disabled": new Button("Not now", { disabled: true }),
    },
  },
  Gauges: {
    across: 1,
    widgets: { Progress: progress, Spinner: new Spinner("Working"), Sparkline: sparkline },
  },
};

const tabs: Tabs = new Tabs(Object.keys(PAGES), { onChange: showPage });
const focus = new Focus([]);
const keys: Keymap = new Keymap([
  { keys: "Tab", description: "next widget" },
  { keys: ["ArrowRight", "ArrowLeft"], description: "on the tabs, another page" },
  { keys: ["F1", "?"], description: "help", run: () => keys.showHelp(screen) },
  { keys: ["Escape", "q"], description: "quit", run: () => screen.close() },
]);

function showPage(title: string): void {
  focus.widgets = [tabs, ...Object.values(PAGES[title].widgets)];
}

function drawPage(page: Surface): void {
  const { accent, muted } = themeOf(page);
  const { across, widgets } = PAGES[tabs.item!];
  const entries = Object.entries(widgets);
  const places = page.splitRows(Array(entries.length / across).fill("1fr"))
    .flatMap((row) => row.splitCols(Array(across).fill("1fr")));
  for (const [index, [title, widget]] of entries.entries()) {
    const inside = places[index].box({
      title,
      line: "rounded",
      style: widget.focused ? accent : muted,
    });
    widget.drawOn(inside.region({ col: 1, cols: inside.cols - 2 }));
  }
}

function draw(): void {
  const [top, page, help] = screen.root.splitRows([1, "1fr", 1]);
  screen.root.clear();
  screen.hideCursor();
  tabs.drawOn(top);
  drawPage(page);
  keys.drawOn(help.region({ col: 1 }));
  screen.refresh();
}

let ticks = 0;
const timer = setInterval(() => {
  ticks++;
  progress.value = ticks % (progress.total + 1);
  sparkline.push(1 + Math.sin(ticks / 4) * Math.cos(ticks / 17));
  if (ticks % 5 === 1) log.append(`\x1b[32m200\x1b[m GET /planets/${PLANETS[ticks % 8].name}\n`);
}, 100);

showPage(tabs.item!);
draw();
for await (const event of screen.events()) {
  if (!focus.handle(event)) keys.handle(event);
  draw();
}
clearInterval(timer);
