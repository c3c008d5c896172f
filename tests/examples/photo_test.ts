import { assertEquals } from "@std/assert";
import { chunk, header, pngOf, zlib } from "../image/support.ts";
import { Scratch } from "../support/files.ts";
import { PTY, testWith } from "../support/oracles.ts";
import { denoRun, Pty } from "../support/pty.ts";

testWith(
  PTY,
  "the photo viewer goes through its files, and says why one cannot be shown",
  async () => {
    using scratch = new Scratch();
    const green = pngOf(
      header({ width: 1, height: 1, depth: 8, type: 2, interlaced: false }),
      chunk("IDAT", await zlib(Uint8Array.of(0, 0, 255, 0))),
      chunk("IEND", []),
    );
    scratch.file("green.png", green);
    scratch.file("cut.png", green.subarray(0, 40));
    const command = denoRun("examples/photo.ts", ["green.png", "cut.png"]);
    await using pty = Pty.run(command, { cwd: scratch.path, env: { COLORTERM: "truecolor" } });
    const isGreen = (col: number) => pty.screen.cell(11, col).bg === "#00ff00";

    await pty.until("1/2  green.png");
    assertEquals([16, 17, 62, 63].map(isGreen), [false, true, true, false]);
    pty.send("i");
    await pty.until(/1 x 1 pixels[^]*Shown with blocks/);
    pty.send("i\x1b[C");
    await pty.until(/Cannot read the PNG: the file is cut short[^]*2\/2/);
    assertEquals(isGreen(17), false);
    pty.send("q");
    assertEquals((await pty.exited()).code, 0);
  },
);
