import { assertEquals } from "@std/assert";
import { isMostly } from "../support/picture.ts";
import { ALL_TERMINALS, RealTerminal, testInTerminals } from "../support/real_terminal.ts";
import type { TerminalName } from "../support/terminal_commands.ts";

/**
 * Prints what the guests should leave, and then runs them. After each it shows a blue cell, and
 * records the line's modes and all that it can read up to a full stop.
 */
const SHELL = String.raw`
lines=$1; shift
trap : INT
record() {
  printf 'after\033[44m \033[m'
  IFS= read -rs -d . typed
  printf '%q %s' "$typed" "$(stty -g)" > "$HOME/new" && mv "$HOME/new" "$HOME/$1"
}
seq $lines
printf 'printed\nlast frame\n\n\033[A'
record expected

printf '\033[H\033[J'; seq $lines
"$@" inline
printf '\033[44m \033[m'; read -rs -d .; printf '\r\033[K'
"$@"
record found
`;

async function hostGuests(name: TerminalName, lines: number, flags: string[]): Promise<void> {
  const guest = [Deno.execPath(), "run", "-q", ...flags, "tests/terminals/programs/guest.ts"];
  const command = ["bash", "-c", SHELL, "bash", `${lines}`, ...guest];
  await using terminal = await RealTerminal.start(name, command, { rows: 12, cols: 40 });
  const showing = (color: "red" | "blue") =>
    terminal.shows((picture) => picture.hasCell((cell) => isMostly(color, cell)));
  /** Any mode that is left on changes what these send. */
  const typed = async (file: string) => {
    await terminal.click(9, 30);
    await terminal.press("Up", "80", "106", "alt+x", "ctrl+e", "period");
    return await terminal.until(file, () => terminal.read(file));
  };

  const expected = await showing("blue");
  const expectedInput = await typed("expected");

  await showing("red");
  await terminal.press("q");
  await showing("blue");
  await terminal.press("period");
  await showing("red");
  await terminal.press("ctrl+c");

  assertEquals((await showing("blue")).differingCells(expected, 15), []);
  assertEquals(await typed("found"), expectedInput);
}

testInTerminals(
  ALL_TERMINALS,
  "an inline screen, and then Ctrl-C in a full one, leave the shell clean",
  (name) => hostGuests(name, 3, ["-A"]),
);

testInTerminals(
  ALL_TERMINALS,
  "so they do with no flags, on the terminal's last row",
  (name) => hostGuests(name, 30, []),
);
