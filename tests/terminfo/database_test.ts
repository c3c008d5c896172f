import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { Terminfo, TerminfoError } from "../../lib/curses/terminfo_entry.ts";
import { searchPath } from "../../lib/terminfo/database.ts";
import { TINFO, tinfo } from "../support/libtinfo.ts";
import { testWith } from "../support/oracles.ts";
import { cleanEnvironment, compiled, folderOf, runScript } from "./support.ts";

/** A description that tells where it was put. */
const marked = (mark: string, names = "probe|a probe") => compiled(names, { u0: mark });

testWith(TINFO, "the search goes in libtinfo's order", () => {
  const places = ["variable", "home/.terminfo", "first", "second"];
  using root = folderOf(
    Object.fromEntries(places.map((at) => [`${at}/v/vt100`, marked(at, "vt100")])),
  );
  using _ = cleanEnvironment({
    TERMINFO: `${root.path}/variable`,
    HOME: `${root.path}/home`,
    TERMINFO_DIRS: `${root.path}/first:${root.path}/missing::${root.path}/second`,
  });
  for (const place of [...places, undefined]) {
    tinfo.setupterm("vt100", 1);
    assertEquals([Terminfo.load("vt100").string("u0"), tinfo.tigetstr("u0") ?? undefined], [
      place,
      place,
    ]);
    if (place) Deno.removeSync(`${root.path}/${place}/v/vt100`);
  }
});

Deno.test("the usual folders of Linux, macOS, Homebrew and the BSDs come last", () => {
  using _ = cleanEnvironment({ TERMINFO: "/mine" });
  const [first, ...rest] = searchPath();
  assertEquals(first, "/mine");
  for (
    const prefix of [
      "/etc",
      "/lib",
      "/usr/share",
      "/opt/homebrew/opt/ncurses/share",
      "/usr/local/share",
      "/usr/pkg/share",
    ]
  ) {
    assert(rest.includes(`${prefix}/terminfo`), prefix);
  }
});

testWith(TINFO, "TERMINFO may hold the description itself, for its own names only", () => {
  const bytes = marked("\xfb\xff\xfe\xfb\xff", "probe|alias|a probe");
  const forms = [
    `hex:${bytes.toHex()}`,
    `hex:${bytes.toHex().toUpperCase()}`,
    `b64:${bytes.toBase64()}`,
    `b64:${bytes.toBase64({ alphabet: "base64url" })}`,
  ];
  for (const TERMINFO of forms) {
    using _ = cleanEnvironment({ TERMINFO });
    tinfo.setupterm("alias", 1);
    assertEquals(Terminfo.load("alias").string("u0"), "\xfb\xff\xfe\xfb\xff");
    assertEquals(tinfo.tigetstr("u0"), "\xfb\xff\xfe\xfb\xff");
    assertEquals(Terminfo.load("vt100").name, "vt100");
  }
});

Deno.test("bad digits in TERMINFO are reported", () => {
  for (const TERMINFO of ["hex:1a0z", "b64:*"]) {
    using _ = cleanEnvironment({ TERMINFO });
    assertThrows(
      () => Terminfo.load("probe"),
      TerminfoError,
      `(${TERMINFO.slice(0, 4)}): it holds a`,
    );
  }
});

Deno.test("a damaged file is named with its fault, and the search goes on", () => {
  const whole = marked("whole");
  const changed = (at: number, byte: number) => whole.with(at, byte);
  const faults: [Uint8Array | string, string][] = [
    ["", "it is cut short in the header"],
    ["probe|source text,\n\tam,\n", "it does not start with terminfo's magic number"],
    [whole.subarray(0, 15), "it is cut short in the names"],
    [whole.subarray(0, 99), "it is cut short in the string offsets"],
    [whole.subarray(0, -1), "it is cut short in the string table"],
    [changed(3, 0x80), "the header holds a negative size"],
    [changed(whole.length - 1, 0x21), "a string at offset 0 does not end within its table"],
    [Uint8Array.of(...whole, 0, 1, 0), "it is cut short in the extended header"],
    [Uint8Array.of(...whole, ...new Uint8Array(32768)), "it is larger than 32768 bytes"],
  ];
  for (const [contents, fault] of faults) {
    using root = folderOf({ "bad/p/probe": contents, "good/p/probe": whole });
    const folders = [`${root.path}/bad`, `${root.path}/good`];
    const message = `${root.path}/bad/p/probe: ${fault}`;
    const load = (count: number) => Terminfo.load("probe", { folders: folders.slice(0, count) });
    assertEquals(assertThrows(() => load(1), TerminfoError, message).fault, "corrupt");
    assertEquals(load(2).string("u0"), "whole");
    assertStringIncludes(load(2).skipped[0].message, message);
  }
});

Deno.test("a built-in description stands in for a damaged file of its name, and says so", () => {
  using root = folderOf({ "x/xterm": "junk" });
  const { source, skipped } = Terminfo.load("xterm", { folders: [root.path] });
  assertEquals(source, "built-in");
  assertStringIncludes(skipped[0].message, `${root.path}/x/xterm`);
});

Deno.test("a huge file, a folder and a pipe are not read", () => {
  using root = folderOf({ "h/huge": "", "f/folder/file": "" });
  Deno.truncateSync(`${root.path}/h/huge`, 2 ** 36);
  new Deno.Command("mkfifo", { args: [`${root.path}/f/fifo`] }).outputSync();
  const load = (name: string) => () => Terminfo.load(name, { folders: [root.path] });
  assertThrows(load("huge"), TerminfoError, "larger than 32768 bytes");
  for (const name of ["folder", "fifo"]) {
    assertThrows(load(name), TerminfoError, "no terminal named");
  }
});

Deno.test("a name never leaves the database", () => {
  using root = folderOf({ "db/p/probe": marked("inside"), "outside": marked("outside") });
  const names = [
    "../outside",
    "p/../../outside",
    `${root.path}/outside`,
    "p/probe",
    "..",
    ".",
    "",
    "p\\..\\x",
    "p\0",
    "p".repeat(5000),
  ];
  for (const name of names) {
    const load = () => Terminfo.load(name, { folders: [`${root.path}/db`] });
    assertEquals(assertThrows(load, TerminfoError, "is not a terminal's name").fault, "unknown");
  }
});

Deno.test("a missing database is told from a missing terminal", () => {
  using empty = folderOf({});
  const fault = (folder: string) =>
    assertThrows(() => Terminfo.load("probe", { folders: [folder] }), TerminfoError, '"probe"')
      .fault;
  assertEquals([fault(empty.path), fault(`${empty.path}/none`)], ["unknown", "no-database"]);
});

Deno.test("a search that permissions cut short says so", () => {
  using empty = folderOf({});
  const script = `import { Terminfo } from "ROOT/lib/terminfo/terminfo.ts"; Terminfo.load("wy50");`;
  const output = runScript(["--allow-env", `--allow-read=${empty.path}`], script, {
    TERMINFO: empty.path,
  });
  assertStringIncludes(output, '"wy50" in the folders that --allow-read opens');
});

Deno.test("bytes above 127 are read as they are, from any offset of a buffer", () => {
  const high = String.fromCharCode(...Array.from({ length: 128 }, (_, index) => 128 + index));
  assertEquals(Terminfo.parse(Uint8Array.of(0, ...marked(high)).subarray(1)).string("u0"), high);
});
