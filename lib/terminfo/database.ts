/** Finds a terminal's description in the system's database, in ncurses' order. */

import {
  checkSize,
  corruption,
  type Description,
  parseDescription,
  TerminfoError,
} from "./description.ts";
import { decodeBase64, decodeHex } from "../runtime/bytes.ts";
import { environmentVariable, isGranted } from "../runtime/environment.ts";

const SYSTEM_FOLDERS = [
  "/etc/terminfo",
  "/lib/terminfo",
  "/usr/share/terminfo",
  "/usr/lib/terminfo",
  "/usr/local/share/terminfo",
  "/usr/local/share/site-terminfo",
  "/usr/local/lib/terminfo",
  "/opt/homebrew/opt/ncurses/share/terminfo",
  "/usr/local/opt/ncurses/share/terminfo",
  "/opt/local/share/terminfo",
  "/usr/pkg/share/terminfo",
  "/usr/share/misc/terminfo",
];
const MAX_NAME_LENGTH = 255;

/** A description and where it came from. */
export interface Found {
  description: Description;
  source: string;
  /** Damaged files that the search passed over. */
  skipped: TerminfoError[];
}

/** Returns the places to search, in order: folders, or a `hex:` or `b64:` description itself. */
export function searchPath(): string[] {
  const home = environmentVariable("HOME");
  // A colon also separates the list, so the encoded forms are matched first.
  const listed = environmentVariable("TERMINFO_DIRS")?.match(/(?:(?:hex|b64):)?[^:]*:?/g) ?? [];
  const places = [
    environmentVariable("TERMINFO"),
    home && `${home}/.terminfo`,
    ...listed.map((entry) => entry.replace(/:$/, "") || SYSTEM_FOLDERS[0]),
    ...SYSTEM_FOLDERS,
  ];
  return [...new Set(places)].filter((place): place is string => !!place);
}

/** Searches `places` for `name`. Throws a {@linkcode TerminfoError} if none has a sound copy. */
export function findDescription(name: string, places: readonly string[]): Found {
  const quoted = JSON.stringify(name.slice(0, MAX_NAME_LENGTH));
  if (!isFileName(name)) throw new TerminfoError("unknown", `${quoted} is not a terminal's name`);

  const skipped: TerminfoError[] = [];
  for (const place of places) {
    try {
      const found = isEncoded(place) ? decode(place, name) : readFrom(place, name);
      if (found) return { ...found, skipped };
    } catch (error) {
      if (!(error instanceof TerminfoError)) throw error;
      skipped.push(error);
    }
  }

  if (skipped.length > 0) throw skipped[0];
  if (places.some((place) => isEncoded(place) || statOf(place)?.isDirectory)) {
    const isBarred = places.some((path) => !isEncoded(path) && !isGranted({ name: "read", path }));
    const where = isBarred ? " in the folders that --allow-read opens" : "";
    throw new TerminfoError(
      "unknown",
      `The terminfo database has no terminal named ${quoted}${where}`,
    );
  }
  throw new TerminfoError(
    "no-database",
    `Cannot look up ${quoted}: there is no terminfo database, or no --allow-read for it`,
  );
}

function isFileName(name: string): boolean {
  return name.length <= MAX_NAME_LENGTH && /^[^./\\\0][^/\\\0]*$/.test(name) &&
    !name.includes("..");
}

function isEncoded(place: string): boolean {
  return place.startsWith("hex:") || place.startsWith("b64:");
}

function decode(place: string, name: string): Omit<Found, "skipped"> | undefined {
  const source = `the environment (${place.slice(0, 4)})`;
  const digits = place.slice(4);
  let bytes: Uint8Array;
  try {
    bytes = place.startsWith("hex:")
      ? decodeHex(digits)
      : decodeBase64(digits.replaceAll("-", "+").replaceAll("_", "/"));
  } catch {
    throw corruption(source, "it holds a character that is not a digit of its encoding");
  }
  const description = parseDescription(bytes, source);
  return description.names.split("|").includes(name) ? { description, source } : undefined;
}

function readFrom(folder: string, name: string): Omit<Found, "skipped"> | undefined {
  // macOS names the subfolders in hex, because its file system ignores case.
  for (const subfolder of [name[0], name.charCodeAt(0).toString(16).padStart(2, "0")]) {
    const source = `${folder}/${subfolder}/${name}`;
    // A pipe or a device would block or never end.
    const info = statOf(source);
    if (!info?.isFile) continue;
    checkSize(info.size, source);
    // The files of /proc claim to be empty, and some of them block too.
    const bytes = info.size > 0 ? contentsOf(source) : new Uint8Array(0);
    if (bytes) return { description: parseDescription(bytes, source), source };
  }
}

function statOf(path: string): Deno.FileInfo | undefined {
  try {
    return isGranted({ name: "read", path }) ? Deno.statSync(path) : undefined;
  } catch {
    return undefined;
  }
}

function contentsOf(path: string): Uint8Array | undefined {
  try {
    return Deno.readFileSync(path);
  } catch {
    return undefined;
  }
}
