// A short visit to each example of each release.

export interface Visit {
  args?: string[];
  /** What is piped to its standard input. */
  input?: string;
  /** The files in its working folder. That is first on `PATH`, so a script stands in for a command. */
  files?: Record<string, string | Uint8Array>;
  /** What it must show and what is then typed, in turn. After the last it must end well. */
  steps: [shown: RegExp, typed: string][];
}

const [F1, F2, F4, F8] = ["\x1bOP", "\x1bOQ", "\x1bOS", "\x1b[19~"];
const [DOWN, RIGHT, CTRL_UP, CTRL_S] = ["\x1bOB", "\x1bOC", "\x1b[1;5A", "\x13"];

const NOTES = `Shopping${"\n".repeat(50)}Green tea\n`;
const ONE_PIXEL = Uint8Array.fromBase64(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1PeAAAADElEQVR4nGNg+M8AAAICAQB7CYF4AAAAAElFTkSuQmCC",
);
const GIT = `#!/bin/sh
case $1 in
  log) printf '%s\\0%s\\0%s\\0%s\\n' b2 2024-01-02 Ada Second a1 2024-01-01 Ada First ;;
  show) echo "The patch of $5" ;;
esac`;
const PS = `#!/bin/sh
printf '%s\\n' '1 0.5 4096 init' '20 12.0 1024 busy'`;

const FIRST: Record<string, Visit> = {
  hello: { steps: [[/Hello, 世界[^]*╯/, "x"]] },
  dashboard: { steps: [[/frame \d/, F2], [/F2 Go/, "q"]] },
  inspector: { steps: [[/sideMargins +yes/, CTRL_UP], [/key="ArrowUp" ctrl/, "q"]] },
  picker: {
    input: "apple\ncherry\n",
    steps: [[/2\/2\n▌ apple\n {2}cherry/, "ery"], [/> ery +1\/2\n▌ cherry/, "\r"]],
  },
  viewer: {
    args: ["notes"],
    files: { notes: NOTES },
    steps: [[/^Shopping[^]*F8 Quit/, "/green"], [/\/green/, "\r"], [/Green tea/, "q"]],
  },
  snake: { steps: [[/Press an arrow key/, RIGHT + F1], [/Paused/, F4]] },
  slang_pager: {
    args: ["notes"],
    files: { notes: NOTES },
    steps: [[/┌─ notes[^]*1 Shopping/, "q"]],
  },
  tput: { args: ["cols"], steps: [[/^110/, ""]] },
};

/** By the name of the release's folder, and then by the example's. */
export const VISITS: Record<string, Record<string, Visit>> = {
  "0445646": FIRST,
  "e575fbf": {
    ...FIRST,
    gallery: {
      steps: [[/Mercury[^]*▸ 360/, `\t\t\t${RIGHT}`], [/▾ 360/, "?"], [/─ Help ─/, "xq"]],
    },
    git_log: {
      files: { git: GIT },
      steps: [[/History \(2\)[^]*The patch of b2/, "j"], [/The patch of a1/, "q"]],
    },
    noodle_bar: { steps: [[/0 for €0.00/, `${DOWN} `], [/1 for €12.00/, F8]] },
    photo: {
      args: ["dot.png"],
      files: { "dot.png": ONE_PIXEL },
      steps: [[/1\/1 {2}dot.png/, "i"], [/1 x 1 pixels/, "q"]],
    },
    processes: {
      files: { ps: PS },
      steps: [[/CPU %▼.*\n.* busy.*\n.* init/, "sS"], [/MB▼.*\n.* init.*\n.* busy/, "q"]],
    },
    settings: {
      steps: [[/db.example.org/, CTRL_S], [/Give a host name/, `db\t\thunter22${CTRL_S}`], [
        /"host":"db"/,
        "",
      ]],
    },
  },
};
