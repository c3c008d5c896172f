/** How each system lays out `struct termios`, and the numbers that go with it. */

/** One system's layout. Flags are named as in `<termios.h>`. */
export interface Layout {
  library: string;
  errnoFunction: string;
  /** Discards what a C stream has buffered. */
  purgeFunction: string;
  /** Whether to wait with `select`, because `poll` rejects /dev/tty. */
  usesSelect: boolean;
  /** macOS's plain `select` refuses descriptors from 1024 up, or rounds short waits up to 10 ms. */
  selectFunction: string;
  /** On Intel, macOS's plain `fstat` fills an older structure. */
  statFunction: string;
  /** Where `struct stat` has `st_mtime`, on both x86-64 and arm64. */
  modifiedTimeOffset: number;
  termiosSize: number;
  /** The size of each of the four flag words. Only their low 32 bits are used. */
  flagSize: number;
  controlOffset: number;
  speedOffset: number;
  /** Whether a speed is stored as a code such as B9600, and not as a number of bauds. */
  codedSpeeds: boolean;
  /** What switches an entry of `c_cc` off. */
  disabled: number;
  control: Record<
    "VINTR" | "VQUIT" | "VERASE" | "VKILL" | "VSUSP" | "VEOL" | "VMIN" | "VTIME",
    number
  >;
  input: Record<"BRKINT" | "ISTRIP" | "INLCR" | "IGNCR" | "ICRNL" | "IXON", number>;
  output: Record<"OPOST", number>;
  local: Record<"ISIG" | "ICANON" | "ECHO" | "ECHONL" | "IEXTEN" | "NOFLSH", number>;
  constants: Record<
    | "TIOCGWINSZ"
    | "FIONREAD"
    | "UTIME_OMIT"
    | "TCIFLUSH"
    | "EAGAIN"
    | "SIGSTOP"
    | "O_CLOEXEC"
    | "F_DUPFD_CLOEXEC",
    number
  >;
}

const LINUX: Layout = {
  library: "libc.so.6",
  errnoFunction: "__errno_location",
  purgeFunction: "__fpurge",
  usesSelect: false,
  selectFunction: "select",
  statFunction: "fstat",
  modifiedTimeOffset: 88,
  termiosSize: 60,
  flagSize: 4,
  controlOffset: 17,
  speedOffset: 8,
  codedSpeeds: true,
  disabled: 0,
  control: { VINTR: 0, VQUIT: 1, VERASE: 2, VKILL: 3, VSUSP: 10, VEOL: 11, VMIN: 6, VTIME: 5 },
  input: { BRKINT: 2, ISTRIP: 0x20, INLCR: 0x40, IGNCR: 0x80, ICRNL: 0x100, IXON: 0x400 },
  output: { OPOST: 1 },
  local: { ISIG: 1, ICANON: 2, ECHO: 8, ECHONL: 0x40, IEXTEN: 0x8000, NOFLSH: 0x80 },
  constants: {
    TIOCGWINSZ: 0x5413,
    FIONREAD: 0x541b,
    UTIME_OMIT: 0x3ffffffe,
    TCIFLUSH: 0,
    EAGAIN: 11,
    SIGSTOP: 19,
    O_CLOEXEC: 0x80000,
    F_DUPFD_CLOEXEC: 1030,
  },
};

const FREEBSD: Layout = {
  library: "libc.so.7",
  errnoFunction: "__error",
  purgeFunction: "fpurge",
  usesSelect: false,
  selectFunction: "select",
  statFunction: "fstat",
  modifiedTimeOffset: 64,
  termiosSize: 44,
  flagSize: 4,
  controlOffset: 16,
  speedOffset: 40,
  codedSpeeds: false,
  disabled: 0xff,
  control: { VINTR: 8, VQUIT: 9, VERASE: 3, VKILL: 5, VSUSP: 10, VEOL: 1, VMIN: 16, VTIME: 17 },
  input: { ...LINUX.input, IXON: 0x200 },
  output: { OPOST: 1 },
  local: { ISIG: 0x80, ICANON: 0x100, ECHO: 8, ECHONL: 0x10, IEXTEN: 0x400, NOFLSH: 0x80000000 },
  constants: {
    TIOCGWINSZ: 0x40087468,
    FIONREAD: 0x4004667f,
    UTIME_OMIT: -2,
    TCIFLUSH: 1,
    EAGAIN: 35,
    SIGSTOP: 17,
    O_CLOEXEC: 0x100000,
    F_DUPFD_CLOEXEC: 17,
  },
};

const DARWIN: Layout = {
  ...FREEBSD,
  library: "/usr/lib/libSystem.B.dylib",
  usesSelect: true,
  selectFunction: "select$DARWIN_EXTSN",
  statFunction: Deno.build.arch === "x86_64" ? "fstat$INODE64" : "fstat",
  modifiedTimeOffset: 48,
  termiosSize: 72,
  flagSize: 8,
  controlOffset: 32,
  speedOffset: 64,
  constants: { ...FREEBSD.constants, O_CLOEXEC: 0x1000000, F_DUPFD_CLOEXEC: 67 },
};

/** The layouts by `Deno.build.os`. Only Linux's is checked against its C headers. */
export const LAYOUTS: Readonly<Record<string, Layout | undefined>> = {
  linux: LINUX,
  darwin: DARWIN,
  freebsd: FREEBSD,
};
