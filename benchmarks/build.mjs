// Measures `lpcc build` on a copy of any mudlib: cold, unchanged, after one edit, and with more files.
// Usage: build.mjs FOLDER [--rounds N] [--times N] [--against COMMAND] [-- BUILD FLAGS]
//   --times N          also build N times the files, by copying the mudlib into folders of itself
//   --against COMMAND  also time this shell command in the copy, such as a C driver that loads every file
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { REPORT_USAGE } from "./usage.mjs";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: "string", default: "3" }, times: { type: "string" }, against: { type: "string" } },
});
const [folder, ...buildFlags] = positionals;
if (!folder) {
  console.error("usage: build.mjs FOLDER [--rounds N] [--times N] [--against COMMAND] [-- BUILD FLAGS]");
  process.exit(2);
}

const LPCC = fileURLToPath(new URL("../scripts/lpcc.js", import.meta.url));

const scratch = mkdtempSync(join(tmpdir(), "lpcc-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
const [copy, out] = ["copy", "out"].map((name) => join(scratch, name));
const copying = { recursive: true, verbatimSymlinks: true, preserveTimestamps: true };
cpSync(folder, copy, { ...copying, filter: (path) => !path.endsWith("/.git") });

function timed(command, args, options) {
  const started = performance.now();
  const result = spawnSync(command, args, { cwd: copy, encoding: "utf8", maxBuffer: 1 << 30, ...options });
  return { ...result, seconds: (performance.now() - started) / 1000 };
}

function build() {
  const args = ["--import", REPORT_USAGE, LPCC, "build", ".", "-o", out, "--format", "json", ...buildFlags];
  const { status, stdout, stderr, output, seconds } = timed(process.execPath, args, { stdio: Array(4).fill("pipe") });
  if (status !== 0 && status !== 1) throw new Error(stderr);
  const { programs } = JSON.parse(stdout);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(output[3]);
  const compiled = programs.filter(({ cached }) => !cached).length;
  const root = join(copy, /mudlib in (.*?), master/.exec(stderr)[1]);
  return { seconds, cpu: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024, programs, compiled, root };
}

function coldBuild() {
  rmSync(out, { recursive: true, force: true });
  return build();
}

const fastest = (measure) =>
  Array.from({ length: Number(values.rounds) }, measure).sort((a, b) => a.seconds - b.seconds)[0];

function show(label, { seconds, cpu, megabytes, compiled, programs }, remark = "") {
  const figures = `${seconds.toFixed(2)} s, ${cpu.toFixed(2)} s CPU, ${megabytes.toFixed(0)} MB`;
  console.log(`${label.padEnd(12)} ${figures}, ${compiled} of ${programs.length} compiled${remark && `; ${remark}`}`);
}

function digestOf(tree) {
  const hash = createHash("sha1");
  const entries = readdirSync(tree, { recursive: true, withFileTypes: true });
  const paths = entries.map((entry) => [join(entry.parentPath, entry.name), entry.isFile()]);
  for (const [path, isFile] of paths.sort()) hash.update(path).update(isFile ? readFileSync(path) : "");
  return hash.digest("hex");
}

/** Adds a statement to one function of the program that most others inherit directly. */
function editBaseClass({ root }) {
  const heirs = new Map();
  // The pack holds each program's record as JSON.
  for (const [, parents] of readFileSync(join(out, ".lpcc/modules.pack"), "utf8").matchAll(/"parents":(\[.*?\])/g)) {
    for (const parent of JSON.parse(parents)) heirs.set(parent, (heirs.get(parent) ?? 0) + 1);
  }
  for (const [path, count] of [...heirs].sort((a, b) => b[1] - a[1])) {
    const source = readFileSync(join(root, path), "latin1");
    const edited = source.replace(/;(?=\s*\n\s*return\b)/, "; this_object();");
    writeFileSync(join(root, path), edited, "latin1");
    if (edited !== source) return `/${path} has ${count} direct heirs`;
  }
  throw new Error("no base class to edit");
}

const before = digestOf(copy);
const cold = fastest(coldBuild);
show("cold", cold);
const unchanged = fastest(build);
show("unchanged", unchanged, `${(unchanged.seconds / cold.seconds).toFixed(2)} of cold`);
console.log(`the mudlib   ${digestOf(copy) === before ? "is as it was" : "HAS CHANGED"}`);
const edit = editBaseClass(cold);
show("one edit", build(), edit);

if (values.against) {
  const { seconds } = fastest(() => timed(values.against, [], { shell: true, stdio: "ignore" }));
  console.log(
    `the command  ${seconds.toFixed(2)} s; a cold build takes ${(cold.seconds / seconds).toFixed(2)} times that`,
  );
}

if (values.times) {
  const original = join(scratch, "original");
  cpSync(cold.root, original, copying);
  for (let number = 2; number <= Number(values.times); number++)
    cpSync(original, join(cold.root, `copy${number}`), copying);
  const large = coldBuild();
  show(`${values.times} times`, large, `${(large.seconds / cold.seconds).toFixed(1)} times the time`);
}
