/** Requests by name, from a module of `REQ_*` constants. */

import { E_NO_MATCH } from "./constants.ts";

type Requests = Readonly<Record<string, number>>;

const PREFIX = "REQ_";

/** Returns a request's name without its prefix, or `null`. */
export function requestName(requests: Requests, request: number): string | null {
  const name = Object.keys(requests).find((name) => requests[name] === request);
  return name?.slice(PREFIX.length) ?? null;
}

/** Returns the request with a name, in either case and without its prefix, or `E_NO_MATCH`. */
export function requestByName(requests: Requests, name: string | null): number {
  return requests[PREFIX + String(name).toUpperCase()] ?? E_NO_MATCH;
}
