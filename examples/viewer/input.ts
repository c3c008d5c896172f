/** The viewer's arguments, and the bytes that they name. */

import { decoderFor } from "./document.ts";
import { GUIDE } from "./guide.ts";

export const MAX_BYTES = 500_000_000;
const USAGE = `Usage: viewer [--encoding NAME] [FILE]

Shows a file, or what is piped in, with its colours. With neither it shows the glasstty guide.

  --encoding NAME  Reads the text as utf-16le, koi8-r, shift_jis or the like, or as binary.
  --help           Prints this. In the viewer, F1 lists the keys.`;

export interface Input {
  title: string;
  /** The encoding that the user asked for. */
  encoding?: string;
  /** A file comes as one chunk, and a pipe as it is written. */
  chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
}

export function fail(message: string): never {
  // A file's name is users' text too.
  console.error(`viewer: ${message.replace(/\p{Cc}/gu, "?")}`);
  Deno.exit(1);
}

export function openInput(args: string[]): Input {
  const paths: string[] = [];
  let encoding: string | undefined;
  const rest = [...args];
  while (rest.length > 0) {
    const arg = rest.shift()!;
    if (arg === "--help" || arg === "-h") {
      console.log(USAGE);
      Deno.exit(0);
    } else if (arg === "--encoding") encoding = checked(rest.shift());
    else if (arg.startsWith("--encoding=")) encoding = checked(arg.slice("--encoding=".length));
    else if (arg === "--") paths.push(...rest.splice(0));
    else if (/^-./.test(arg)) fail(`unknown option ${arg}: try --help`);
    else paths.push(arg);
  }
  if (paths.length > 1) fail("give one file at most");

  const [path] = paths;
  if (path && path !== "-") return { title: path, encoding, chunks: chunksOf(path) };
  if (!Deno.stdin.isTerminal()) return { title: "(pipe)", encoding, chunks: Deno.stdin.readable };
  if (path) fail("standard input is the terminal: pipe something in");
  return { title: "The glasstty guide", chunks: [new TextEncoder().encode(GUIDE)] };
}

function checked(encoding: string = ""): string {
  try {
    decoderFor(encoding);
    return encoding;
  } catch {
    fail(`unknown encoding "${encoding}": use a name such as utf-16le, latin2 or shift_jis`);
  }
}

function chunksOf(path: string): Input["chunks"] {
  try {
    // `deno task` moves to the project's folder, and says in INIT_CWD where the user was.
    const { state } = Deno.permissions.querySync({ name: "env", variable: "INIT_CWD" });
    const folder = state === "granted" && Deno.env.get("INIT_CWD");
    if (folder) Deno.chdir(folder);

    const { isFile, isDirectory, size } = Deno.statSync(path);
    if (size > MAX_BYTES) throw new Error("it is larger than 500 MB");
    return isFile || isDirectory ? [Deno.readFileSync(path)] : Deno.openSync(path).readable;
  } catch (error) {
    fail(`cannot open ${path}: ${(error as Error).message.replace(/ \(os error.*/s, "")}`);
  }
}
