// npm's `prepare` step. Beyond building dist/, it repairs what `npm install -g git+...` gets wrong.
import { execFileSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, readdirSync, realpathSync, renameSync, unlinkSync } from "node:fs";
import { join } from "node:path";

const { env } = process;

/** -g leaks into npm's temporary clone, which then gets no dependencies. */
function installDependencies() {
  const flags = ["--global=false", "--location=project", `--prefix=${process.cwd()}`, "--include=dev"];
  execFileSync(process.execPath, [env.npm_execpath, "ci", ...flags, "--ignore-scripts"], { stdio: ["ignore", 2, 2] });
}

/** npm links the global package to that clone, and is about to delete the clone. */
function undoGlobalLink() {
  const packages = join(env.npm_config_global_prefix, process.platform === "win32" ? "" : "lib", "node_modules");
  const link = join(packages, "lpcc");
  if (!lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink() || realpathSync(link) !== realpathSync(".")) return;
  unlinkSync(link);
  const previous = readdirSync(packages).find((name) => name.startsWith(".lpcc-"));
  if (previous) renameSync(join(packages, previous), link);
  else mkdirSync(link);
}

if (!existsSync("node_modules/peggy")) installDependencies();
// These are the steps of `npm run build`. An installation runs them once, so it has no use for turbo's cache.
for (const step of ["generate", "stdlib", "dist"]) await import(`./${step}.mjs`);
if (env._PACOTE_NO_PREPARE_ && env.npm_config_global === "true") undoGlobalLink();
