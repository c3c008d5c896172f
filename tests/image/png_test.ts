import { assert, assertEquals, assertRejects } from "@std/assert";
import { Picture } from "../../lib/image/mod.ts";
import { Scratch } from "../support/files.ts";
import { testWith } from "../support/oracles.ts";
import { Random, seeds } from "../support/random.ts";
import { chunk, convert, header, pngOf, randomPng, zlib } from "./support.ts";

const DEPTHS = { 0: [1, 2, 4, 8, 16], 2: [8, 16], 3: [1, 2, 4, 8], 4: [8, 16], 6: [8, 16] };

/** ImageMagick's own step down to eight bits truncates, so it is asked for sixteen. */
function readByImageMagick(path: string): number[] {
  const bytes = convert(path, "-depth", "16", "-endian", "MSB", "rgba:-");
  return Array.from(
    { length: bytes.length / 2 },
    (_, index) => Math.round((bytes[2 * index] << 8 | bytes[2 * index + 1]) / 257),
  );
}

testWith(
  ["imagemagick"],
  "every colour type, depth and interlacing reads as in ImageMagick",
  () => {
    return inScratch(async (scratch) => {
      const random = new Random(1);
      for (const [type, depths] of Object.entries(DEPTHS)) {
        for (const depth of depths) {
          for (const interlaced of [false, true]) {
            for (const [width, height] of [[1, 1], [3, 5], [random.between(9, 40), 19]]) {
              const kind = { width, height, depth, type: Number(type), interlaced };
              const bytes = await randomPng(random, kind);
              const picture = await Picture.fromPng(bytes);
              assertEquals([picture.width, picture.height], [width, height]);
              const expected = readByImageMagick(scratch.file("random.png", bytes));
              assertEquals([...picture.data], expected, JSON.stringify(kind));
            }
          }
        }
      }
    });
  },
);

testWith(["imagemagick"], "a photograph that ImageMagick wrote reads as it does there", () => {
  return inScratch(async (scratch) => {
    const path = `${scratch.path}/photo.png`;
    for (
      const options of [
        [],
        ["-interlace", "PNG", "-resize", "300%"],
        ["-colors", "13"],
        ["-colorspace", "Gray", "-depth", "16"],
        ["-fuzz", "20%", "-transparent", "red"],
      ]
    ) {
      convert("rose:", ...options, path);
      const { data } = await Picture.fromPng(Deno.readFileSync(path));
      assertEquals([...data], readByImageMagick(path), options.join(" "));
    }
  });
});

async function inScratch(action: (scratch: Scratch) => Promise<void>) {
  using scratch = new Scratch();
  await action(scratch);
}

const GRAY = { width: 2, height: 1, depth: 8, type: 0, interlaced: false };
const pixels = async (...bytes: number[]) => chunk("IDAT", await zlib(Uint8Array.from(bytes)));
const END = chunk("IEND", []);

Deno.test("a damaged file gets an error that names the damage", async () => {
  const good = pngOf(header(GRAY), await pixels(0, 7, 9), END);
  assertEquals([...(await Picture.fromPng(good)).data], [7, 7, 7, 255, 9, 9, 9, 255]);
  const indexed = header({ ...GRAY, type: 3 });
  const cases: [string, Uint8Array][] = [
    ["the file is empty", new Uint8Array(0)],
    ["it is a JPEG file", Uint8Array.of(0xff, 0xd8, 0xff, 0xe0)],
    ["does not start as a PNG", new TextEncoder().encode("plain text")],
    ["cut short", good.subarray(0, 45)],
    ["IDAT chunk at byte 33 is damaged", good.with(44, good[44] ^ 1)],
    ["not with a header", pngOf(await pixels(0, 7, 9), END)],
    ["it is 0 by 1 pixels", pngOf(header({ ...GRAY, width: 0 }), END)],
    ["no colour type 2 with a depth of 4", pngOf(header({ ...GRAY, type: 2, depth: 4 }), END)],
    ["holds no pixels", pngOf(header(GRAY), END)],
    ["unexpected ABCD chunk", pngOf(header(GRAY), chunk("ABCD", []), END)],
    ["fewer pixels than its header says", pngOf(header(GRAY), await pixels(0, 7), END)],
    ["compressed pixels are damaged", pngOf(header(GRAY), chunk("IDAT", [1, 2, 3, 4]), END)],
    ["unknown filter 5", pngOf(header(GRAY), await pixels(5, 7, 9), END)],
    ["palette is missing", pngOf(indexed, await pixels(0, 0, 0), END)],
    ["the palette has 1", pngOf(indexed, chunk("PLTE", [1, 2, 3]), await pixels(0, 0, 1), END)],
  ];
  for (const [cause, bytes] of cases) {
    await assertRejects(() => Picture.fromPng(bytes), Error, cause);
  }
  await assertRejects(() => Picture.fromPng("photo.png" as never), TypeError, "the file's bytes");
});

