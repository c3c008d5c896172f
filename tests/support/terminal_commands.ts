// How each real terminal is started: as installed, but for its size, font, colours and blinking.

const FONT = "DejaVu Sans Mono";

export interface Launch {
  rows: number;
  cols: number;
  fg: string;
  bg: string;
  /** More arguments for the terminal. */
  args: string[];
  /** Writes a file below the terminal's own home folder, and returns its path. */
  file(name: string, text: string): string;
}

function xterm({ rows, cols, fg, bg, args }: Launch): string[] {
  const font = ["-fa", FONT, "-fd", "WenQuanYi Micro Hei Mono", "-fs", "10"];
  return [
    "xterm",
    "-u8",
    ...font,
    "-geometry",
    `${cols}x${rows}`,
    "-fg",
    fg,
    "-bg",
    bg,
    ...args,
    "-e",
  ];
}

/** A program in a multiplexer cannot set the outer terminal up, so that is done as a user would. */
function outerXterm(launch: Launch): string[] {
  const settings = ["-xrm", "*metaSendsEscape: true", "-xrm", "*allowWindowOps: true"];
  return xterm({ ...launch, args: [...settings, ...launch.args] });
}

/** Each terminal's Debian packages, and the command to which a program's own is appended. */
export const TERMINALS = {
  xterm: { packages: ["xterm"], command: xterm },
  kitty: {
    packages: ["kitty"],
    command: ({ rows, cols, fg, bg, args }: Launch) => [
      ...["kitty", "--config", "NONE"],
      ...[
        "cursor_blink_interval=0",
        "remember_window_size=no",
        `initial_window_width=${cols}c`,
        `initial_window_height=${rows}c`,
        `font_family=${FONT}`,
        `foreground=${fg}`,
        `background=${bg}`,
      ].flatMap((setting) => ["-o", setting]),
      ...args,
    ],
  },
  vte: {
    packages: ["xfce4-terminal"],
    command({ rows, cols, fg, bg, args, file }: Launch) {
      file(
        ".config/xfce4/terminal/terminalrc",
        `[Configuration]\nColorForeground=${fg}\nColorBackground=${bg}\nFontName=${FONT} 10\n` +
          "ShortcutsNoHelpkey=TRUE\nShortcutsNoMenukey=TRUE\nShortcutsNoMnemonics=TRUE\n",
      );
      const bare = ["--disable-server", "--hide-menubar", "--hide-scrollbar"];
      return ["xfce4-terminal", ...bare, `--geometry=${cols}x${rows}`, ...args, "-x"];
    },
  },
  st: {
    packages: ["stterm"],
    // st has no option for its colours, but takes them as sequences.
    command: ({ rows, cols, fg, bg, args }: Launch) => [
      ...["stterm", "-f", `${FONT}:size=10`, "-g", `${cols}x${rows}`, ...args, "-e"],
      ...["sh", "-c", `printf '\\033]10;${fg}\\007\\033]11;${bg}\\007'; exec "$@"`, "sh"],
    ],
  },
  urxvt: {
    packages: ["rxvt-unicode"],
    command: ({ rows, cols, fg, bg, args }: Launch) => [
      ...["urxvt", "-fn", `xft:${FONT}:size=10,xft:WenQuanYi Micro Hei Mono:size=10`],
      ...["-geometry", `${cols}x${rows}`, "-fg", fg, "-bg", bg, ...args, "-e"],
    ],
  },
  putty: {
    packages: ["pterm"],
    command: ({ rows, cols, fg, bg, args }: Launch) => [
      ...["pterm", "-fn", `client:${FONT} 10`, "-geometry", `${cols}x${rows}`],
      ...["-fg", fg, "-bg", bg, ...args, "-e"],
    ],
  },
  mlterm: {
    packages: ["mlterm"],
    command({ rows, cols, fg, bg, args, file }: Launch) {
      // Left to itself, mlterm draws a wide character in whichever fallback font it has opened so far.
      file(".mlterm/aafont", "ISO10646_UCS4_1_FULLWIDTH=WenQuanYi Micro Hei\n");
      const size = `${cols}x${rows}`;
      return ["mlterm", "-E", "UTF-8", "-g", size, "--fg", fg, "--bg", bg, ...args, "-e"];
    },
  },
  // The multiplexers run in xterm, and end with it.
  screen: {
    packages: ["xterm", "screen"],
    command: (launch: Launch) => [
      ...outerXterm(launch),
      ...["screen", "-U", "-c", launch.file("screenrc", "autodetach off\naltscreen on\n")],
    ],
  },
  tmux: {
    packages: ["xterm", "tmux"],
    command(launch: Launch) {
      const settings = launch.file("tmux.conf", "set -g status off\nset -s exit-unattached on\n");
      return [
        ...outerXterm(launch),
        "tmux",
        "-u",
        "-S",
        `${settings}.socket`,
        "-f",
        settings,
        "new",
      ];
    },
  },
};

export type TerminalName = keyof typeof TERMINALS;
