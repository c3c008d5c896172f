import { assertEquals } from "@std/assert";
import type { ScreenOptions } from "../../mod.ts";
import { isMostly } from "../support/picture.ts";
import { denoRun } from "../support/pty.ts";
import { ALL_TERMINALS, RealTerminal, testInTerminals } from "../support/real_terminal.ts";
import type { TerminalName } from "../support/terminal_commands.ts";

// Numbers are X key codes, which stand for the same keys under every layout and lock.
const NUM_LOCK = "77";
const CAPS_LOCK = "66";
const PAD = "79 80 81 83 85 87 88 89 90";
const PAD_OPERATORS = "106 63 82 86";
const [CTRL, ALT, SHIFT, A, C, X] = [37, 64, 50, 38, 54, 53];

/** What to press, what must arrive, and what arrives where a terminal cannot tell as much. */
type Case = [keys: string, events: string, except?: Partial<Record<TerminalName, string>>];

const CASES: Record<string, Case> = {
  "text": ["a shift+b Return Tab BackSpace", "a shift+B Enter Tab Backspace"],
  "editing keys": [
    "Up Down Left Right Home End Prior Next Insert Delete shift+Tab",
    "ArrowUp ArrowDown ArrowLeft ArrowRight Home End PageUp PageDown Insert Delete shift+Tab",
  ],
  "function keys": ["F1 F2 F3 F4 F5 F12", "F1 F2 F3 F4 F5 F12"],
  "shortcuts": ["ctrl+e ctrl+c alt+x", "ctrl+e ctrl+c alt+x"],
  "Ctrl+J": ["ctrl+j", "Enter(LF)", { kitty: "ctrl+j" }],
  "arrows with modifiers": [
    "ctrl+Right shift+Left alt+Up",
    "ctrl+ArrowRight shift+ArrowLeft alt+ArrowUp",
    { putty: "ArrowRight ArrowLeft alt+ArrowUp" },
  ],
  "the number pad": [
    `${PAD} ${PAD_OPERATORS}`,
    "Home ArrowUp PageUp ArrowLeft ArrowRight End ArrowDown PageDown Insert / * - +",
  ],
  "the number pad with Num Lock": [
    `${NUM_LOCK} ${PAD} 84 91 ${PAD_OPERATORS} 104 ${NUM_LOCK}`,
    "7 8 9 4 6 1 2 3 0 5 . / * - + Enter",
  ],
  "other keys with Num Lock": [
    `${NUM_LOCK} F3 Up Delete ctrl+c alt+x a ${NUM_LOCK}`,
    "F3 ArrowUp Delete ctrl+c alt+x a",
  ],
  "Caps Lock": [
    `${CAPS_LOCK} F3 Up ${CTRL}+${C} ${A} ${CAPS_LOCK}`,
    "F3 ArrowUp ctrl+c shift+A",
    // st sends nothing for a function key.
    { st: "ArrowUp ctrl+c shift+A" },
  ],
};

/** Only the kitty protocol and modifyOtherKeys tell Caps Lock from Shift in these. */
const PROTOCOL_CASES: Record<string, Case> = {
  "shortcuts with Caps Lock": [
    `${CAPS_LOCK} ${ALT}+${X} ${CTRL}+${A} ${CTRL}+${ALT}+${A} ${ALT}+${SHIFT}+${X} ${CAPS_LOCK}`,
    "alt+x ctrl+a ctrl+alt+a alt+shift+X",
  ],
};
const RUSSIAN: Case = [
  `${A} ${SHIFT}+${A} ${CTRL}+${C} Up`,
  "ф shift+Ф ctrl+c ArrowUp", // PuTTY sends the bare Cyrillic letter.
  { putty: "ф shift+Ф с ArrowUp" },
];

async function start(name: TerminalName, options: ScreenOptions = {}, flags = ["-A"]) {
  const command = denoRun("tests/terminals/programs/keys.ts", [JSON.stringify(options)], flags);
  const terminal = await RealTerminal.start(name, command, { rows: 6, cols: 40 });
  await terminal.shows((picture) => isMostly("blue", picture.colorAt(3, 3)));
  return { terminal, features: await terminal.report() };
}

async function check(terminal: RealTerminal, [keys, events, except]: Case): Promise<void> {
  await terminal.press(...keys.split(" "), "F9");
  assertEquals(await terminal.report(), except?.[terminal.name] ?? events);
}

async function checkAll(
  terminal: RealTerminal,
  t: Deno.TestContext,
  more: Record<string, Case> = {},
) {
  for (const [title, keys] of Object.entries({ ...CASES, ...more })) {
    if (!await t.step(title, () => check(terminal, keys))) return;
  }
  await t.step("a second layout", async () => {
    await terminal.run("setxkbmap", "-layout", "ru,us");
    await check(terminal, RUSSIAN);
  });
}

/** The features that each terminal has, as docs/terminals.md lists them. */
const FEATURES: Record<TerminalName, string> = {
  xterm: "8 repeat sideMargins background",
  kitty:
    "16777216 underlineStyles underlineColors repeat synchronizedOutput kittyKeyboard background",
  vte: "16777216 repeat background",
  st: "256 background",
  urxvt: "256",
  putty: "8 repeat",
  mlterm: "8 repeat sideMargins background",
  screen: "8",
  tmux: "256 underlineStyles",
};

testInTerminals(ALL_TERMINALS, "features are found, and real keys arrive", async (name, t) => {
  const { terminal, features } = await start(name);
  await using _ = terminal;
  await t.step("features", () => {
    const { term: _term, unicode: _unicode, links: _links, images: _images, colors, ...rest } =
      features;
    const found = Object.keys(rest).filter((feature) => rest[feature]);
    assertEquals([colors, ...found].join(" "), FEATURES[name]);
  });
  await t.step("the mouse", async () => {
    await terminal.click(2, 30);
    await terminal.click(4, 5, 5);
    await check(terminal, ["a", "left-press@2,30 left-release@2,30 wheelDown-press@4,5 a"]);
  });
  await checkAll(terminal, t, name === "kitty" ? PROTOCOL_CASES : {});
}, ["x11-xkb-utils"]);

testInTerminals(["kitty"], "keys arrive with releases on", async (name, t) => {
  await using terminal = (await start(name, { keyReleases: true })).terminal;
  // Here the terminal says that Shift is not held for the capital.
  const capsLock: Case = [CASES["Caps Lock"][0], "F3 ArrowUp ctrl+c A"];
  await checkAll(terminal, t, { ...PROTOCOL_CASES, "Caps Lock": capsLock });
}, ["x11-xkb-utils"]);

testInTerminals(["xterm"], "keys arrive under modifyOtherKeys", async (name, t) => {
  await using terminal = (await start(name, { modifyOtherKeys: true })).terminal;
  await checkAll(terminal, t, { ...PROTOCOL_CASES, "Ctrl+J": ["ctrl+j", "ctrl+j"] });
}, ["x11-xkb-utils"]);

testInTerminals(
  ["st", "urxvt", "screen"],
  "keys arrive where TERM cannot be read",
  async (name, t) => {
    await using terminal = (await start(name, {}, ["--allow-env=HOME", "--allow-write"])).terminal;
    await checkAll(terminal, t);
  },
  ["x11-xkb-utils"],
);
