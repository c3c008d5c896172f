// The short suite. `deno task test:platforms` runs it under each supported Deno, and on arm64.

import { assertEquals, assertMatch } from "@std/assert";
import { PTY, testWith } from "../support/oracles.ts";
import { ALL_BUT_FFI, DENO, DEVICES, Terminal } from "../support/programs.ts";
import { ROOT } from "../support/pty.ts";
import { assertKeysBesidePipe, launch, testEssentials } from "./essentials.ts";

const SETTINGS = [
  { name: "ffi", flags: DEVICES.ffi },
  { name: "no flags", flags: DEVICES.portable },
  { name: "all but ffi", flags: ALL_BUT_FFI },
];
// The third differs from the second only in what older Denos permit.
for (const setting of SETTINGS.slice(0, Deno.env.has("EVERY_SETTING") ? 3 : 2)) {
  testEssentials(setting);
}

testWith(
  PTY,
  "piped input leaves the keyboard to the screen, or the error says why not",
  async () => {
    await assertKeysBesidePipe(SETTINGS[0]);
    await using pty = launch(SETTINGS[1], "Screen", `open(); show("ready"); await key();`, true);
    await pty.until(() => pty.status || pty.isTaken);
    if (pty.isTaken) return await assertKeysBesidePipe(SETTINGS[1]);
    assertMatch(pty.output, /standard input is redirected.*--allow-ffi, or Deno 2\.8/);
  },
);

testWith(PTY, "the demo starts and quits, with all permissions or none", async () => {
  for (const flags of Object.values(DEVICES)) {
    await using pty = new Terminal().spawn([...DENO, "run", ...flags, `${ROOT}examples/viewer.ts`]);
    await pty.until(() => pty.isTaken && /Quit/.test(pty.screen.text()));
    pty.send("q");
    assertEquals((await pty.exited()).code, 0);
  }
});
