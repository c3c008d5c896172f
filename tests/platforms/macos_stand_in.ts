// A stand-in for libSystem on Apple Silicon, on top of glibc. It is imported before the library, and
// takes structures, constants and variadic arguments as xnu's headers give them.

import "node:process";

type Call = (...values: never[]) => unknown;

const { dlopen } = Deno;
const glibc = dlopen("libc.so.6", {
  tcgetattr: { parameters: ["i32", "buffer"], result: "i32" },
  tcsetattr: { parameters: ["i32", "i32", "buffer"], result: "i32" },
  tcflush: { parameters: ["i32", "i32"], result: "i32" },
  ioctl: { parameters: ["i32", "u32", "u64"], result: "i32" },
  fcntl: { parameters: ["i32", "i32", "u64"], result: "i32" },
  open: { parameters: ["buffer", "i32"], result: "i32" },
  kill: { parameters: ["i32", "i32"], result: "i32" },
  fstat: { parameters: ["i32", "buffer"], result: "i32" },
  futimens: { parameters: ["i32", "buffer"], result: "i32" },
}).symbols;

/** For each flag word, its place in both structures and each bit as [macOS, Linux]. */
const FLAGS = [
  {
    mac: 0,
    linux: 0,
    bits: [[2, 2], [0x20, 0x20], [0x40, 0x40], [0x80, 0x80], [0x100, 0x100], [0x200, 0x400]],
  },
  { mac: 8, linux: 4, bits: [[1, 1]] },
  {
    mac: 24,
    linux: 12,
    bits: [[0x80, 1], [0x100, 2], [8, 8], [0x10, 0x40], [0x400, 0x8000], [2 ** 31, 0x80]],
  },
];
/** VEOL, VERASE, VKILL, VINTR, VQUIT, VSUSP, VMIN and VTIME, as [macOS, Linux]. */
const CHARACTERS = [[1, 11], [3, 2], [5, 3], [8, 0], [9, 1], [10, 10], [16, 6], [17, 5]];
const FIRST_COUNT = 16;
const REQUESTS: Record<number, number> = { 0x40087468: 0x5413, 0x4004667f: 0x541b };
const COMMANDS: Record<number, number> = { 2: 2, 67: 1030 };
const RENAMED: Record<string, string> = {
  __error: "__errno_location",
  fpurge: "__fpurge",
  select$DARWIN_EXTSN: "select",
};
/** `poll` rejects a terminal, and plain `select` has limits that the library must not meet. */
const REFUSED = ["poll", "select", "__errno_location", "__fpurge"];

function copyFlags(from: Uint8Array, to: Uint8Array, isToMac: boolean): void {
  const [source, target] = [from, to].map(({ buffer }) => new DataView(buffer));
  for (const { mac, linux, bits } of FLAGS) {
    const [fromOffset, toOffset] = isToMac ? [linux, mac] : [mac, linux];
    let word = target.getUint32(toOffset, true);
    for (const pair of bits) {
      const [toBit, fromBit] = isToMac ? pair : pair.toReversed();
      word = source.getUint32(fromOffset, true) & fromBit ? word | toBit : word & ~toBit;
    }
    target.setUint32(toOffset, word, true);
  }
}

const TRANSLATED: Record<string, Call> = {
  tcgetattr(fd: number, mac: Uint8Array) {
    const linux = new Uint8Array(60);
    if (glibc.tcgetattr(fd, linux) !== 0) return -1;
    copyFlags(linux, mac, true);
    for (const [m, l] of CHARACTERS) mac[32 + m] = linux[17 + l] || (m < FIRST_COUNT ? 0xff : 0);
    new DataView(mac.buffer).setBigUint64(64, 38400n, true);
    return 0;
  },
  tcsetattr(fd: number, when: number, mac: Uint8Array) {
    const linux = new Uint8Array(60);
    glibc.tcgetattr(fd, linux);
    copyFlags(mac, linux, false);
    for (const [m, l] of CHARACTERS) linux[17 + l] = mac[32 + m] === 0xff ? 0 : mac[32 + m];
    return glibc.tcsetattr(fd, when, linux);
  },
  tcflush: (fd: number, queue: number) => glibc.tcflush(fd, queue - 1),
  // Variadic arguments are on the stack, which is where a ninth argument goes.
  ioctl: (...values: bigint[]) =>
    glibc.ioctl(Number(values[0]), REQUESTS[Number(values[1])], values[8]),
  fcntl: (...values: bigint[]) =>
    glibc.fcntl(Number(values[0]), COMMANDS[Number(values[1])], values[8]),
  open: (path: Uint8Array<ArrayBuffer>, flags: number) =>
    new TextDecoder().decode(path).startsWith("/proc")
      ? -1
      : glibc.open(path, flags & 3 | (flags & 0x1000000 ? 0x80000 : 0)),
  kill: (pid: number, signal: number) => glibc.kill(pid, signal === 17 ? 19 : signal),
  fstat(fd: number, mac: Uint32Array) {
    const linux = new Uint32Array(64), result = glibc.fstat(fd, linux);
    // `st_mtimespec` is at byte 48, and Linux's `st_mtim` at 88.
    mac.set(linux.subarray(22, 26), 12);
    return result;
  },
  futimens: (fd: number, times: BigInt64Array) =>
    glibc.futimens(fd, times.map((value) => value === -2n ? 0x3ffffffen : value)),
};

function openLibSystem(path: string, { bound }: { bound: Deno.ForeignFunction }) {
  const name = bound.name!;
  if (path !== "/usr/lib/libSystem.B.dylib" || REFUSED.includes(name)) {
    throw new Error(`Cannot find ${name} in ${path}`);
  }
  if (name in TRANSLATED) return { symbols: { bound: TRANSLATED[name] }, close() {} };
  return dlopen("libc.so.6", { bound: { ...bound, name: RENAMED[name] ?? name } });
}

Object.defineProperty(Deno, "dlopen", { value: openLibSystem });
Object.defineProperty(Deno, "build", { value: { ...Deno.build, os: "darwin", arch: "aarch64" } });
