// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
import { assertEquals } from "@std/assert";
import { PTY, testWith } from "../support/oracles.ts";
import { denoRun, Pty } from "../support/pty.ts";

const [DOWN, F3, F4, F8] = ["\x1bOB", "\x1bOR", "\x1bOS", "\x1b[19~"];
const click = (row, col) => `\x1b[<0;${col + 1};${row + 1}M\x1b[<0;${col + 1};${row + 1}m`;

async function opened() {
  const pty = Pty.run(denoRun("examples/noodle_bar.ts"));
  await pty.until("0 for €0.00");
  return pty;
}

testWith(PTY, "the noodle bar takes an order, and says what it still needs", async () => {
  await using pty = await opened();
  await pty.until(/2 Guest +4 Order +8 Quit/);
  pty.send(F4);
  await pty.until("Choose a dish first.");
  pty.send(`${DOWN} ${DOWN} gy `);
  await pty.until("2 for €18.20");
  pty.send(F4);
  await pty.until("We need a name to call.");

  pty.send("Zoë 山田\t12\t");
  await pty.until("Phone is not right.");
  pty.send("3456\tx4\t");
  await pty.until(/2 Dishes +3 Change/);
  pty.send(`${F3}\tno coriander, and please ring twice`);
  await pty.until(/Notes +no coriander, and please +│\n.* ring twice/);

  pty.resize(8, 40);
  await pty.until("Please make the terminal larger.");
  pty.resize(30, 100);
  await pty.until("2 for €18.20");
  pty.send(F4);
  assertEquals((await pty.exited()).code, 0);
  assertEquals(pty.screen.lines().filter(Boolean), [
    " €12.00 Miso ramen 味噌",
    "  €6.20 Gyōza 餃子",
    " €18.20 in all",
    "Name: Zoë 山田",
    "Phone: 123456",
    "People: 4",
    "Service: Take away",
    "Notes: no coriander, and please ring twice",
  ]);
});

testWith(PTY, "the noodle bar follows clicks, and prints nothing when it is left", async () => {
  await using pty = await opened();
  pty.send(click(9, 51));
  await pty.until("A number from 1 to 12.");
  pty.send(click(12, 8).repeat(2));
  await pty.until("1 for €12.50");
  await pty.until(/Phở bò +€12.50 ✓/);
  pty.send(F8);
  assertEquals([(await pty.exited()).code, pty.screen.text().trim()], [0, ""]);
});
