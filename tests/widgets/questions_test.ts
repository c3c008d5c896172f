import { assert, assertEquals, assertMatch, assertRejects } from "@std/assert";
import { type KeyName, LineEditor, Screen } from "../../lib/screen_entry.ts";
import {
  confirm,
  dialog,
  input,
  List,
  multiselect,
  password,
  select,
  TextField,
} from "../../lib/widgets/mod.ts";
import { PTY, testWith } from "../support/oracles.ts";
import { start, testOnBoth } from "../support/programs.ts";
import { denoRun, Pty, ROOT } from "../support/pty.ts";
import { numbered } from "./stage.ts";

const QUESTION = { title: "Quit", text: "Save it?", buttons: ["Yes", "No"] } as const;

Deno.test("a dialog stands in the middle, answers keys and clicks, and uncovers the screen", async () => {
  using screen = Screen.headless({ rows: 7, cols: 23, mouse: true });
  screen.root.fill(".");
  const clicked = dialog(screen, QUESTION);
  assertEquals(screen.lines(), [
    ".╭─ Quit ────────────╮.",
    ".│                   │.",
    ".│  Save it?         │.",
    ".│                   │.",
    ".│  [ Yes ]  [ No ]  │.",
    ".│                   │.",
    ".╰───────────────────╯.",
  ]);
  screen.click(4, 15);
  assertEquals(await clicked, "No");
  screen.refresh();
  assertEquals(screen.lines()[3], ".".repeat(23));

  const cases: [KeyName[], string | undefined][] = [[["Enter"], "Yes"], [
    ["ArrowRight", "Space"],
    "No",
  ], [["Escape"], undefined]];
  for (const [keys, expected] of cases) {
    screen.press(...keys);
    assertEquals(await dialog(screen, QUESTION), expected);
  }
  const abandoned = dialog(screen, QUESTION);
  screen.close();
  assertEquals(await abandoned, undefined);
});

Deno.test("a dialog that is not awaited keeps the keys from the program's loop", async () => {
  using screen = Screen.headless({ rows: 9, cols: 50 });
  const body = new TextField({ validate: (text) => text.length > 2 || "Too short" });
  let keys = "", answer: Promise<unknown> | undefined;
  const loop = (async () => {
    for await (const event of screen.events()) {
      if (event.type === "key") keys += event.key;
      answer ??= dialog(screen, { body });
      screen.hideCursor();
      screen.refresh();
    }
  })();
  screen.press("1");
  await screen.idle();
  assertEquals(screen.cursor, { row: 3, col: 5 });
  screen.press("a", "b", "Enter");
  await screen.idle();
  assertMatch(screen.text(), /│ {2}ab +│\n.*│ {2}Too short/);
  screen.press("c", "Enter", "2");
  assertEquals(await answer, "OK");
  await screen.idle();
  screen.close();
  await loop;
  assertEquals([keys, body.text], ["12", "abc"]);
});

Deno.test("each prompt gives its answer, and undefined for Esc", async () => {
  using screen = Screen.headless({ rows: 10, cols: 40, inline: 1 });
  const answer = <Answer>(
    keys: KeyName[],
    prompt: Promise<Answer>,
  ) => (screen.press(...keys), prompt);
  const choices = ["a", "b", "c"];
  assertEquals(await answer(["b", "Enter"], input("?", { screen, initial: "a" })), "ab");
  assertEquals(await answer(["Enter"], password("?", { screen })), "");
  assertEquals(await answer(["j", "Enter"], select("?", choices, { screen, initial: "b" })), "c");
  assertEquals(
    await answer(["Space", "Enter"], multiselect("?", choices, { screen, initial: ["c"] })),
    ["a", "c"],
  );
  assertEquals(await answer(["Enter"], confirm("?", { screen })), false);
  assertEquals(await answer(["ArrowLeft", "Enter"], confirm("?", { screen })), true);
  assertEquals(await answer(["n"], confirm("?", { screen, initial: true })), false);
  assertEquals(await answer(["Escape"], select("?", choices, { screen })), undefined);
  assertEquals(await input("?", { screen, signal: AbortSignal.abort() }), undefined);
  await assertRejects(() => select("?", [], { screen }), TypeError, "Cannot ask for a choice");
});

