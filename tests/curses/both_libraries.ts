// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
import { assert } from "@std/assert";
import { Scratch } from "../support/files.ts";
import { denoRun } from "../support/pty.ts";

async function playIn(player, library, scripts) {
  using scratch = new Scratch();
  const file = scratch.file("calls.json", JSON.stringify(scripts));
  const [command, ...args] = denoRun(player, [library, file]);
  const { success, stderr, signal } = await new Deno.Command(command, {
    args,
    env: { LC_ALL: "C.UTF-8", NO_COLOR: "", COLORTERM: "", LINES: "", COLUMNS: "" },
    signal: AbortSignal.timeout(100_000),
  }).output();
  assert(success, `${library}: ${signal ?? new TextDecoder().decode(stderr)}`);
  return JSON.parse(Deno.readTextFileSync(file));
}

/** Runs a player on the same scripts twice, and returns our records and those of ncurses. */
export function playInBoth(player, scripts) {
  return Promise.all(["ours", "real"].map((library) => playIn(player, library, scripts)));
}
