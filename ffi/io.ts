/** Reading, writing and waiting on file descriptors. */

import { bind, bindVariadic, cString, EINTR, errno, layout } from "./libc.ts";

// Counts are declared as 32-bit, which keeps BigInts off the path of every frame.
const read = bind("read", { parameters: ["i32", "buffer", "u32"], result: "i32" });
const write = bind("write", { parameters: ["i32", "buffer", "u32"], result: "i32" });
const open = bind("open", { parameters: ["buffer", "i32"], result: "i32" });
const close = bind("close", { parameters: ["i32"], result: "i32" });
const pipe = bind("pipe", { parameters: ["buffer"], result: "i32" });
const fcntl = bindVariadic("fcntl");
const POLL = { parameters: ["buffer", "u32", "i32"], result: "i32" } as const;
const poll = bind("poll", POLL);
const pollInBackground = bind("poll", { ...POLL, nonblocking: true });
const SELECT = {
  parameters: ["i32", "buffer", "buffer", "buffer", "buffer"],
  result: "i32",
} as const;
const select = bind("select", SELECT);
const selectInBackground = bind("select", { ...SELECT, nonblocking: true });

const O_RDWR = 2, F_SETFD = 2, FD_CLOEXEC = 1n, POLLIN = 1, POLLOUT = 4;
/** macOS's `poll` rejects /dev/tty. */
const USES_SELECT = Deno.build.os === "darwin";

function pollList(fds: readonly number[], events: number): Int32Array<ArrayBuffer> {
  return Int32Array.from(fds.flatMap((fd) => [fd, events]));
}

function selectSet(fds: readonly number[]): Uint32Array<ArrayBuffer> {
  const set = new Uint32Array(Math.max(32, (Math.max(...fds) >> 5) + 2));
  for (const fd of fds) set[fd >> 5] |= 1 << (fd & 31);
  return set;
}

/** Whether a read would return within `timeout` milliseconds, with bytes or with the end. */
export function isReadable(
  fd: number,
  timeout: number,
  usesSelect: boolean = USES_SELECT,
): boolean {
  if (!usesSelect) return poll()(pollList([fd], POLLIN), 1, timeout) > 0;
  const time = BigInt64Array.of(BigInt(Math.floor(timeout / 1000)), BigInt(timeout % 1000 * 1000));
  return select()(fd + 1, selectSet([fd]), null, null, time) > 0;
}

/** Resolves when one of the descriptors may be readable. It waits on another thread. */
export async function whenReadable(
  fds: readonly number[],
  usesSelect: boolean = USES_SELECT,
): Promise<void> {
  const list = usesSelect ? selectSet(fds) : pollList(fds, POLLIN);
  // The list must outlive the call, which holds only its address.
  inFlight.add(list);
  await (usesSelect
    ? selectInBackground()(Math.max(...fds) + 1, list, null, null, null)
    : pollInBackground()(list, fds.length, -1));
  inFlight.delete(list);
}
const inFlight = new Set<ArrayBufferView>();

/** Reads what is there. Gives 0 where nothing is yet, and `undefined` at the end or on an error. */
export function readSome(fd: number, buffer: Uint8Array<ArrayBuffer>): number | undefined {
  const count = read()(fd, buffer, buffer.length);
  if (count > 0) return count;
  return count < 0 && (errno() === EINTR || errno() === layout.constants.EAGAIN) ? 0 : undefined;
}

/** Writes the first `length` bytes, however many calls that takes. False where the reader has gone. */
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
  if (USES_SELECT) select()(fd + 1, null, selectSet([fd]), null, null);
  else poll()(pollList([fd], POLLOUT), 1, -1);
}

/** Opens the process's controlling terminal, if it has one. */
export function openControllingTerminal(): number | undefined {
  const fd = open()(cString("/dev/tty"), O_RDWR | layout.constants.O_CLOEXEC);
  return fd < 0 ? undefined : fd;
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
