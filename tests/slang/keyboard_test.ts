// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
import { assert, assertEquals } from "@std/assert";
import * as sl from "../../lib/slang/mod.ts";
import { PTY, testWith } from "../support/oracles.ts";
import { capture, onPty } from "./harness.ts";

Deno.test("getkey gives bytes, and then an error at the end of the input", async () => {
  const { notes } = await capture(async (sl, { note }) => {
    note(await sl.SLang_getkey(), await sl.SLang_input_pending(0));
    sl.SLang_init_tty(-1, 0, 0);
    note(await sl.SLang_input_pending(100) > 0);
    note(await Promise.all(Array.from({ length: 7 }, () => sl.SLang_getkey())));
    note(await sl.SLang_input_pending(100));
  }, { input: "aé\x1b[A" });
  const error = sl.SLANG_GETKEY_ERROR;
  assertEquals(notes, [error, -1, true, [0x61, 0xc3, 0xa9, 0x1b, 0x5b, 0x41, error], -1]);
});

Deno.test("SLkp_getkey decodes keys, also one whose first byte was put back", async () => {
  const keys = [
    ["\x1b[B", sl.SL_KEY_DOWN],
    ["\x1b[15~", sl.SL_KEY_F(5)],
    ["\x1b[1;2P", sl.SL_KEY_F(13)],
    ["\x1b[1;5A", sl.SL_KEY_ERR],
    ["\x1b[1;5C", 0x1000],
    ["\x18", 0x1001],
    ["é", 0xc3, 0xa9],
    ["\x1bx", 0x1b, 0x78],
    ["\x1b\x1b[A", 0x1b, sl.SL_KEY_UP],
    ["\x1b", 0x1b],
  ];
  const codes = keys.flatMap(([, ...codes]) => codes);
  const { notes } = await capture(async (sl, { data: count, note }) => {
    sl.SLang_init_tty(-1, 0, 0);
    sl.SLkp_init();
    sl.SLkp_define_keysym("^[[1;5C", 0x1000);
    sl.SLkp_define_keysym("^x", 0x1001);
    sl.SLang_ungetkey(await sl.SLang_getkey());
    while (count-- > 0) note(await sl.SLkp_getkey());
  }, { input: keys.map(([bytes]) => bytes).join(""), data: codes.length });
  assertEquals(notes, codes);
});

testWith(["libslang2", "ncurses-term"], "keys get the codes that libslang gives them", async () => {
  const plain = ["a", " ", "-", "\t", "\r", "\n", "\x01", "\x7f", "\x1b[A"];
  const sequences = (text) => text.split(" ").map((rest) => `\x1b${rest}`);
  const terminals = {
    "xterm-256color": [
      "\b",
      ...sequences("OD OH OF [2~ [3~ [5~ [6~ OP OS [15~ [24~ OM Ow Oy Oq Os"),
    ],
    "linux": sequences("[1~ [4~ [[A [[E [G [21~"),
    "rxvt": sequences("[7~ [8~ [11~ Ou"),
  };
  for (const [TERM, own] of Object.entries(terminals)) {
    const data = [...plain, ...own], input = data.join("");
    const [ours, theirs] = await Promise.all(
      ["ours", "libslang"].map((library) =>
        capture(async (sl, { data, note }) => {
          sl.SLtt_get_terminfo();
          sl.SLang_init_tty?.(-1, 0, 0);
          sl.SLkp_init();
          for (const key of data) {
            sl.SLang_buffer_keystring?.(key, key.length);
            note([key, await sl.SLkp_getkey()]);
          }
        }, { library, data, input: library === "ours" ? input : "", env: { TERM } })
      ),
    );
    assertEquals(ours.notes, theirs.notes, TERM);
  }
});

for (const flags of [["-A"], ["--allow-env", "--allow-read"]]) {
  testWith(PTY, `the line works without a screen, under ${flags.join(" ")}`, async () => {
    await using pty = onPty(async (sl) => {
      sl.SLang_init_tty(-1, 0, 0);
      console.log("idle", await sl.SLang_input_pending(-1));
      for (let count = 0; count < 3; count++) console.log("key", await sl.SLang_getkey());
      sl.SLang_reset_tty();
    }, { flags, env: { NO_COLOR: "1" } });
    await pty.until("idle 0");
    pty.send("a\x1a\x1c");
    assertEquals((await pty.exited()).code, 0);
    assertEquals(pty.screen.lines().slice(0, 4), ["idle 0", "key 97", "key 26", "key 28"]);
    assertEquals(pty.modes(), pty.modesBefore);
  });
}

