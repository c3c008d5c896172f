/** What the two devices for a process's own terminal have in common. */

import type { Size } from "../grid/grid.ts";
import { captureConsole, type ConsoleHost, releaseConsole } from "../process/console_capture.ts";
import { guard, type Guarded, unguard } from "../process/exit_guard.ts";
import {
  beforeOwnWrite,
  stampNow,
  takeForeignWrite,
  type TerminalClock,
  watchForeignWrites,
} from "../process/foreign_writes.ts";
import { wrapCommands } from "../process/runtime_hooks.ts";
import { listenFor, stopListeningFor } from "../process/signal_listeners.ts";
import { BackgroundTimer, sleepSync } from "../runtime/timers.ts";
import type { Demand, DeviceListener, Job, LineModes, Occupancy } from "./device.ts";

/** How often a line that nobody waits on is looked after. */
const IDLE_CHECK_MS = 100;
/** How often while answers are due, or the line is about to rest. */
const PROMPT_CHECK_MS = 10;
/** A program that has not waited for a key for this long is busy with something else. */
const ATTENTION_SPAN_MS = 250;
const SIZE_POLL_MS = 250;
/** `deno task` passes a SIGTSTP on, so that it may come again this soon. */
export const REPEATED_STOP_MS = 200;

/** Keys that were read from the user's terminal, and that no screen has taken. */
const unclaimedKeys: Uint8Array[] = [];

/**
 * While the program waits for no key, the line rests: nothing is read, so that what is typed stays
 * for the shell, and the tty itself acts on Ctrl-C and Ctrl-Z. It cannot rest while the terminal sends
 * reports, which must not reach the shell.
 */
