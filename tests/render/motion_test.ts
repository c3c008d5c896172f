import { assertEquals } from "@std/assert";
import { LOST, Motion } from "../../lib/render/motion.ts";
import { Output } from "../../lib/render/output.ts";
import { Sequences } from "../../lib/render/sequences.ts";
import { Terminfo } from "../../lib/terminfo/terminfo.ts";
import { Random, seeds } from "../support/random.ts";

const COUNTED = ["cuu", "cud", "cub", "cuf", "hpa", "vpa", "ech", "il", "dl", "indn"] as const;

/** A description, and one that means the same in words that only expanding them can tell. */
function twoSpellings(name: string): Sequences[] {
  const plain = Terminfo.load(name, { folders: [] });
  const changes = [...COUNTED, "cup" as const].map((capability) => [
    capability,
    plain.string(capability)?.replace("%p1", "%p1%{0}%+") ?? null,
  ]);
  return [plain, plain.with(Object.fromEntries(changes))].map((info) => new Sequences(info, 0));
}

function sent(send: (out: Output) => void): string {
  const out = new Output();
  send(out);
  return new TextDecoder().decode(out.bytes.subarray(0, out.length));
}

for (const name of ["xterm-256color", "tmux-256color", "linux", "vt100"]) {
  Deno.test(`${name}: counts that are worked out are those that expanding gives`, () => {
    for (const capability of COUNTED) {
      for (const once of [null, "\b", "\x1bM", "\x1b[S"]) {
        if (once && capability.endsWith("pa")) continue;
        const families = twoSpellings(name).map((sequences) =>
          once ? sequences.counted(capability, once) : sequences.numbered(capability)
        );
        for (const n of [1, 2, 3, 4, 5, 8, 9, 10, 99, 100, 999, 1000, 32767]) {
          const [worked, expanded] = families.map((family) => [
            family.cost(n),
            family.isControl(n, "S"),
            sent((out) => family.send(out, n)),
          ]);
          assertEquals(worked, expanded, `${capability} of ${n}`);
        }
      }
    }
  });

  Deno.test(`${name}: so are moves, and each takes the bytes that it was priced at`, () => {
    const motions = twoSpellings(name).map((sequences) =>
      new Motion(sequences, { bareNewline: true, inline: false })
    );
    for (const seed of seeds(2000)) {
      const random = new Random(seed);
      const size = random.pick([4, 12, 120, 1200]);
      const [fromRow, fromCol] = [random.between(LOST, size - 1), random.between(LOST, size - 1)];
      const [row, col] = [random.below(size), random.below(size)];
      const [worked, expanded] = motions.map((motion) => {
        motion.reset(size);
        [motion.row, motion.col] = [fromRow, fromCol];
        const cost = motion.cost(row, col);
        const text = sent((out) => motion.follow(out, row, col));
        assertEquals(text.length, cost, `seed ${seed}`);
        return text;
      });
      assertEquals(worked, expanded, `seed ${seed}`);
    }
  });
}

Deno.test("a terminal that counts columns from zero is sent its zero", () => {
  const terminfo = Terminfo.load("xterm-256color", { folders: [] }).with({ hpa: "\x1b[%p1%dG" });
  const columns = new Sequences(terminfo, 0).numbered("hpa");
  assertEquals([columns.cost(0), sent((out) => columns.send(out, 0))], [4, "\x1b[0G"]);
});
