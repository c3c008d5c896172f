// Nothing that one peer sends, or fails to read, may harm the process or its other screens.

import { assert, assertEquals } from "@std/assert";
import { connect, createServer, type Socket } from "node:net";
import { PassThrough, Writable } from "node:stream";
import { CLOSING_PATIENCE } from "../../lib/device/stream_output.ts";
import { curses, type InputStream, isKey, type OutputStream, Screen } from "../../mod.ts";
import { Random, seeds } from "../support/random.ts";
import { turn, until } from "./support.ts";

const SIZE = { rows: 4, cols: 20 };
const encode = (text: string) => new TextEncoder().encode(text);
const sink = { writeSync: (bytes: Uint8Array) => bytes.length };
const stalled = { write: () => new Promise<number>(() => {}) };
const silent = () => new ReadableStream<Uint8Array>();
const messageOf = (screen: Screen) => (screen.ended?.error as Error).message;

async function keysFrom(input: unknown): Promise<[string, Screen]> {
  using screen = Screen.open({ ...SIZE, input: input as InputStream, output: sink });
  const events = await Array.fromAsync(screen.events());
  return [events.map((event) => "key" in event ? event.key : event.type).join(""), screen];
}

Deno.test("strings and buffers are input, and any other chunk ends that screen alone", async () => {
  const chunks = ["é", encode("b").buffer, new DataView(encode("xcx").buffer, 1, 1), ""];
  const [keys, ended] = await keysFrom(ReadableStream.from(chunks));
  assertEquals([keys, ended.ended], ["ébc", { reason: "eof" }]);

  for (
    const [chunk, type] of [[new Blob(["b"]), "Blob"], [5, "Number"], [null, "Null"], [
      undefined,
      "Undefined",
    ]]
  ) {
    const [keys, screen] = await keysFrom(ReadableStream.from(["a", chunk, "c"]));
    assertEquals([keys, screen.ended?.reason], ["a", "error"]);
    assert(messageOf(screen).startsWith(`Cannot read a chunk of type ${type}`));
  }
  for (const count of [undefined, -1, NaN, "3"]) {
    const [, screen] = await keysFrom({ read: () => Promise.resolve(count) });
    assert(messageOf(screen).includes(`read gave ${count}`));
  }
});

Deno.test("a program learns the error that ended its events, also after closing", async () => {
  const error = new Error("reset");
  const fail = () => {
    throw error;
  };
  for (
    const streams of [
      { input: { read: fail }, output: sink },
      { input: new ReadableStream<Uint8Array>({ pull: fail }), output: sink },
      { input: new PassThrough().on("error", () => {}).destroy(error), output: sink },
      { input: silent(), output: { writeSync: fail } },
      { input: silent(), output: { write: fail } },
      { input: silent(), output: new WritableStream<Uint8Array>({ write: fail }) },
      { input: silent(), output: new Writable({ write: (_, __, done) => done(error) }) },
    ]
  ) {
    const screen = Screen.open({ ...SIZE, ...streams });
    assertEquals(await screen.nextEvent(), undefined);
    await screen[Symbol.asyncDispose]();
    assertEquals(screen.ended, { reason: "error", error });
  }
});

Deno.test("every kind of writer gets the same bytes, once", async () => {
  async function sentTo(outputOf: (take: (bytes: Uint8Array) => void) => unknown) {
    let sent = "";
    const output = outputOf((bytes) => sent += new TextDecoder("latin1").decode(bytes));
    {
      await using screen = Screen.open({ ...SIZE, inline: 4, output: output as OutputStream });
      screen.print("long ".repeat(40_000));
    }
    return sent.slice(sent.indexOf("long"), sent.lastIndexOf("long"));
  }
  const right = "long ".repeat(39_999);
  assertEquals(
    await sentTo((take) => ({ writeSync: (bytes: Uint8Array) => void take(bytes) })),
    right,
  );
  assertEquals(await sentTo((take) => ({ write: (bytes: Uint8Array) => void take(bytes) })), right);
  assertEquals(await sentTo((take) => new WritableStream({ write: take }).getWriter()), right);
  assertEquals(
    await sentTo((take) =>
      new Writable({ highWaterMark: 1, write: (bytes, _, done) => (take(bytes), setTimeout(done)) })
    ),
    right,
  );
});

Deno.test("a Node stream's backpressure holds frames back, and its input is left at close", async () => {
  const output = new PassThrough({ highWaterMark: 1 }), input = new PassThrough();
  const screen = Screen.open({ ...SIZE, input, output });
  for (let frame = 0; frame < 200; frame++) {
    screen.root.write(0, 0, `frame ${frame}`);
    screen.refresh();
    if (frame % 20 === 0) await turn();
  }
  assert(output.writableLength + output.readableLength < 200);
  let sent = "";
  output.on("data", (bytes) => sent += bytes);
  await until(() => sent.includes("frame 199"));

  input.write("a");
  assert(isKey(await screen.nextEvent(), "a"));
  await screen[Symbol.asyncDispose]();
  input.write("next");
  await turn();
  assertEquals([String(input.read()), input.listenerCount("readable")], ["next", 0]);
});