testWith(PTY, "the abort character interrupts, and Ctrl-C is then a key", async () => {
  await using pty = onPty(async (sl, { print }) => {
    sl.SLang_init_tty(7, 0, 0);
    for (print("ready\n");;) print(`key ${await sl.SLang_getkey()}\n`);
  });
  await pty.until("ready");
  pty.send("\x03");
  await pty.until("key 3");
  pty.send("\x07");
  assertEquals((await pty.exited()).signal, "SIGINT");
  assertEquals(pty.modes(), pty.modesBefore);
});

testWith(PTY, "Ctrl-Z is not a key once it may suspend, and input can be flushed", async () => {
  await using pty = onPty(async (sl, { print }) => {
    sl.SLang_init_tty(-1, 0, 0);
    sl.SLtty_set_suspend_state(1);
    print("ready\n");
    await sl.SLang_input_pending(300);
    sl.SLang_flush_input();
    print("flushed\n");
    print(`key ${await sl.SLang_getkey()}\n`);
  });
  await pty.until("ready");
  pty.send("abc");
  await pty.until("flushed");
  // With no shell to resume it, the program goes on.
  pty.send("\x1az");
  await pty.until("key 122");
});

testWith(PTY, "the line and the screen are given back separately, in either order", async () => {
  for (const first of ["SLang_reset_tty", "SLsmg_reset_smg"]) {
    await using pty = onPty(async (sl, { print }) => {
      sl.SLang_init_tty(-1, 0, 0);
      sl.SLsmg_init_smg();
      sl[Deno.env.get("FIRST")]();
      print("half\n");
      await sl.SLang_getkey();
      sl.SLang_reset_tty();
      sl.SLsmg_reset_smg();
      print(`got ${prompt("line?")}\n`);
    }, { env: { FIRST: first } });
    await pty.until("half");
    assert(pty.modes() !== pty.modesBefore);
    assertEquals(pty.screen.modes.get(1049), first === "SLang_reset_tty");
    pty.send("a");
    await pty.until("line?");
    pty.send("all of it\r");
    await pty.until("got all of it");
    await pty.exited();
    assertEquals(pty.modes(), pty.modesBefore);
  }
});

testWith(PTY, "a defined key may be several keystrokes, typed at any pace", async () => {
  await using pty = onPty(async (sl, { print }) => {
    sl.SLang_init_tty(-1, 0, 0);
    sl.SLkp_define_keysym("^Xab", 0x1000);
    print("ready\n");
    await sl.SLang_input_pending(300);
    print("begun\n");
    while (true) print(`${await sl.SLkp_getkey()} `);
  });
  await pty.until("ready");
  pty.send("\x18");
  await pty.until("begun");
  pty.send("ab\x18ac");
  await pty.until("4096 24 97 99");
});

Deno.test("a paste arrives byte for byte, with its brackets, and can be put back whole", async () => {
  const input = `\x1b[200~${"é\x1b]x".repeat(20_000)}\x1b[201~`;
  const { notes } = await capture(async (sl, { note }) => {
    sl.SLang_init_tty(-1, 0, 0);
    const bytes = [];
    while (await sl.SLang_input_pending(100) > 0) bytes.push(await sl.SLang_getkey());
    note(new TextDecoder().decode(Uint8Array.from(bytes)));
    for (const byte of bytes.toReversed()) sl.SLang_ungetkey(byte);
    note(await sl.SLang_input_pending(0) === bytes.length, await sl.SLang_getkey());
  }, { input });
  assertEquals(notes, [input, true, 0x1b]);
});

Deno.test("the answer to a program's own query arrives as bytes", async () => {
  const input = "\x1b[?62;22c";
  const { notes } = await capture(async (sl, { note }) => {
    sl.SLang_init_tty(-1, 0, 0);
    while (await sl.SLang_input_pending(100) > 0) note(await sl.SLang_getkey());
  }, { input });
  assertEquals(String.fromCharCode(...notes), input);
});
