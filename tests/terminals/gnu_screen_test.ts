import { assert, assertEquals } from "@std/assert";
import { isMostly } from "../support/picture.ts";
import { programCommand } from "../support/programs.ts";
import { RealTerminal, testInTerminals } from "../support/real_terminal.ts";

const FLAGS = { "-A": ["-A"], "no flags": [] };

/** Runs `action` on a blue screen, and checks that nothing spills on it. */
async function staysBlue(flags: string[], action: string): Promise<RealTerminal> {
  const source = `using screen = Screen.open();
    screen.root.fill(" ", { bg: "blue" });
    screen.refresh();
    ${action};
    screen.refresh();
    await screen.detect();
    screen.root.write(5, 0, " ", { bg: "red" });
    screen.refresh();
    await screen.nextEvent();`;
  const size = { rows: 6, cols: 40 };
  const terminal = await RealTerminal.start("screen", programCommand(flags, source), size);
  try {
    const picture = await terminal.shows((picture) => isMostly("red", picture.colorAt(5, 0)));
    assertEquals(picture.find((color) => !isMostly("blue", color)), picture.boxOf(5, 0));
    return terminal;
  } catch (error) {
    await terminal[Symbol.asyncDispose]();
    throw error;
  }
}

for (const [title, flags] of Object.entries(FLAGS)) {
  testInTerminals(
    ["screen"],
    `a fill shows, and no long string spills on it: ${title}`,
    async () => {
      await using _ = await staysBlue(
        flags,
        `screen.root.write(2, 0, " ", { bg: "blue", link: "https://example.com/".padEnd(800, "a") });
      screen.setTitle("世".repeat(300))`,
      );
    },
  );

  testInTerminals(["screen"], `a long copy reaches the outer terminal: ${title}`, async () => {
    await using terminal = await staysBlue(flags, `screen.copy("é".repeat(3000))`);
    const copied = await terminal.run("xclip", "-out", "-selection", "clipboard");
    assert(copied === "é".repeat(3000), copied);
  }, ["xclip"]);

  testInTerminals(["screen"], `a title's letters never become controls: ${title}`, async () => {
    // Cut to a byte each, these are BEL, ESC, "\\" and ST.
    await using _ = await staysBlue(flags, `screen.setTitle("aćbbbb ěŜcccc Ɯdddd Üeeee Ûffff")`);
  });
}