Deno.test("a Node socket serves a screen, and its peer may vanish", async () => {
  const accepted = Promise.withResolvers<Socket>();
  const server = createServer(accepted.resolve);
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const peer = connect((server.address() as { port: number }).port, "127.0.0.1");
  const socket = await accepted.promise;
  let seen = "";
  peer.on("data", (bytes) => (seen += bytes).includes("got k") && peer.destroy()).write("k");
  {
    await using screen = Screen.open({ ...SIZE, input: socket, output: socket });
    for await (const event of screen.events()) {
      screen.root.write(0, 0, `got ${"key" in event && event.key}`);
      screen.refresh();
    }
    assert(seen.includes("got k") && screen.ended);
  }
  socket.destroy();
  await new Promise((resolve) => server.close(resolve));
});

Deno.test("a peer that leaves too much unread is given up, with the reason", async () => {
  await using screen = Screen.open({ ...SIZE, inline: 1, input: silent(), output: stalled });
  const line = "x".repeat(1 << 20);
  let printed = 0;
  for (; !screen.ended && printed < 99; printed++) screen.print(line);
  assertEquals([printed, await screen.nextEvent()], [16, undefined]);
  assertEquals(
    messageOf(screen),
    "Cannot write to the output: the peer has left more than 16 MiB unread",
  );
});

Deno.test("closing does not wait for ever for a peer that reads nothing", async () => {
  const web = new WritableStream<Uint8Array>({ write: () => new Promise(() => {}) });
  await Promise.all([web, stalled, { writeSync: () => 0 }].map(async (output) => {
    await using screen = Screen.open({ ...SIZE, output });
    screen.refresh();
  }));
  assert(!web.locked);
});

Deno.test("a peer's progress extends the wait at close", async () => {
  // The clock is the test's: each byte takes two thirds of the patience, so all take far more.
  const { now } = performance;
  let time = now.call(performance);
  performance.now = () => time;
  const taken: number[] = [];
  let isBusy = false;
  async function write(bytes: Uint8Array): Promise<number> {
    await Promise.resolve();
    isBusy = !isBusy;
    if (!isBusy) return taken.push(bytes[0]) && 1;
    time += CLOSING_PATIENCE * 2 / 3;
    return 0;
  }
  try {
    await using screen = Screen.open({ ...SIZE, term: "xterm-256color", output: { write } });
    screen.refresh();
  } finally {
    Reflect.deleteProperty(performance, "now");
  }
  assert(String.fromCharCode(...taken).includes("\x1b[?1049l"), "the peer was given up");
});

/** An input that is always ready, until a timer has had three turns. */
function flood(text: string): { input: InputStream; wasFair: () => boolean } {
  const bytes = encode(text);
  let turns = 0, left = 3_000_000 / Math.max(bytes.length, 30);
  turn().then(turn).then(turn).then(() => turns = 3);
  const input = new ReadableStream<Uint8Array>({
    pull: (controller) => turns < 3 && left-- > 0 ? controller.enqueue(bytes) : controller.close(),
  });
  return { input, wasFair: () => left > 0 };
}

Deno.test("a peer that floods leaves the event loop its turns, in either API", async () => {
  for (
    const text of [
      "k",
      "k".repeat(9999),
      "\x1b[?1;2c".repeat(999),
      `\x1b]0;${"x".repeat(9999)}`,
      "",
    ]
  ) {
    const first = flood(text);
    await keysFrom(first.input);
    assert(first.wasFair(), text.slice(0, 9));

    const second = flood(text), screen = curses.newterm("xterm", sink, second.input);
    curses.noecho();
    curses.cbreak();
    while (await curses.getch() !== curses.ERR);
    curses.delscreen(screen);
    assert(second.wasFair(), text.slice(0, 9));
  }
});

Deno.test("a long queue of events leaves the event loop its turns", async () => {
  using screen = Screen.headless(SIZE);
  screen.type("k".repeat(5000));
  let hadTurn = false, taken = 0;
  turn().then(() => hadTurn = true);
  for (; !hadTurn && await screen.nextEvent(); taken++) {
    for (const end = performance.now() + 0.1; performance.now() < end;);
  }
  assert(taken < 1000, `${taken} events came first`);
});

Deno.test("any bytes give well-formed events, and throw nowhere", async () => {
  const pieces = [
    ..."\x1b\x1b[[[<?;;:0199MmuR~O]P\\\x07c$y\0\xff",
    "\x1b[<0;",
    "\x1b[200~",
    "\x1b[201~",
    "1".repeat(30),
    "\x1b[0;;",
  ];
  for (const seed of seeds(40)) {
    const random = new Random(seed);
    const chunks = Array.from(
      { length: 60 },
      () =>
        Uint8Array.from(
          Array.from({ length: 20 }, () => random.pick(pieces)).join(""),
          (char) => char.charCodeAt(0),
        ),
    );
    chunks.unshift(encode(`\x1b[<0;1${"0".repeat(30)};1M`));
    using screen = Screen.open({
      ...SIZE,
      input: ReadableStream.from(chunks),
      output: sink,
      mouse: true,
      labels: "4-4",
      inline: 3,
    });
    const view = screen.viewport({ rows: 9, cols: 30 });
    screen.detect();
    for await (const event of screen.events()) {
      if (event.type === "mouse") {
        assert(Math.max(Math.abs(event.row), event.col) < 2 ** 17, JSON.stringify(event));
      }
      view.handle(event);
      view.drawOn(screen.root);
      screen.root.write(0, 0, JSON.stringify(event));
      screen.refresh();
    }
    assertEquals(screen.ended, { reason: "eof" });
  }
});
