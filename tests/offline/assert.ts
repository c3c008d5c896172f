// The few functions of @std/assert that the tests use, for machines that cannot reach JSR.

import node from "node:assert/strict";

// deno-lint-ignore no-explicit-any
type ErrorClass<E extends Error> = abstract new (...args: any[]) => E;

export function assert(expr: unknown, msg = ""): asserts expr {
  node.ok(expr, msg || "Expected a truthy value");
}

export function assertEquals<T>(actual: T, expected: T, msg?: string): void {
  try {
    node.deepEqual(actual, expected);
  } catch (error) {
    // Node would show the message in place of the difference; @std/assert shows both.
    throw msg ? new Error(`${msg}\n${(error as Error).message}`) : error;
  }
}

export function assertMatch(actual: string, expected: RegExp, msg?: string): void {
  assert(expected.test(actual), msg ?? `Expected ${JSON.stringify(actual)} to match ${expected}`);
}

export function assertStringIncludes(actual: string, expected: string, msg?: string): void {
  assert(
    actual.includes(expected),
    msg ?? `Expected ${JSON.stringify(actual)} to contain ${JSON.stringify(expected)}`,
  );
}

function checked<E extends Error>(error: unknown, type: ErrorClass<E>, msgIncludes = ""): E {
  assert(error instanceof type, `Expected a ${type.name}, but got ${error}`);
  assertStringIncludes(error.message, msgIncludes);
  return error;
}

export function assertThrows<E extends Error = Error>(
  fn: () => unknown,
  type: ErrorClass<E>,
  msgIncludes?: string,
): E {
  try {
    fn();
  } catch (error) {
    return checked(error, type, msgIncludes);
  }
  throw new Error("Expected the function to throw");
}

export function assertRejects<E extends Error = Error>(
  fn: () => PromiseLike<unknown>,
  type: ErrorClass<E>,
  msgIncludes?: string,
): Promise<E> {
  return Promise.resolve(fn()).then(
    () => Promise.reject(new Error("Expected the function to reject")),
    (error) => checked(error, type, msgIncludes),
  );
}
