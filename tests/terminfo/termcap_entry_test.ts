import { assertEquals } from "@std/assert";
import { parseTermcapEntry } from "../../lib/terminfo/termcap_entry.ts";

Deno.test("termcap's parameters and delays become terminfo's", () => {
  const address = (cm: string) => parseTermcapEntry(`t:cm=${cm}:`)!.expand("cup", 4, 9);
  assertEquals(address("2.5*\\E[%i%d;%dH"), "\x1b[5;10H$<2.5*>");
  assertEquals(address("\\E&a%r%2c%3Y%%"), "\x1b&a09c004Y%");
  assertEquals(address("\\E=%+ %."), "\x1b=$\t");
  assertEquals([address("%B%d%d"), address("%d%d%d")], [undefined, undefined]);
});

Deno.test("an entry may be folded, and one that needs a file is passed over", () => {
  const entry = parseTermcapEntry("t|a terminal:\\\n\t:am:co#33:co#1:k1=%\\:")!;
  assertEquals([entry.flag("am"), entry.number("cols"), entry.string("kf1")], [true, 33, "%:"]);
  for (const text of ["", "/etc/termcap", "/a:b", "t:am:tc=vt100:"]) {
    assertEquals(parseTermcapEntry(text), undefined);
  }
});
