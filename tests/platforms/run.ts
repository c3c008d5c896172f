// Runs the short suite under other Denos, which come from npm: `run.ts [2.2.15 ... arm64 too-old stand-ins]`.

import { ROOT } from "../support/pty.ts";

const NEWEST = "2.9.6";
const TOO_OLD = "2.1.10";
const TARGETS = ["too-old", "stand-ins", "2.2.15", "2.5.7", "2.8.3", NEWEST, "arm64"];
const ENTRIES = Object.values<string>(
  JSON.parse(Deno.readTextFileSync(`${ROOT}deno.json`)).exports,
);

function outputOf(command: string, args: string[], cwd = ROOT): string {
  const { success, stdout } = new Deno.Command(command, { args, cwd, stderr: "inherit" })
    .outputSync();
  if (!success) throw new Error(`Cannot run ${command} ${args.join(" ")}`);
  return new TextDecoder().decode(stdout).trim();
}

function passes(command: string, args: string[], env: Record<string, string> = {}): boolean {
  const options = { args, env, cwd: ROOT, stdout: "inherit", stderr: "inherit" } as const;
  return new Deno.Command(command, options).outputSync().success;
}

function denoOf(version: string): string {
  return outputOf("npx", ["-y", `deno@${version}`, "eval", "console.log(Deno.execPath())"]);
}

function emulatedDeno(): string[] {
  const folder = `${ROOT}.build/arm64-${NEWEST}`;
  Deno.mkdirSync(folder, { recursive: true });
  if (![...Deno.readDirSync(folder)].some(({ name }) => name === "package")) {
    const archive = outputOf("npm", ["pack", "-s", `@deno/linux-arm64-glibc@${NEWEST}`], folder);
    outputOf("tar", ["xzf", archive], folder);
    Deno.chmodSync(`${folder}/package/deno`, 0o755);
  }
  return ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu", `${folder}/package/deno`];
}

function passesTests(file: string, env: Record<string, string> = {}): boolean {
  const flags = ["-A", "--no-check", "--import-map", "tests/offline/import_map.json"];
  return passes(Deno.execPath(), ["test", ...flags, `tests/platforms/${file}`], env);
}

function passesSuite(deno: string[], env: Record<string, string>): boolean {
  return passesTests("deno_test.ts", { DENO_UNDER_TEST: deno.join("\n"), ...env });
}

/** Each entry point must answer with one line that names the Deno to get. */
function isRefused(deno: string): boolean {
  return ENTRIES.every((entry) => {
    const options = {
      args: ["run", "-q", "--no-config", entry],
      cwd: ROOT,
      env: { NO_COLOR: "1" },
    };
    const said = new TextDecoder().decode(new Deno.Command(deno, options).outputSync().stderr);
    console.log(`${entry}: ${said.trim()}`);
    return /^[^\n]*needs Deno 2\.2 or later[^\n]*\n$/.test(said);
  });
}

function check(target: string): boolean {
  if (target === "too-old") return isRefused(denoOf(TOO_OLD));
  if (target === "stand-ins") return passesTests("stand_ins_test.ts");
  if (target === "arm64") return passesSuite(emulatedDeno(), { PATIENCE_MS: "180000" });
  const deno = denoOf(target);
  const typeChecks = passes(deno, ["check", "-q", ...ENTRIES, "examples"]);
  return passesSuite([deno], { EVERY_SETTING: "1" }) && typeChecks;
}

const failed = (Deno.args.length > 0 ? Deno.args : TARGETS).filter((target) => {
  console.log(`\n== ${target}`);
  return !check(target);
});
if (failed.length > 0) {
  console.error(`\nFailed: ${failed.join(", ")}`);
  Deno.exit(1);
}