export abstract class Tty implements Job {
  readonly congested = false;
  readonly failure = undefined;
  readonly isNamedByEnvironment = true;
  readonly canBlock = true;
  readonly job: Job = this;
  protected listener: DeviceListener | undefined;
  /** The modes that are asked for, while the line is ours. */
  protected modes: LineModes | undefined;
  protected picture: Occupancy = "none";
  protected demand: Demand = "none";
  protected isResting = false;
  /** Whether the program is blocked on a child, and can act on no key. */
  protected isBlocked = false;
  /**
   * The line rests once nobody has waited for this many `milliseconds`, and this many `checks` in a row
   * have found that it could. A device that reads meanwhile needs several, to act on a Ctrl-C that came
   * as a byte.
   */
  protected abstract readonly restsAfter: { milliseconds: number; checks: number };
  /** How the terminal's modification time is reached, if it can be. */
  protected abstract readonly clock: TerminalClock | undefined;
  readonly #consoleHost: ConsoleHost = {
    isInline: () => this.picture === "inline",
    logged: (text) => this.listener!.logged(text),
    printAside: (print) => this.listener!.printAside(print),
  };
  readonly #idleTimer = new BackgroundTimer(() => this.#checkIdleLine());
  readonly #sizeTimer = new BackgroundTimer(() => this.#pollSize());
  readonly #onResize = (): void => {
    this.#lastSize = this.size();
    this.listener!.resized();
  };
  readonly #onContinue = (): void => this.continued();
  #guarded: Guarded | undefined;
  #lastSize: Size | undefined;
  #quietChecks = 0;
  #lastWaitAt = -Infinity;
  #isConsole = false;

  abstract size(): Size | undefined;
  abstract raise(signal: "SIGINT" | "SIGQUIT"): void;
  abstract stopJob(): boolean;
  /** Whether keys come from a terminal, and not from a file or a pipe. */
  protected abstract get hasKeyboard(): boolean;
  /** Whether that terminal is the user's, and not one that the program opened for itself. */
  protected abstract get isUsersKeyboard(): boolean;
  /** Whether the output is the terminal that `console.log` writes on. */
  protected abstract drawsOnConsole(): boolean;
  /** Whether SIGWINCH is expected. Without a controlling terminal, as under `su -c`, it is not. */
  protected abstract hearsResizes(): boolean;
  /** Whether the keys that stand for signals would still work if the line rested. */
  protected abstract mayRest(): boolean;
  /** Whether a line that has just been taken rests at once. */
  protected abstract startsAtRest(): boolean;
  /** Gives the line the modes that the fields above call for, or the ones that it was found in. */
  protected abstract applyModes(): void;
  /** Starts or stops reading. */
  protected abstract read(demand: Demand): void;
  /** Reads what must be read although nobody waits. Returns whether to call it again in a while. */
  protected abstract readUnasked(): boolean;
  /** Handles SIGCONT. */
  protected abstract continued(): void;

  open(listener: DeviceListener): void {
    this.listener = listener;
  }

  resize(): void {
    throw new TypeError("Cannot resize this screen: it follows the terminal's own size");
  }

  /** Every write has been taken by the time that it returns. */
  finish(): Promise<void> {
    return Promise.resolve();
  }

  acquire(modes: LineModes, picture: Occupancy = "screen"): void {
    const isNew = !this.modes;
    this.modes = modes;
    this.picture = picture;
    this.standGuard();
    if (isNew) {
      this.#quietChecks = 0;
      this.isResting = this.hasKeyboard && this.startsAtRest();
      if (this.hasKeyboard) this.listener?.holder.setAttention("idle");
    }
    this.isResting &&= this.mayRest();
    this.applyModes();
    this.#useConsole(picture !== "none" && this.drawsOnConsole());
  }

  release(): void {
    this.setDemand("none");
    if (!this.modes) return;
    this.modes = undefined;
    this.applyModes();
    this.#useConsole(false);
  }

  standDown(): void {
    if (!this.#guarded) return;
    unguard(this.#guarded);
    this.#guarded = undefined;
    stopListeningFor("SIGWINCH", this.#onResize);
    stopListeningFor("SIGCONT", this.#onContinue);
    this.#sizeTimer.stop();
  }

  setDemand(wanted: Demand): void {
    // A file or a pipe is read only on request: the program may want the rest of it for itself.
    const demand = wanted === "welcome" && !this.hasKeyboard ? "none" : wanted;
    if (demand === this.demand) return;
    const wasWaiting = this.demand === "waiting";
    this.demand = demand;
    if (wasWaiting) this.#lastWaitAt = performance.now();

    if (demand === "waiting") this.#attend();
    else if (demand === "none") this.#idleTimer.stop();
    else this.#idleTimer.start(wasWaiting ? PROMPT_CHECK_MS : 0);
    // Reading may be slow to start, which must not delay a first frame.
    if (demand !== "welcome" || wasWaiting) this.read(demand);
  }

  pause(milliseconds: number): void {
    sleepSync(milliseconds);
  }

  keepKeys(bytes: Uint8Array): void {
    if (this.isUsersKeyboard && bytes.length > 0) unclaimedKeys.push(bytes);
  }

  takeForeignWrite(): boolean {
    return this.#isConsole && takeForeignWrite();
  }

  /** Call this before each write, which may switch on reports or ask a question. */
  protected beforeWrite(): void {
    beforeOwnWrite();
    if (this.demand === "welcome") this.#idleTimer.start(IDLE_CHECK_MS);
  }

  /** Brings the next check forward, because answers are about to be due. */
  protected checkSoon(): void {
    if (this.demand !== "welcome") return;
    this.#idleTimer.stop();
    this.#idleTimer.start(PROMPT_CHECK_MS);
  }

  /** Forgets the keys that earlier screens left. */
  protected discardKeptKeys(): void {
    if (this.isUsersKeyboard) unclaimedKeys.length = 0;
  }

  /** Starts watching for the process's endings and the terminal's signals, until `standDown`. */
  protected standGuard(): void {
    if (this.#guarded || !this.listener) return;
    this.#guarded = {
      holder: this.listener.holder,
      patchGlobals: this.listener.patchGlobals,
      aroundSyncChild: (proceed) => this.#whileBlocked(proceed),
    };
    guard(this.#guarded);

    this.#lastSize = this.size();
    if (!this.hasKeyboard && !this.#lastSize) return;
    listenFor("SIGCONT", this.#onContinue);
    const isListening = listenFor("SIGWINCH", this.#onResize);
    if (!isListening || !this.hearsResizes()) this.#pollForResizes();
  }

  #useConsole(uses: boolean): void {
    if (uses === this.#isConsole || !this.listener?.patchGlobals) return;
    this.#isConsole = uses;
    const clock = uses && Deno.stderr.isTerminal() ? this.clock : undefined;
    // Another user's terminal refuses, and after `su -c` it sends us no signals.
    watchForeignWrites(clock, () => this.#pollForResizes());
    if (uses) captureConsole(this.#consoleHost);
    else releaseConsole(this.#consoleHost);
  }

  #attend(): void {
    this.#quietChecks = 0;
    this.#rest(false);
    this.listener?.holder.setAttention("reading");
    if (unclaimedKeys.length === 0) return;
    // The owner is in the middle of starting its wait.
    queueMicrotask(() => {
      if (!this.modes || !this.isUsersKeyboard) return;
      for (const bytes of unclaimedKeys.splice(0)) this.listener!.received(bytes);
    });
  }

  #canRest(): boolean {
    return !this.listener?.holder.expectsReports && this.mayRest();
  }

  #rest(rests: boolean): void {
    if (rests === this.isResting || !this.modes) return;
    this.isResting = rests;
    if (rests) this.read("none");
    this.applyModes();
  }

  #checkIdleLine(): void {
    wrapCommands();
    if (!this.modes || this.demand !== "welcome") return;
    const { holder } = this.listener!;
    const sinceWait = performance.now() - this.#lastWaitAt;
    if (sinceWait >= ATTENTION_SPAN_MS) holder.setAttention("idle");

    const canRest = sinceWait >= this.restsAfter.milliseconds && this.#canRest();
    this.#quietChecks = canRest ? this.#quietChecks + 1 : 0;
    this.#rest(canRest && (this.isResting || this.#quietChecks >= this.restsAfter.checks));

    const isUrgent = holder.expectsAnswers || (canRest && !this.isResting);
    const needsMore = this.readUnasked();
    if (isUrgent) this.#idleTimer.start(PROMPT_CHECK_MS);
    else if (needsMore || sinceWait < ATTENTION_SPAN_MS) this.#idleTimer.start(IDLE_CHECK_MS);
  }

  /** Only the tty can interrupt a child that the program is blocked on, so let it. */
  #whileBlocked<Result>(proceed: () => Result): Result {
    if (!this.modes || this.isBlocked) return proceed();
    const { holder } = this.listener!;
    this.isBlocked = true;
    holder.setAttention("blocked");
    this.applyModes();
    stampNow();
    try {
      return proceed();
    } finally {
      this.isBlocked = false;
      this.applyModes();
      holder.setAttention(this.demand === "waiting" ? "reading" : "idle");
    }
  }

  /** Looks for resizes at intervals from now on, until `standDown`. */
  #pollForResizes(): void {
    this.#sizeTimer.start(SIZE_POLL_MS);
  }

  #pollSize(): void {
    const last = this.#lastSize;
    const now = this.size();
    this.#sizeTimer.start(SIZE_POLL_MS);
    if (now && (last?.rows !== now.rows || last.cols !== now.cols)) this.#onResize();
  }
}
