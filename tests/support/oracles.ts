// Tests that need one of Debian's packages are ignored without it, but fail under CI=true.

function hasLibrary(name: string): boolean {
  try {
    Deno.dlopen(name, {}).close();
    return true;
  } catch {
    return false;
  }
}

function hasFile(path: string | URL): boolean {
  try {
    return !!Deno.statSync(path);
  } catch {
    return false;
  }
}

const hasProgram = (name: string) =>
  (Deno.env.get("PATH") ?? "").split(":").some((folder) => hasFile(`${folder}/${name}`));

/** Where Ghostty's emulator is looked for. */
export const GHOSTTY_WASM = new URL("../../.build/ghostty-vt.wasm", import.meta.url);

const PROBES = {
  "libvterm0": () => hasLibrary("libvterm.so.0"),
  "libncursesw6": () => hasLibrary("libncursesw.so.6"),
  "libslang2": () => hasLibrary("libslang.so.2"),
  "ncurses-term": () => hasFile("/usr/share/terminfo/a/att610"),
  "libncurses-dev": () => hasFile("/usr/include/curses.h"),
  "libslang2-dev": () => hasFile("/usr/include/slang.h"),
  "iso-codes": () => hasFile("/usr/share/locale/hi/LC_MESSAGES/iso_3166-1.mo"),
  "imagemagick": () => hasProgram("convert"),
  "xvfb": () => hasProgram("Xvfb"),
  "xdotool": () => hasProgram("xdotool"),
  "x11-xkb-utils": () => hasProgram("setxkbmap"),
  "xclip": () => hasProgram("xclip"),
  "xterm": () => hasProgram("xterm"),
  "kitty": () => hasProgram("kitty"),
  "xfce4-terminal": () => hasProgram("xfce4-terminal"),
  "stterm": () => hasProgram("stterm"),
  "rxvt-unicode": () => hasProgram("urxvt"),
  "pterm": () => hasProgram("pterm"),
  "mlterm": () => hasProgram("mlterm"),
  "screen": () => hasProgram("screen"),
  "locales": () => hasFile("/usr/share/i18n/locales/en_IN"),
  // From npm; .ci/run shows how to fetch it.
  "ghostty-web": () => hasFile(GHOSTTY_WASM),
  "tmux": () => hasProgram("tmux"),
  "gcc": () =>
    hasProgram("cc") && (Deno.build.os === "darwin" || hasFile("/usr/include/termios.h")),
  "git": () => hasProgram("git"),
  // For `setsid`, which gives a program on a pty its controlling terminal.
  "util-linux": () => hasProgram("setsid") && hasLibrary("libc.so.6"),
};

export type Oracle = keyof typeof PROBES;

/** What a test that runs a program on a pty needs. */
export const PTY: Oracle[] = ["libvterm0", "util-linux"];

/** `Deno.test`, for a test that needs these packages. */
export function testWith(needs: Oracle[], name: string, fn: (t: Deno.TestContext) => unknown) {
  const missing = needs.filter((oracle) => !PROBES[oracle]()).join(", ");
  if (!missing) return Deno.test(name, async (t) => void await fn(t));
  Deno.test({
    name: `${name} (needs ${missing})`,
    ignore: Deno.env.get("CI") !== "true",
    fn() {
      throw new Error(`Missing under CI: ${missing}`);
    },
  });
}
