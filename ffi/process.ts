/** Signals, job control and the process's last words. */

import { duplicate, readSmallFile } from "./io.ts";
import { bind, cString, hasLibc, layout } from "./libc.ts";

const kill = bind("kill", { parameters: ["i32", "i32"], result: "i32" });
const getpgrp = bind("getpgrp", { parameters: [], result: "i32" });
const getsid = bind("getsid", { parameters: ["i32"], result: "i32" });
const tcgetpgrp = bind("tcgetpgrp", { parameters: ["i32"], result: "i32" });
const sigaction = bind("sigaction", { parameters: ["i32", "buffer", "buffer"], result: "i32" });
const signal = bind("signal", { parameters: ["i32", "usize"], result: "usize" });
const fdopen = bind("fdopen", { parameters: ["i32", "buffer"], result: "pointer" });
const setvbuf = bind("setvbuf", {
  parameters: ["pointer", "pointer", "i32", "u32"],
  result: "i32",
});
const fwrite = bind("fwrite", { parameters: ["buffer", "u32", "u32", "pointer"], result: "u32" });
const fpurge = bind(layout.purgeFunction, { parameters: ["pointer"], result: "void" });
const fclose = bind("fclose", { parameters: ["pointer"], result: "i32" });

/** These numbers are the same on every system here. */
const KEY_SIGNALS = { SIGINT: 2, SIGQUIT: 3 };
const SIG_DFL = 0n;
const SIG_IGN = 1n;
const FULLY_BUFFERED = 0;

/** Whether a descriptor is on this process's controlling terminal. */
export function isControllingTerminal(fd: number): boolean {
  return tcgetpgrp()(fd) > 0;
}

/** Where this process stands on a terminal; `undefined` unless that is its controlling one. */
export function standingOn(fd: number): "foreground" | "background" | undefined {
  const group = tcgetpgrp()(fd);
  return group <= 0 ? undefined : group === getpgrp()() ? "foreground" : "background";
}

/**
 * Whether this process is a shell's foreground job on the terminal. A shell with job control gives
 * each job a group of its own; without one, nothing would ever resume a stopped process.
 */
export function isForegroundJob(fd: number): boolean {
  return standingOn(fd) === "foreground" && getsid()(0) !== getpgrp()();
}

/** Sends a signal to the whole job, as the terminal's line does. */
export function signalJob(name: "SIGINT" | "SIGQUIT"): void {
  kill()(0, KEY_SIGNALS[name]);
}

/** Sends a signal to one process. */
export function signalProcess(pid: number, number: number): void {
  kill()(pid, number);
}

/** Ends this process by a signal, whoever listens for it. */
export function dieOutright(number: number): void {
  signal()(number, SIG_DFL);
  signalProcess(Deno.pid, number);
}

/** Returns the words that the process was started with, on a system that has /proc. */
export function commandLine(): string[] | undefined {
  const bytes = readSmallFile("/proc/self/cmdline");
  return bytes?.at(-1) === 0 ? new TextDecoder().decode(bytes).split("\0").slice(0, -1) : undefined;
}

/**
 * Stops the whole job, and returns when it is resumed. SIGTSTP would not do: `deno task` and npx
 * catch it and go on waiting, so that the shell never gets the terminal back.
 */
export function stopJob(): void {
  kill()(0, layout.constants.SIGSTOP);
}

/** Runs `action` with a signal ignored, and then puts its handler back. */
export function whileIgnoring<Result>(number: number, action: () => Result): Result {
  // Larger than any system's `struct sigaction`, which is only handed back and never read.
  const saved = new Uint8Array(256);
  sigaction()(number, null, saved);
  signal()(number, SIG_IGN);
  try {
    return action();
  } finally {
    sigaction()(number, saved, null);
  }
}

/**
 * Bytes that libc writes when the process exits, because they wait in a stream's buffer. They cover
 * the endings that reach no listener of ours, such as a worker that is terminated.
 */
export class LastWords {
  readonly #stream: Deno.PointerValue;

  constructor(fd: number) {
    this.#stream = fdopen()(duplicate(fd), cString("w"));
    if (this.#stream) setvbuf()(this.#stream, null, FULLY_BUFFERED, 0);
  }

  /** Replaces the bytes. They must be few enough to fit a stream's buffer. */
  set(bytes: Uint8Array<ArrayBuffer>): void {
    if (!this.#stream) return;
    fpurge()(this.#stream);
    if (bytes.length > 0) fwrite()(bytes, 1, Math.min(bytes.length, 1000), this.#stream);
  }

  /** Withdraws them for good. */
  close(): void {
    this.set(new Uint8Array(0));
    if (this.#stream) fclose()(this.#stream);
  }
}

/** As glibc and musl number them. */
const LC_CTYPE_MASK = 1;
const CODESET = 14;
const newLocale = bind("newlocale", {
  parameters: ["i32", "buffer", "pointer"],
  result: "pointer",
});
const localeInfo = bind("nl_langinfo_l", { parameters: ["i32", "pointer"], result: "pointer" });
const freeLocale = bind("freelocale", { parameters: ["pointer"], result: "void" });

/**
 * Returns the encoding of an installed locale, without changing the process's own. Only Linux is
 * asked: elsewhere a locale is UTF-8 unless its name says otherwise.
 */
export function encodingOfLocale(name: string): string | undefined {
  if (Deno.build.os !== "linux" || !hasLibc()) return undefined;
  const locale = newLocale()(LC_CTYPE_MASK, cString(name), null);
  if (locale === null) return undefined;
  const encoding = Deno.UnsafePointerView.getCString(localeInfo()(CODESET, locale)!);
  freeLocale()(locale);
  return encoding;
}
