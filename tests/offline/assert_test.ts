import node from "node:assert/strict";
import {
  assert,
  assertEquals,
  assertMatch,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "./assert.ts";

const fail = (): never => {
  throw new RangeError("too far");
};

Deno.test("each adapted assertion can fail", async () => {
  node.throws(() => assert(0));
  node.throws(() => assertEquals({ a: [1] }, { a: [2] }));
  node.throws(() => assertEquals<unknown>(1, "1", "a note"), /a note/);
  node.throws(() => assertMatch("abc", /x/));
  node.throws(() => assertStringIncludes("abc", "x"));
  node.throws(() => assertThrows(() => {}, Error));
  node.throws(() => assertThrows(fail, TypeError));
  node.throws(() => assertThrows(fail, RangeError, "too near"));
  await node.rejects(() => assertRejects(() => Promise.resolve(), Error));
  await node.rejects(() => assertRejects(() => Promise.resolve().then(fail), TypeError));
  await node.rejects(() => assertRejects(() => Promise.resolve().then(fail), Error, "too near"));
});

Deno.test("the throwing assertions give the error back", async () => {
  node.equal(assertThrows(fail, RangeError, "far").message, "too far");
  node.equal(
    (await assertRejects(() => Promise.resolve().then(fail), RangeError)).message,
    "too far",
  );
});
