import { assertEquals, assertMatch } from "@std/assert";
import { Scratch } from "../support/files.ts";
import { PTY, testWith } from "../support/oracles.ts";
import { denoRun, Pty } from "../support/pty.ts";

function example(name: string, env?: Record<string, string>, args?: string[]) {
  const pty = Pty.run(denoRun(`examples/${name}.ts`, args), { env });
  return Object.assign(pty, {
    press: (keys: string, goal: string | RegExp) => (pty.send(keys), pty.until(goal)),
  });
}

testWith(
  [...PTY, "git"],
  "the history browser shows the selected commit's diff in colour",
  async () => {
    using scratch = new Scratch();
    const env = {
      GIT_DIR: `${scratch.path}/.git`,
      GIT_WORK_TREE: scratch.path,
      GIT_CONFIG_GLOBAL: "/dev/null",
    };
    const git = (...args: string[]) =>
      new Deno.Command("git", {
        args: ["-c", "user.name=Tester", "-c", "user.email=test@example.org", ...args],
        env,
        cwd: scratch.path,
      }).outputSync();
    git("init");
    for (const word of ["first", "世界"]) {
      scratch.file("note", `${word}\n`);
      git("add", "note");
      git("commit", "-m", `Say ${word}`);
    }

    await using pty = example("git_log", env);
    await pty.until(/History \(2\)[^]*Tester +Say 世界[^]*Changes[^]*│ {4}Say 世界/);
    await pty.press("j", /│ {4}Say first/);
    await pty.press("\r\x1bOF", "│+first");
    const row = pty.screen.lines().findIndex((line) => line.startsWith("│+first"));
    assertEquals(pty.screen.cell(row, 2).fg, 2);
    pty.send("q");
    assertEquals((await pty.exited()).code, 0);

    await using graph = example("git_log", env, ["--graph", "--stat"]);
    await graph.until(/History \(2\)[^]*\* Say 世界.*\n.*\* Say first[^]*│ {4}Say 世界/);
    await using oneline = example("git_log", env, ["--oneline"]);
    assertEquals((await oneline.exited()).code, 1);
    assertEquals(oneline.screen.text().trim(), "Leave out --oneline, --format and their like");
  },
);

testWith(
  PTY,
  "the settings form refuses bad values, asks before leaving, and prints good ones",
  async () => {
    await using pty = example("settings");
    await pty.until("db.example.org");
    await pty.press("\x13", /Give a host name[^]*Use 8 characters/);
    await pty.press("db\t00", "Use 1 to 65535");
    await pty.press("\x1b", "Leave without saving?");
    await pty.press("\t\r\x7f\x7f\rhunter22\t \t\x1bOCx\tone\rtwo", /•{8}[^]*\[ \] Encrypt[^]*two/);
    pty.send("\t\r");
    assertEquals((await pty.exited()).code, 0);
    assertEquals(JSON.parse(pty.screen.text()), {
      host: "db",
      port: 5432,
      tls: false,
      level: "error",
      notes: "one\ntwo",
    });
  },
);

testWith(PTY, "the process monitor sorts, and logs what starts and ends", async () => {
  using scratch = new Scratch();
  const list = (text: string) =>
    Deno.renameSync(scratch.file("next", text), `${scratch.path}/list`);
  list("  1  0.5 4096 init\n 20 12.0 1024 busy --loop\n");
  Deno.chmodSync(scratch.file("ps", `#!/bin/sh\nexec cat '${scratch.path}/list'\n`), 0o755);

  await using pty = example("processes", { PATH: `${scratch.path}:${Deno.env.get("PATH")}` });
  await pty.until(/CPU %▼.*\n.* 20 +12\.0 +1 +busy --loop.*\n.* init/);
  await pty.press("sS", /MB▼.*\n.* init.*\n.* busy/);
  list("  1  0.5 4096 init\n 21  3.0 9000 fresh\n");
  await pty.until(/MB▼.*\n.* fresh[^]*started 21 fresh.*\n.*ended +20 busy/);
  pty.send("q");
  assertEquals((await pty.exited()).code, 0);
});

testWith(PTY, "the process monitor says in one line that there is no ps", async () => {
  using scratch = new Scratch();
  const script = denoRun("examples/processes.ts");
  const { code, stderr } = await new Deno.Command(script[0], {
    args: script.slice(1),
    env: { PATH: scratch.path },
  }).output();
  assertEquals(code, 1);
  assertMatch(new TextDecoder().decode(stderr), /^Cannot list the processes with ps: .*\n$/);
});

testWith(PTY, "the gallery's pages work, with a dialog and the help", async () => {
  await using pty = example("gallery");
  await pty.until(/Mercury[^]*▸ 360 .* Row 1 /);
  await pty.press("\t\t\t\x1bOC", /▾ 360.*\n.* 2 .*\n.*▸ 180/);
  await pty.press("\t\x1bOF", "Row 10000000");
  await pty.press("\t\x1bOC", /Type here[^]*GET \/planets|GET \/planets.*Type here/);
  await pty.press("\x1bOC\tAda\t\t\t\t\r", "Hello, Ada!");
  await pty.press("\r\t\x1bOC", /Copying █[^]*Working/);
  await pty.press("?", "─ Help ─");
  pty.send("xq");
  assertEquals((await pty.exited()).code, 0);
});
