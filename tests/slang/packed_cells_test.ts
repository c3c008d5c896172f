// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
import { assertEquals } from "@std/assert";
import { testWith } from "../support/oracles.ts";
import { draw } from "./harness.ts";

testWith(["libvterm0"], "a packed cell holds Latin-1 to its last character", async () => {
  const { notes } = await draw((sl, { note }) => {
    const packed = new Uint16Array(2);
    sl.SLsmg_write_string("ÿĀ");
    sl.SLsmg_gotorc(0, 0);
    sl.SLsmg_read_raw(packed, 2);
    note(...packed);
  });
  assertEquals(notes, [0xff, "?".charCodeAt(0)]);
});
