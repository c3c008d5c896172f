// A program that checks itself on any real terminal, with nobody typing. It writes "ok", or what went
// wrong, to the file that its argument names. The terminal's answer to a query stands in for a key.

import { curses, Screen } from "../../mod.ts";

const ASK_STATUS = new TextEncoder().encode("\x1b[5n");
const [resultFile] = Deno.args;

function expect(condition: unknown, what: string): void {
  if (!condition) throw new Error(`Expected ${what}`);
}

async function check(): Promise<void> {
  for (const round of ["first", "second"]) {
    using screen = Screen.open({ mouse: true });
    screen.root.box().write(0, 0, `The ${round} screen: 世界`, { fg: "cyan" });
    screen.refresh();
    expect(screen.rows > 1 && screen.cols > 1, "a size");
    await screen.detect();
    await screen.suspend(() => {});
    await screen.nextEvent({ timeout: 50 });
  }

  curses.initscr();
  curses.cbreak();
  curses.noecho();
  curses.refresh();
  Deno.stdout.writeSync(ASK_STATUS);
  let typed = "";
  while (!typed.endsWith("\x1b[0n")) typed += String.fromCharCode(await curses.getch());
  curses.endwin();

  const buffer = new Uint8Array(64);
  Deno.stdin.setRaw(true);
  Deno.stdout.writeSync(ASK_STATUS);
  const count = await Deno.stdin.read(buffer);
  Deno.stdin.setRaw(false);
  const heard = new TextDecoder().decode(buffer.subarray(0, count ?? 0));
  expect(heard === "\x1b[0n", `only the answer on standard input, not ${JSON.stringify(heard)}`);
}

function finish(result: string): never {
  Deno.writeTextFileSync(resultFile, result);
  Deno.exit();
}

setTimeout(() => finish("It hung"), 30_000);
finish(await check().then(() => "ok", (error) => error.stack));
