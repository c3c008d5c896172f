import { assert, assertEquals, assertThrows } from "@std/assert";
import { Buffer } from "@std/io";
import { type OutputStream, Screen } from "../../mod.ts";
import { Emulator } from "../support/emulator.ts";
import { testWith } from "../support/oracles.ts";
import { Random } from "../support/random.ts";

const SIZE = { rows: 4, cols: 20 };
const encode = (text: string) => new TextEncoder().encode(text);
const turn = () => new Promise((resolve) => setTimeout(resolve));

testWith(["libvterm0"], "many screens on web streams each keep to their own peer", async () => {
  await Promise.all(Array.from({ length: 50 }, async (_, index) => {
    using terminal = new Emulator(4, 20 + index);
    const keys = new TransformStream<Uint8Array, Uint8Array>(), typist = keys.writable.getWriter();
    const output = new WritableStream<Uint8Array>({ write: (bytes) => terminal.write(bytes) });
    {
      const term = index % 2 ? "vt100" : undefined;
      await using screen = Screen.open({
        ...SIZE,
        cols: 20 + index,
        input: keys.readable,
        output,
        term,
      });
      typist.write(encode(`${index}\x03`));
      let col = 0;
      for await (const event of screen.events()) {
        if (event.type !== "key" || event.ctrl) break;
        screen.root.write(1, col++, event.key);
      }
      screen.refresh();
      while (terminal.lines()[1] !== `${index}`) await turn();
    }
    assert(!output.locked && !keys.readable.locked);
    assertEquals(terminal.modes.get(1049), index % 2 ? undefined : false);
    // The read that was pending at close takes nothing.
    typist.write(encode("next"));
    assertEquals((await keys.readable.getReader().read()).value, encode("next"));
  }));
});

testWith(
  ["libvterm0"],
  "the buffers of @std/io fit, and the input's end ends the events",
  async () => {
    using terminal = new Emulator(4, 20);
    const output = new Buffer();
    {
      const input = new Buffer(encode("hi\x1b"));
      await using screen = Screen.open({ ...SIZE, input, output, inline: 1 });
      const keys = (await Array.fromAsync(screen.events())).map((event) =>
        "key" in event && event.key
      );
      screen.root.write(0, 0, keys.join());
      screen.refresh();
    }
    terminal.write(output.bytes());
    assertEquals(terminal.lines()[0], "h,i,Escape");
  },
);

Deno.test("a writer that takes a little, or nothing, gets a large frame once and in order", async () => {
  async function framesThrough(output: OutputStream): Promise<void> {
    await using screen = Screen.open({ rows: 50, cols: 200, output, inline: 50 });
    for (let at = 0; at < 10000; at++) {
      screen.root.write(at / 200 | 0, at % 200, "x", { fg: at % 251 });
    }
    screen.refresh();
  }
  const whole: number[] = [], random = new Random(7);
  await framesThrough({
    writeSync: (bytes) => (bytes.forEach((byte) => whole.push(byte)), bytes.length),
  });
  assert(whole.length > 100_000);

  const got: number[] = [];
  function writeSync(bytes: Uint8Array): number {
    if (random.oneIn(2000)) return 0;
    if (random.oneIn(2000)) {
      throw new Deno.errors[random.pick(["WouldBlock", "Interrupted"] as const)]();
    }
    got.push(...bytes.subarray(0, 7));
    return Math.min(7, bytes.length);
  }
  const write = (bytes: Uint8Array) => Promise.resolve(bytes).then(writeSync);
  for (const output of [{ writeSync }, { write }]) {
    await framesThrough(output);
    assertEquals(got.splice(0), whole);
  }
});

testWith(["libvterm0"], "a slow peer gets the newest frame, not a queue", async () => {
  using terminal = new Emulator(4, 20);
  const stalled = Promise.withResolvers<void>();
  let total = 0;
  const output = new WritableStream<Uint8Array>({
    async write(bytes) {
      await stalled.promise;
      total += bytes.length;
      terminal.write(bytes);
    },
  });
  await using screen = Screen.open({ ...SIZE, output });
  for (let frame = 1; frame <= 5000; frame++) {
    screen.root.write(0, 0, `frame ${frame}`);
    screen.setTitle(`title ${frame}`);
    if (frame % 2) screen.hideCursor();
    else screen.root.showCursor(1, 1);
    screen.refresh();
  }
  stalled.resolve();
  while (terminal.lines()[0] !== "frame 5000") await turn();
  assertEquals([terminal.cursor, terminal.modes.get(25)], [{ row: 1, col: 1 }, true]);
  assert(total < 200, `${total} bytes`);
});

Deno.test("a peer that fails ends the events, and drawing goes on quietly", async () => {
  const fail = () => Promise.reject(new Error("reset"));
  const silent = () => new ReadableStream<Uint8Array>();
  for (
    const streams of [
      { input: silent(), output: new WritableStream<Uint8Array>({ write: fail }) },
      { input: silent(), output: { write: fail } },
      { input: new ReadableStream<Uint8Array>({ pull: fail }), output: new Buffer() },
      { input: { read: fail }, output: new Buffer() },
    ]
  ) {
    await using screen = Screen.open({ ...SIZE, ...streams });
    assertEquals(await Array.fromAsync(screen.events()), []);
    screen.root.write(0, 0, "late");
    screen.refresh();
  }
});

Deno.test("a peer that floods is read only as fast as its events are taken", async () => {
  for (const chunk of ["k".repeat(1 << 20), `\x1b[200~${"p".repeat(1 << 20)}`]) {
    const bytes = encode(chunk);
    let pulled = 0;
    const input = new ReadableStream<Uint8Array>({
      pull: (controller) => ++pulled < 100 ? controller.enqueue(bytes) : controller.close(),
    });
    await using screen = Screen.open({ ...SIZE, input, output: new Buffer() });
    await turn();
    assert(pulled < 20, `${pulled} MiB were read`);
    assertEquals((await screen.nextEvent())?.type, chunk[0] === "k" ? "key" : "paste");
  }
});

Deno.test("what cannot serve as a stream is refused, with the reason", () => {
  const locked = new WritableStream<Uint8Array>();
  locked.getWriter();
  assertThrows(
    () => Screen.open({ ...SIZE, output: locked }),
    TypeError,
    "output: the stream is locked",
  );
  const input = "keys" as unknown as ReadableStream<Uint8Array>;
  assertThrows(
    () => Screen.open({ ...SIZE, input, output: new Buffer() }),
    TypeError,
    "getReader, read",
  );
});