Deno.test("a prompt grows for an error, and goes below a message that leaves it no room", async () => {
  using screen = Screen.headless({ rows: 10, cols: 30, inline: 1 });
  const asking = input("Name", { screen, validate: (text) => text !== "" || "Give one" });
  screen.press("Enter");
  await screen.idle();
  assertEquals(screen.lines(), ["? Name", "       Give one"]);
  screen.press("x");
  await screen.idle();
  assertEquals(screen.lines(), ["? Name x"]);
  screen.resize({ rows: 10, cols: 12 });
  await screen.idle();
  assertEquals(screen.lines(), ["? Name", "  x"]);
  screen.press("Enter");
  assertEquals(await asking, "x");
});

Deno.test("a line that is pasted with its line end gains no space", async () => {
  using screen = Screen.headless({ rows: 4, cols: 40, inline: 1 });
  const cases = { "token123\n": "token123", "\r\na b \r\n\r\n": "a b ", "a\nb\n": "a b", "\n": "" };
  for (const [pasted, text] of Object.entries(cases)) {
    screen.paste(pasted);
    screen.press("Enter");
    assertEquals(await password("Token", { screen }), text);
    assertEquals(new LineEditor(pasted).text, text);
  }
});

Deno.test("a prompt refuses for a promised message, and shows all of it", async () => {
  using screen = Screen.headless({ rows: 10, cols: 30, inline: 1 });
  const message = "Not accepted:\n- too short\n- it needs a digit or two at the end";
  const answer = input("Code", { screen, validate: (text) => Promise.resolve(!!text || message) });
  screen.press("Enter");
  await screen.waitFor("Not accepted");
  assertEquals(screen.lines(), [
    "? Code",
    "       Not accepted:",
    "       - too short",
    "       - it needs a digit or",
    "       two at the end",
  ]);
  screen.type("a\n");
  assertEquals(await answer, "a");
});

Deno.test("keys that are typed during a check go to the next prompt, or back to a refused one", async () => {
  using screen = Screen.headless({ rows: 4, cols: 40, inline: 1 });
  const validate = (text: string) => Promise.resolve(text.length > 2 || "Too short");
  screen.type("b\nob\nhunter2\n");
  const answers = [await input("Name", { screen, validate }), await password("Token", { screen })];
  assertEquals([answers, screen.printed()], [["bob", "hunter2"], ["✓ Name bob", "✓ Token "]]);
});

testOnBoth("those keys also reach a prompt that opens a screen of its own", async (flags) => {
  await using pty = start(
    flags,
    `
    const { input, password } = await import("${ROOT}lib/widgets/mod.ts");
    const isTyped = new Promise((resolve) => Deno.addSignalListener("SIGUSR2", resolve));
    const name = await input("Name", { validate: () => isTyped });
    console.log(name, (await password("Token")).length);`,
  );
  await pty.until("? Name");
  pty.send("bob\rhunter2\r");
  await pty.until("…");
  pty.child!.kill("SIGUSR2");
  await pty.until("bob 7");
});

Deno.test("undefined can be chosen, and nothing to choose from is an empty answer", async () => {
  using screen = Screen.headless({ rows: 4, cols: 40, inline: 1 });
  const label = (name?: string) => name ?? "(none)";
  screen.press("j", "Enter", "ctrl+a", "Enter");
  assertEquals(await select("One", ["MIT", undefined], { screen, label }), undefined);
  assertEquals(await multiselect("Any", [undefined], { screen, label }), [undefined]);
  assertEquals(await multiselect("None", [], { screen }), []);
  assertEquals(screen.printed(), ["✓ One (none)", "✓ Any (none)"]);
});

Deno.test("a prompt says that it cannot ask on a full screen", async () => {
  using screen = Screen.headless({ rows: 4, cols: 40 });
  await assertRejects(() => confirm("Sure?", { screen }), TypeError, "use a dialog");
});

