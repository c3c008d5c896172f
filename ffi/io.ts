/** Reading, writing and waiting on file descriptors. */

import { bind, bindVariadic, cString, EINTR, errno, layout } from "./libc.ts";

// Counts are declared as 32-bit, which keeps BigInts off the path of every frame.
const read = bind("read", { parameters: ["i32", "buffer", "u32"], result: "i32" });
const write = bind("write", { parameters: ["i32", "buffer", "u32"], result: "i32" });
const open = bind("open", { parameters: ["buffer", "i32"], result: "i32" });
const close = bind("close", { parameters: ["i32"], result: "i32" });
const pipe = bind("pipe", { parameters: ["buffer"], result: "i32" });
const fstat = bind(layout.statFunction, { parameters: ["i32", "buffer"], result: "i32" });
const futimens = bind("futimens", { parameters: ["i32", "buffer"], result: "i32" });
const fcntl = bindVariadic("fcntl");
const POLL = { parameters: ["buffer", "u32", "i32"], result: "i32" } as const;
const poll = bind("poll", POLL);
const pollInBackground = bind("poll", { ...POLL, nonblocking: true });
const SELECT = {
  parameters: ["i32", "buffer", "buffer", "buffer", "buffer"],
  result: "i32",
} as const;
const select = bind(layout.selectFunction, SELECT);
const selectInBackground = bind(layout.selectFunction, { ...SELECT, nonblocking: true });

const O_RDONLY = 0;
const O_RDWR = 2;
const F_SETFD = 2;
const FD_CLOEXEC = 1n;
const POLLIN = 1;
const POLLOUT = 4;
/** The lists of waits on other threads, which hold only their addresses. */
const inFlight = new Set<ArrayBufferView>();
const times = new BigInt64Array(new ArrayBuffer(32));
/** Larger than any system's `struct stat`. */
const status = new Uint32Array(new ArrayBuffer(256));

function pollList(fds: readonly number[], events: number): Int32Array<ArrayBuffer> {
  const list = new Int32Array(2 * fds.length).fill(events);
  for (const [index, fd] of fds.entries()) list[2 * index] = fd;
  return list;
}

function selectSet(fds: readonly number[]): Uint32Array<ArrayBuffer> {
  const set = new Uint32Array(Math.max(32, (Math.max(...fds) >> 5) + 2));
  for (const fd of fds) set[fd >> 5] |= 1 << (fd & 31);
  return set;
}

function timeval(milliseconds: number): BigInt64Array<ArrayBuffer> {
  const seconds = Math.floor(milliseconds / 1000);
  return BigInt64Array.of(BigInt(seconds), BigInt(milliseconds % 1000 * 1000));
}

/** Whether a read would return within `timeout` whole milliseconds, with bytes or with the end. */
export function isReadable(fd: number, timeout: number): boolean {
  const deadline = performance.now() + timeout;
  while (true) {
    const count = layout.usesSelect
      ? select()(fd + 1, selectSet([fd]), null, null, timeval(timeout))
      : poll()(pollList([fd], POLLIN), 1, timeout);
    if (count >= 0 || errno() !== EINTR) return count !== 0;
    timeout = Math.max(0, Math.ceil(deadline - performance.now()));
  }
}

/** Resolves when one of the descriptors may be readable. It waits on another thread. */
export async function whenReadable(fds: readonly number[]): Promise<void> {
  const list = layout.usesSelect ? selectSet(fds) : pollList(fds, POLLIN);
  inFlight.add(list);
  await (layout.usesSelect
    ? selectInBackground()(Math.max(...fds) + 1, list, null, null, null)
    : pollInBackground()(list, fds.length, -1));
  inFlight.delete(list);
}

/** Reads what is there. Returns the count of bytes, or why there are none. */
export function readSome(
  fd: number,
  buffer: Uint8Array<ArrayBuffer>,
): number | "later" | "end" | "error" {
  const count = read()(fd, buffer, buffer.length);
  if (count >= 0) return count || "end";
  return errno() === EINTR || errno() === layout.constants.EAGAIN ? "later" : "error";
}

/** Writes the first `length` bytes, in as many calls as needed. Returns false if the reader has gone. */
export function writeAll(fd: number, bytes: Uint8Array, length: number): boolean {
  for (let sent = 0; sent < length;) {
    const rest = (sent === 0 ? bytes : bytes.subarray(sent)) as Uint8Array<ArrayBuffer>;
    const count = write()(fd, rest, length - sent);
    if (count >= 0) sent += count;
    else if (errno() === layout.constants.EAGAIN) waitUntilWritable(fd);
    else if (errno() !== EINTR) return false;
  }
  return true;
}

function waitUntilWritable(fd: number): void {
  if (layout.usesSelect) select()(fd + 1, null, selectSet([fd]), null, null);
  else poll()(pollList([fd], POLLOUT), 1, -1);
}

/** Opens the process's controlling terminal, if it has one. */
export function openControllingTerminal(): number | undefined {
  const fd = open()(cString("/dev/tty"), O_RDWR | layout.constants.O_CLOEXEC);
  return fd < 0 ? undefined : fd;
}

/** Returns the start of a file that is read in one piece, as those of /proc are. */
export function readSmallFile(path: string): Uint8Array | undefined {
  const fd = open()(cString(path), O_RDONLY | layout.constants.O_CLOEXEC);
  if (fd < 0) return undefined;
  const buffer = new Uint8Array(65536);
  const count = readSome(fd, buffer);
  closeDescriptor(fd);
  return typeof count === "number" ? buffer.subarray(0, count) : undefined;
}

/** Sets the time at which a file was last modified, where its owner may. */
export function setModifiedTime(fd: number, seconds: number): void {
  times.set([0n, BigInt(layout.constants.UTIME_OMIT), BigInt(seconds), 0n]);
  if (futimens()(fd, times) !== 0) throw new Error(`Cannot set a file's time: errno ${errno()}`);
}

/** Returns the second in which a file was last modified. */
export function modifiedTime(fd: number): number | undefined {
  // The low half of the count lasts until 2106.
  return fstat()(fd, status) === 0 ? status[layout.modifiedTimeOffset / 4] : undefined;
}

/** Opens a pipe that child programs do not inherit: its reading end, then its writing end. */
export function openPipe(): [number, number] {
  const ends = new Int32Array(2);
  if (pipe()(ends) !== 0) throw new Error(`Cannot open a pipe to wait for keys: errno ${errno()}`);
  for (const fd of ends) fcntl(fd, F_SETFD, FD_CLOEXEC);
  return [ends[0], ends[1]];
}

/** A second descriptor for the same file, which child programs do not inherit; or -1. */
export function duplicate(fd: number): number {
  return fcntl(fd, layout.constants.F_DUPFD_CLOEXEC, 3n);
}

/** Closes a descriptor. */
export function closeDescriptor(fd: number): void {
  close()(fd);
}
