import { assertEquals } from "@std/assert";
import { stringReply } from "../../lib/input/reports.ts";

Deno.test("a background is dark below half brightness, as the eye weighs its colours", () => {
  const colors = ["7000/7000/7000", "9000/9000/9000", "00/00/ff", "00/ff/00"];
  assertEquals(
    colors.map((color) => stringReply(`]11;rgb:${color}`)),
    [true, false, true, false].map((dark) => ({ kind: "background" as const, dark })),
  );
});
