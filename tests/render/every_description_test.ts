import { assert, assertEquals } from "@std/assert";
import { Screen, Terminfo } from "../../mod.ts";
import { installedDescriptions } from "../support/libtinfo.ts";
import { testWith } from "../support/oracles.ts";

/** Draws, scrolls, slides, recolours and clears. */
function playScene(term: Terminfo, unicode: boolean): string {
  using screen = Screen.headless({
    rows: 12,
    cols: 40,
    term,
    labels: "4-4",
    features: { unicode },
  });
  screen.labels!.set(1, "Help");
  for (let frame = 0; frame < 4; frame++) {
    screen.root.clear();
    const inside = frame < 3
      ? screen.root.box({ title: "Scene" })
      : screen.root.region({ rows: 2 });
    for (let row = 0; row < inside.rows; row++) {
      const line = row + [0, 2, 1, 1][frame], letter = String.fromCharCode(97 + line);
      inside.write(row, frame === 2 ? 1 : 0, `${letter} quick ${letter.repeat(9)} fox 字 ${line}`, {
        fg: line,
        bg: line % 3 ? "default" : "#336699",
        bold: line % 2 === 0,
        underline: line === 3 && "curly",
        reverse: line === 4,
        italic: line === 5,
      });
    }
    screen.root.showCursor(frame, frame);
    screen.refresh();
  }
  screen.close();
  return String.fromCharCode(...screen.bytes());
}

testWith(
  ["ncurses-term"],
  "every installed description renders a scene cleanly or is refused",
  () => {
    const counts: Record<string, number> = { rendered: 0 }, faults: string[] = [];
    for (const path of installedDescriptions().values()) {
      const term = Terminfo.parse(Deno.readFileSync(path), path);
      try {
        const sent = playScene(term, true) + playScene(term, false);
        // A terminal that takes its addresses in binary, or whose commands hold one, is sent real `%`s.
        const stray = /\$<[\d.]|%(p[1-9]|\{\d+\}|[?;]%|[Pg][a-z]%)/.exec(sent);
        if (stray || !sent.includes("quick")) {
          faults.push(
            `${term.name}: ${JSON.stringify(stray?.[0])}`,
          );
        }
        counts.rendered++;
      } catch (error) {
        const [, reason] =
          /^Cannot draw on a terminal of type ".*": (.*)/.exec((error as Error).message) ?? [];
        if (!reason) throw new Error(path, { cause: error });
        counts[reason] = (counts[reason] ?? 0) + 1;
      }
    }
    assertEquals(faults, []);
    assert(counts.rendered > 1400, JSON.stringify(counts));
    console.log(counts);
  },
);
