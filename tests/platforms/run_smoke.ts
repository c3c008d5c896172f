// Runs a command in a real terminal, a new console on Windows and tmux elsewhere, and passes if it
// writes "ok" to the file that is added as its last argument: `run_smoke.ts deno run -A smoke.ts`.

const PATIENCE_MS = 120_000;
const folder = Deno.makeTempDirSync();
const resultFile = `${folder}/result`;
const command = [...Deno.args, resultFile];
const tmux = ["tmux", "-u", "-S", `${folder}/socket`, "-f", "/dev/null"];
const isWindows = Deno.build.os === "windows";
const [launcher, ...args] = isWindows
  ? ["cmd", "/c", "start", "/wait", ...command]
  : [...tmux, "new-session", "-d", "-c", Deno.cwd(), ...command];

await new Deno.Command(launcher, { args }).spawn().status;
let result = "";
const deadline = performance.now() + PATIENCE_MS;
while (result === "" && performance.now() < deadline) {
  await new Promise((resolve) => setTimeout(resolve, 100));
  result = await Deno.readTextFile(resultFile).catch(() => "");
}

Deno.removeSync(folder, { recursive: true });
console.log(`${Deno.args.join(" ")}: ${result || "no result"}`);
Deno.exit(result === "ok" ? 0 : 1);
