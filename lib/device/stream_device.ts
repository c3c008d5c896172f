/** A terminal at the far end of streams that the program supplies, such as a socket's. */

import type { Size } from "../grid/grid.ts";
import type { AskingAdvice, ControlCharacters, Demand, Device, DeviceListener } from "./device.ts";
import { type InputStream, StreamInput } from "./stream_input.ts";
import { type OutputStream, StreamOutput } from "./stream_output.ts";

export type { InputStream, OutputStream };

/** The streams stay the program's: they are unlocked after use, and never closed. */
export class StreamDevice implements Device {
  readonly kind = "streams";
  readonly baud = 0;
  readonly bareNewline = false;
  readonly editsLines = false;
  readonly isNamedByEnvironment = false;
  readonly canPoll = false;
  readonly canBlock = false;
  readonly queryDelay = 0;
  readonly job = undefined;
  readonly controls: ControlCharacters = { erase: 0x7f, kill: 0x15 };
  readonly answers: boolean;
  /** What ended the input, if that was an error on either stream. */
  failure: { error: unknown } | undefined;
  readonly #input: StreamInput | undefined;
  readonly #output: StreamOutput;
  #listener: DeviceListener | undefined;
  #size: Size;
  #hasEnded = false;

  constructor(input: InputStream | undefined, output: OutputStream, size: Size) {
    if (input !== undefined) checkStream("input", input, ["getReader", "read"]);
    checkStream("output", output, ["getWriter", "write", "writeSync"]);
    const failed = (error: unknown): void => this.#end({ error });
    this.#input = input && new StreamInput(input, {
      received: (bytes) => this.receive(bytes),
      ended: () => this.#end(undefined),
      failed,
    });
    this.#output = new StreamOutput(output, { drained: () => this.#listener?.drained(), failed });
    this.#size = size;
    this.answers = input !== undefined;
  }

  get congested(): boolean {
    return this.#output.congested;
  }

  size(): Size {
    return this.#size;
  }

  /** Takes a new size, which the program learned from the peer. */
  resize(size: Size): void {
    this.#size = size;
    this.#listener?.resized();
  }

  /** Takes input as if the stream had given it. */
  receive(bytes: Uint8Array): void {
    this.#listener?.received(bytes);
  }

  open(listener: DeviceListener): void {
    this.#listener = listener;
  }

  release(): void {
    this.setDemand("none");
  }

  close(): void {
    this.#listener = undefined;
    this.#end(undefined);
    this.#output.close();
  }

  /** After `close`, resolves when the output has taken the last bytes, has failed, or is given up. */
  finish(): Promise<void> {
    return this.#output.finish();
  }

  write(bytes: Uint8Array, length: number): void {
    this.#output.write(bytes, length);
  }

  setDemand(demand: Demand): void {
    this.#input?.setWanted(demand !== "none");
  }

  adviseOnAsking(): AskingAdvice {
    return "ask";
  }

  /** A peer is not in step with us, and waiting would hold up every other screen. */
  pause(): void {}

  // Streams have no line, give their input only by promises, and share nothing with the process.

  acquire(): void {}
  adoptModes(): void {}
  standDown(): void {}
  setLastWords(): void {}
  keepKeys(): void {}
  discardInput(): void {}
  cellSize(): undefined {}

  takeForeignWrite(): boolean {
    return false;
  }

  poll(): boolean {
    return false;
  }

  blockForInput(): boolean {
    return false;
  }

  #end(failure: { error: unknown } | undefined): void {
    if (this.#hasEnded) return;
    this.#hasEnded = true;
    this.failure = failure;
    this.#input?.stop();
    this.#listener?.ended();
  }
}

function checkStream(name: string, stream: object, methods: readonly string[]): void {
  if (!methods.some((method) => typeof Object(stream)[method] === "function")) {
    throw new TypeError(`Cannot use this ${name}: it must have one of ${methods.join(", ")}`);
  }
  if ("locked" in stream && stream.locked) {
    throw new TypeError(`Cannot use this ${name}: the stream is locked, so release it first`);
  }
}
