// Records real programs through tmux as traces (see scenes.ts), to check that gains are general:
//   deno run -A tests/bench/record.ts OUT_DIR [NAME...] && deno task bench --traces=OUT_DIR/tuning
// Profile with OUT_DIR/tuning, and keep OUT_DIR/held-out for measuring the result. Needs Debian's
// vim, less, htop, ncurses-examples, libncurses-dev, mc, nano, ncdu, tig and procps. No two
// recordings are alike.

import { Emulator } from "../support/emulator.ts";
import { Random } from "../support/random.ts";
import { Tmux } from "../support/tmux.ts";

const FRAMES = 100;
const FILE = "/usr/include/curses.h";
const EXAMPLES = "/usr/libexec/ncurses-examples";

interface Session {
  size: [number, number];
  command: string;
  /** Keys to pick from, as tmux names them; each is pressed a few times running. */
  keys: string[];
}

const TUNING: Record<string, Session> = {
  "vim-split": {
    size: [40, 132],
    command:
      `vim -R -n -u NONE -N -c 'syntax on' -c 'set number ruler' -c 400 -c vsplit -c split ${FILE}`,
    keys: ["C-e", "C-e", "C-y", "j", "w", "C-d", "C-w w"],
  },
  "vim-type": {
    size: [24, 80],
    command:
      `vim -n -u NONE -N -c 'syntax on' -c 'set noro ruler nowrite' -c 600 -c startinsert ${FILE}`,
    keys: ["a", "e", "t", "Space", "x", "BSpace", "Down", "Right", "Enter"],
  },
  less: { size: [60, 100], command: `less -M ${FILE}`, keys: ["j", "j", "j", "k", "d", "Space"] },
  htop: { size: [30, 120], command: "HTOPRC=/dev/null htop --readonly -d 1", keys: ["Down", "Up"] },
  worm: { size: [50, 200], command: `${EXAMPLES}/worm -n 6`, keys: [] },
  rain: { size: [24, 80], command: `${EXAMPLES}/rain`, keys: [] },
};

const HELD_OUT: Record<string, Session> = {
  mc: {
    size: [40, 120],
    command: 'HOME="$(mktemp -d)" mc --nosubshell /usr/include /usr/bin',
    keys: ["Down", "Down", "Down", "Up", "NPage", "Tab"],
  },
  nano: {
    size: [35, 100],
    command: `nano --linenumbers --constantshow ${FILE}`,
    keys: ["Down", "Down", "NPage", "e", "t", "Space", "Enter", "BSpace"],
  },
  ncdu: {
    size: [24, 80],
    command: "ncdu -r -0 --color dark /usr/include",
    keys: ["Down", "Down", "Down", "Up", "Right", "Left"],
  },
  tig: {
    size: [50, 160],
    command: `sh -c 'cd "$(mktemp -d)"; git init -q; for header in /usr/include/[a-m]*.h; do
      cp $header .; git add .; git -c user.name=bench -c user.email= commit -qm "Add $header"
    done; tig'`,
    keys: ["j", "j", "k", "Enter", "Down", "Space"],
  },
  top: { size: [45, 110], command: "top -d 0.1", keys: [] },
};

/** A frame as an immediate-mode program draws it: erase, then each run of one style. */
function frameOf(
  captured: string[],
  [rows, cols]: Session["size"],
  styles: Map<string, number>,
): string[] {
  using screen = new Emulator(rows, cols);
  screen.write(captured.join("\r\n"));
  const lines = ["erase"];
  for (let row = 0; row < rows; row++) {
    const runs: { col: number; id: number; text: string }[] = [];
    screen.cells(row).slice(0, row === rows - 1 ? -1 : cols).forEach((cell, col) => {
      const attributes = (cell.bold ? 1 : 0) | (cell.underline ? 2 : 0) | (cell.reverse ? 4 : 0);
      const key = `${cell.fg ?? -1}\t${cell.bg ?? -1}\t${attributes}`;
      if (!styles.has(key)) {
        lines.push(`style\t${styles.size}\t${key}`);
        styles.set(key, styles.size);
      }
      if (cell.text !== "" && runs.at(-1)?.id !== styles.get(key)) {
        runs.push({ col, id: styles.get(key)!, text: "" });
      }
      runs.at(-1)!.text += cell.text;
    });
    for (const { col, id, text } of runs) {
      const shown = id === 0 ? text.trim() : text;
      if (shown) lines.push(`put\t${row}\t${col + text.indexOf(shown)}\t${id}\t${shown}`);
    }
  }
  return [...lines, "frame"];
}

async function record({ size, command, keys }: Session): Promise<string> {
  await using tmux = await Tmux.start(...size, `unset NO_COLOR; TERM=tmux-256color ${command}`);
  const random = new Random(1);
  const styles = new Map([["-1\t-1\t0", 0]]);
  const trace = [`size\t${size.join("\t")}`];
  let shown = (await tmux.until(/\S/)).join();
  let key = "";
  for (let frames = 0; frames < FRAMES;) {
    if (!key || random.oneIn(6)) key = random.pick(keys);
    if (key) await tmux.run("send", ...key.split(" "));
    const captured = await tmux.lines(true);
    if (captured.join() === shown) continue;
    shown = captured.join();
    trace.push(...frameOf(captured, size, styles));
    frames++;
  }
  return `${trace.join("\n")}\n`;
}

const [outDir, ...chosen] = Deno.args;
for (const [folder, sessions] of Object.entries({ tuning: TUNING, "held-out": HELD_OUT })) {
  const dir = `${outDir}/${folder}`;
  Deno.mkdirSync(dir, { recursive: true });
  for (const [name, session] of Object.entries(sessions)) {
    if (chosen.length > 0 && !chosen.includes(name)) continue;
    Deno.writeTextFileSync(`${dir}/${name}.trace`, await record(session));
  }
}