Deno.test("a dialog that scrolls wraps no line for its scrollbar, and themes its title", () => {
  using screen = Screen.headless({ rows: 7, cols: 30 });
  const text = numbered(30, "removed file").slice(10).join("\n");
  dialog(screen, { text, title: "Log", theme: { heading: { fg: "green" } } });
  assertEquals(screen.lines().slice(0, 3), [
    "    ╭─ Log ──────────────╮",
    "    │  removed file 10┃  │",
    "    │  removed file 11│  │",
  ]);
  assertEquals(screen.styleAt(0, 7).fg, "green");
});

Deno.test("a dialog's body gets the columns that are asked for, and the rows that it needs", () => {
  for (const [rows, shown] of [[20, 5], [9, 4]]) {
    using screen = Screen.headless({ rows, cols: 80 });
    const body = new List(numbered(5, "x".repeat(65)));
    dialog(screen, { text: "Pick one", body, bodyCols: 70 });
    assertEquals(screen.text().match(/x{65} \d/g)!.length, shown);
    assertMatch(screen.text(), /Pick one[^]*\[ OK \]/);
  }
});

const PROMPTS = denoRun("examples/gallery.ts", ["--prompts"]);

testWith(PTY, "prompts on a terminal leave one line each, and never the secret", async () => {
  await using pty = Pty.run(PROMPTS);
  const steps = [
    ["? Your name", "Ada\r"],
    ["? A secret", "hunter2"],
    ["•••••••", "\r"],
    ["> Hello", "j\r"],
    ["[ ] Venus", " jj \r"],
    ["(•) Yes", "\x1b"],
  ];
  for (const [goal, keys] of steps) {
    await pty.until(goal);
    pty.send(keys);
  }
  assertEquals((await pty.exited()).code, 0);
  assertEquals(pty.screen.text().trimEnd().split("\n"), [
    "✓ Your name Ada",
    "✓ A secret",
    "✓ A greeting Γειά σου",
    "✓ Planets to visit Mercury, Earth",
    "? Leave now? cancelled",
  ]);
});

testWith(PTY, "Ctrl-C at a prompt ends the program, and gives the terminal back", async () => {
  await using pty = new Pty();
  const modes = pty.modes();
  pty.spawn(PROMPTS);
  await pty.until("? Your name");
  pty.send("\x03");
  assertEquals([(await pty.exited()).signal, pty.modes()], ["SIGINT", modes]);
});

testWith(PTY, "with no terminal, or a dumb one, the error is a NoTerminalError", async () => {
  const program = `
    import { NoTerminalError, Screen } from "${ROOT}lib/screen_entry.ts";
    import { confirm } from "${ROOT}lib/widgets/mod.ts";
    const tell = (error) => console.log(error instanceof NoTerminalError, error.reason);
    await Promise.resolve().then(() => Screen.open()).catch(tell);
    await confirm("Sure?").catch(tell);
    using screen = Screen.open({ inline: 1, fallback: "print" });
    await confirm("Sure?").catch(tell);`;
  const command = [Deno.execPath(), "eval", "--ext=ts", program];
  const { stdout } = await new Deno.Command("setsid", {
    args: ["--wait", ...command],
    env: { NO_COLOR: "1" },
    stdin: "null",
  }).output();
  assertEquals(new TextDecoder().decode(stdout), "true this process has no terminal\n".repeat(3));

  await using pty = Pty.run(command, { env: { TERM: "dumb" }, cols: 120 });
  await pty.until(/^(true Cannot draw on a terminal of type "dumb".*\n){2}true/);
});

testWith(PTY, "with no terminal, a prompt says which question it cannot ask", async () => {
  const { success, stderr } = await new Deno.Command("setsid", {
    args: ["--wait", ...PROMPTS],
    stdin: "null",
  }).output();
  assert(!success);
  assertMatch(new TextDecoder().decode(stderr), /Cannot ask "Your name": .*terminal$/m);
});
