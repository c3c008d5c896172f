import { assertEquals } from "@std/assert";
import { type Device, SCREEN_MODES } from "../../lib/device/device.ts";
import { actOnSignalKey } from "../../lib/engine/signal_keys.ts";

Deno.test("Ctrl-C raises one signal, though the terminal reports its release too", async () => {
  const raised: string[] = [];
  const device = {
    answers: true,
    controls: { interrupt: 3, quit: 28, suspend: 26 },
    job: { raise: (signal: string) => raised.push(signal) },
  } as unknown as Device;
  const press = { type: "key", key: "c", ctrl: true, alt: false, shift: false } as const;
  const taken = [
    { event: press, bytes: "\x1b[99;5u" },
    { event: { ...press, release: true as const }, bytes: "\x1b[99;5:3u" },
  ].map((token) => actOnSignalKey(token, SCREEN_MODES, device));
  await Promise.resolve();
  assertEquals([taken, raised], [[true, true], ["SIGINT"]]);
});
