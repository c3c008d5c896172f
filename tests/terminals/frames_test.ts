import { assert, assertEquals } from "@std/assert";
import { isMostly, type Picture } from "../support/picture.ts";
import { denoRun } from "../support/pty.ts";
import { seeds } from "../support/random.ts";
import { ALL_TERMINALS, RealTerminal, testInTerminals } from "../support/real_terminal.ts";
import type { TerminalName } from "../support/terminal_commands.ts";

/** A glyph may overhang its cell by this many pixels, which stay when its neighbour is not redrawn. */
const OVERHANG = 15;

async function compareWithRepaints(
  name: TerminalName,
  flags: string[],
  seed: number,
  rounds: number,
) {
  const command = denoRun("tests/terminals/programs/frames.ts", [`${seed}`, name], flags);
  await using terminal = await RealTerminal.start(name, command, { rows: 16, cols: 60 });
  const marked = async (color: "green" | "blue") => {
    const picture = await terminal.shows((picture) => isMostly(color, picture.colorAt(0, 0)));
    await terminal.press("space");
    return picture;
  };

  let previous: Picture | undefined;
  for (const round of seeds(rounds)) {
    // Green must not come first: it is the colour of PuTTY's cursor.
    const played = await marked("blue");
    const repainted = await marked("green");
    const differing = played.differingCells(repainted, OVERHANG);
    let where = `round ${round}`;
    if (differing.length > 1) {
      const folder = Deno.makeTempDirSync({ prefix: name });
      await played.save(`${folder}/played.png`);
      await repainted.save(`${folder}/repainted.png`);
      where += `, pictures in ${folder}`;
    }
    assertEquals(differing, ["0,0"], where);
    assert(!previous || played.differingCells(previous, OVERHANG).length > 0, "nothing was drawn");
    previous = played;
  }
}

testInTerminals(
  ALL_TERMINALS,
  "seeded frames look the same as a repaint",
  (name) => compareWithRepaints(name, ["-A"], 1, 10),
);

testInTerminals(
  ALL_TERMINALS,
  "with no flags, and so no description, they do too",
  (name) => compareWithRepaints(name, [], 2, 5),
);
