// What the benchmarks that run a small mudlib of their own have in common.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

export const DIALECTS = ["ldmud", "fluffos"];

export const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));

const LPCC = [process.execPath, pathOf("../scripts/lpcc.js"), "run", "--offline"];
const LDMUD_FLAGS = `-M master -N -e -u-1 --hostname localhost --hostaddr 127.0.0.1 --no-wizlist-file --access-file none
  --access-log none -E 2000000000 --max-array 1000000 --max-mapping 1000000 --max-mapping-keys 1000000
  --hard-malloc-limit unlimited`.split(/\s+/);

export function stop(message) {
  console.error(message);
  process.exit(1);
}

/** `more` holds the script's own options, with their defaults. */
export function readOptions(usage, more) {
  const defaults = { ldmud: "", fluffos: "", only: "", rounds: "3", port: "4000", ...more };
  const options = Object.entries(defaults).map(([name, value]) => [name, { type: "string", default: value }]);
  try {
    return parseArgs({ options: Object.fromEntries(options) }).values;
  } catch (error) {
    return stop(`${error.message}\nUsage: ${usage}`);
  }
}

export const lpccAs = (dialect) => ({ label: `lpcc/${dialect}`, dialect, command: LPCC });

export const cDriver = (dialect, binary) => ({ label: dialect, dialect, command: [resolve(binary)] });

/** The cells of each line of a table, without its comments. */
export function readRows(path) {
  const lines = readFileSync(path, "utf8").split("\n");
  return lines.filter((line) => line && !line.startsWith("#")).map((line) => line.split("\t"));
}

/**
 * Boots a scratch copy of `folders`, laid one over the other and then `files`, and hands `word` to its master.
 * That prints `@@ NAME CHECKSUM MILLISECONDS` for each thing that it times.
 */
export function runMudlib({ dialect, command }, { folders, files = {}, word, port }) {
  const copy = mkdtempSync(join(tmpdir(), "lpcc-bench-"));
  for (const folder of folders) cpSync(folder, copy, { recursive: true });
  const config = readFileSync(join(copy, "config.cfg"), "utf8").replace(/port number : \d+/, `port number : ${port}`);
  for (const [name, text] of Object.entries({ ...files, "config.cfg": config })) writeFileSync(join(copy, name), text);
  const flags = dialect === "ldmud" ? ["-m", copy, ...LDMUD_FLAGS, "-f", word, port] : ["config.cfg", `-f${word}`];
  const [program, ...words] = [...command, ...flags];
  const { stdout, stderr, error } = spawnSync(program, words, { cwd: copy, encoding: "utf8", timeout: 300_000 });
  rmSync(copy, { recursive: true });
  const results = new Map();
  for (const [, name, checksum, time] of (stdout ?? "").matchAll(/^@@ (\S+) (\d+) (\d+)/gm)) {
    results.set(name, { checksum, milliseconds: Math.max(1, Number(time)) });
  }
  return { results, lastWords: error?.message ?? (stdout + stderr).slice(-1000) };
}

/** Of a Map from a name to its speed-up. */
export function summarise(speedUps) {
  const ratios = [...speedUps.values()];
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  const [name, lowest] = [...speedUps].reduce((a, b) => (b[1] < a[1] ? b : a));
  const slower = ratios.filter((ratio) => ratio < 1).length;
  return `geometric mean ${mean.toFixed(2)}, lowest ${lowest.toFixed(2)} (${name}), ${slower} of ${ratios.length} under 1`;
}