Deno.test("a damaged note, or bytes after the end, do not stop a file", async () => {
  const note = chunk("tEXt", [65, 0, 66]).with(9, 1);
  const bytes = pngOf(header(GRAY), note, await pixels(0, 7, 9), END, Uint8Array.of(1, 2));
  assertEquals((await Picture.fromPng(bytes)).data[4], 9);
});

Deno.test("a file cannot claim memory that it does not fill, nor more than the limit", async () => {
  const data = await pixels(0, 7, 9);
  const claiming = (width: number, height: number) =>
    pngOf(header({ ...GRAY, width, height }), data, END);
  await assertRejects(() => Picture.fromPng(claiming(2 ** 31, 2 ** 31)), RangeError, "50000000");
  await assertRejects(() => Picture.fromPng(claiming(2, 1), { maxPixels: 1 }), RangeError, "is 1 ");
  await assertRejects(() => Picture.fromPng(claiming(2, 1), { maxPixels: NaN }), RangeError, "NaN");
  // No array could hold this one, so the error shows that none was asked for.
  await assertRejects(
    () => Picture.fromPng(claiming(2 ** 30, 2 ** 30), { maxPixels: Infinity }),
    Error,
    "fewer pixels",
  );
});

Deno.test("what inflates beyond the last pixel is left unread", async () => {
  const bomb = await zlib(new Uint8Array(30_000_000));
  const damagedAtItsEnd = bomb.fill(0xff, -100);
  const picture = await Picture.fromPng(pngOf(header(GRAY), chunk("IDAT", damagedAtItsEnd), END));
  assertEquals([...picture.data], [0, 0, 0, 255, 0, 0, 0, 255]);
});

Deno.test("random damage gives a picture or a clear error", async () => {
  let refused = 0, read = 0;
  for (const seed of seeds(600)) {
    const random = new Random(seed);
    const [type, depths] = random.pick(Object.entries(DEPTHS));
    const kind = {
      width: random.between(1, 12),
      height: random.between(1, 12),
      depth: random.pick(depths),
      type: Number(type),
      interlaced: random.oneIn(2),
    };
    const damage = (bytes: Uint8Array) => {
      if (!random.oneIn(5)) return bytes;
      if (random.oneIn(3)) return bytes.slice(0, random.below(bytes.length));
      return bytes.map((byte) => random.oneIn(bytes.length) ? random.below(256) : byte);
    };
    // Damage inside a chunk comes before its checksum, so that it reaches the later stages.
    const bytes = damage(await randomPng(random, kind, damage));
    try {
      const { width, height, data } = await Picture.fromPng(bytes);
      assertEquals(data.length, width * height * 4);
      read++;
    } catch (error) {
      assert(/^Cannot read (the|a) PNG/.test((error as Error).message), `seed ${seed}: ${error}`);
      refused++;
    }
  }
  assert(refused > 100 && read > 100, `${refused} refused, ${read} read`);
});
