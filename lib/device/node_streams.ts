/** Node's streams, such as a `net.Socket` or an SSH channel, known by their shape alone. */

/** The part of Node's `EventEmitter` that is used. */
export interface NodeEmitter {
  /** Adds a listener. */
  on(event: string, listener: () => void): unknown;
  /** Removes a listener. */
  off(event: string, listener: () => void): unknown;
}

/** A Node `Readable`. */
export interface NodeReadable extends NodeEmitter {
  /** Returns what has arrived, or `null`. */
  read(): unknown;
  /** Whether the end has been read. */
  readonly readableEnded?: boolean;
  /** Whether the stream has been destroyed. */
  readonly destroyed?: boolean;
  /** The error that destroyed it. */
  readonly errored?: unknown;
}

/** A Node `Writable`. */
export interface NodeWritable extends NodeEmitter {
  /** Sends bytes, and calls back once they have been taken. */
  write(bytes: Uint8Array, callback: (error?: Error | null) => void): unknown;
}

const READ_EVENTS = ["readable", "end", "error", "close"];

/** Returns whether a stream is one of Node's. */
export function isNodeStream(stream: object): stream is NodeEmitter {
  return "on" in stream && "off" in stream;
}

/**
 * Keeps a stream's errors from being thrown in the process, as Node does with one that nobody listens
 * for. This outlasts the screen, since its last write can fail after it has closed.
 */
export function absorbErrors(stream: NodeEmitter): void {
  stream.off("error", ignore);
  stream.on("error", ignore);
}

/** Resolves to the next chunk; or to `undefined` at the end, or once `signal` aborts. */
export async function readNodeStream(stream: NodeReadable, signal: AbortSignal): Promise<unknown> {
  while (!signal.aborted) {
    const chunk = stream.read();
    if (chunk !== null) return chunk;
    if (stream.errored) throw stream.errored;
    if (stream.readableEnded || stream.destroyed) break;

    const { promise, resolve } = Promise.withResolvers<void>();
    const wake = (): void => resolve();
    for (const event of READ_EVENTS) stream.on(event, wake);
    signal.addEventListener("abort", wake);
    await promise;
    for (const event of READ_EVENTS) stream.off(event, wake);
    signal.removeEventListener("abort", wake);
  }
  return undefined;
}

/** Resolves once the stream has taken the bytes. */
export function writeNodeStream(stream: NodeWritable, bytes: Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    stream.write(bytes, (error) => error ? reject(error) : resolve());
  });
}

function ignore(): void {}
