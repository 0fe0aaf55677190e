#!/usr/bin/env node
// Times the workloads on lpcc and on the C drivers, in turns, and prints lpcc's speed-up over the faster driver.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { speedUpChart } from "./chart.mjs";

const USAGE =
  "npm run bench -- [--ldmud BINARY] [--fluffos BINARY] [--only REGEX] [--rounds N] [--port N] [--chart FILE.svg]";
const MUDLIB = fileURLToPath(new URL("mudlib", import.meta.url));
const LPCC = [process.execPath, fileURLToPath(new URL("../scripts/lpcc.js", import.meta.url)), "run", "--offline"];
const LDMUD_FLAGS = `-M master -N -e -u-1 --hostname localhost --hostaddr 127.0.0.1 --no-wizlist-file --access-file none
  --access-log none -E 2000000000 --max-array 1000000 --max-mapping 1000000 --max-mapping-keys 1000000
  --hard-malloc-limit unlimited`.split(/\s+/);

function stop(message) {
  console.error(message);
  process.exit(1);
}

function readOptions() {
  const text = (fallback) => ({ type: "string", default: fallback });
  const options = {
    ldmud: text(""),
    fluffos: text(""),
    only: text(""),
    rounds: text("3"),
    port: text("4000"),
    chart: text(""),
  };
  try {
    return parseArgs({ options }).values;
  } catch (error) {
    return stop(`${error.message}\nUsage: ${USAGE}`);
  }
}

/** The CPU time of one workload in a fresh process, on a scratch copy of the mudlib. */
function measure({ label, dialect, command }, name, checksum, port) {
  const folder = mkdtempSync(join(tmpdir(), "lpcc-bench-"));
  cpSync(MUDLIB, folder, { recursive: true });
  const config = join(folder, "config.cfg");
  writeFileSync(config, readFileSync(config, "utf8").replace(/port number : \d+/, `port number : ${port}`));
  const flags = dialect === "ldmud" ? ["-m", folder, ...LDMUD_FLAGS, "-f", name, port] : ["config.cfg", `-f${name}`];
  const [program, ...words] = [...command, ...flags];
  const { stdout, stderr, error } = spawnSync(program, words, { cwd: folder, encoding: "utf8", timeout: 120_000 });
  rmSync(folder, { recursive: true });
  const [, got, milliseconds] = /^@@ \w+ (\d+) (\d+)/m.exec(stdout ?? "") ?? [];
  if (got !== checksum)
    stop(`${error?.message ?? stderr.slice(-500)}\n${name} on ${label}: checksum ${got}, not ${checksum}`);
  return Math.max(1, Number(milliseconds));
}

const options = readOptions();
const dialects = ["ldmud", "fluffos"];
const drivers = dialects
  .filter((dialect) => options[dialect])
  .map((dialect) => ({ label: dialect, dialect, command: [resolve(options[dialect])] }));
const contenders = [...drivers, ...dialects.map((dialect) => ({ label: `lpcc/${dialect}`, dialect, command: LPCC }))];
const workloads = readFileSync(join(MUDLIB, "checksums.tsv"), "utf8")
  .split("\n")
  .filter((line) => line && !line.startsWith("#") && new RegExp(options.only).test(line.split("\t")[0]))
  .map((line) => line.split("\t"));

const speedUps = new Map();
console.log(
  ["CPU ms", ...contenders.map(({ label }) => label), ...(drivers.length > 0 ? ["speed-up"] : [])].join("\t"),
);
for (const [name, checksum] of workloads) {
  const best = contenders.map(() => Number.POSITIVE_INFINITY);
  for (let round = 0; round < Number(options.rounds); round++) {
    contenders.forEach((contender, index) => {
      best[index] = Math.min(best[index], measure(contender, name, checksum, options.port));
    });
  }
  if (drivers.length > 0)
    speedUps.set(name, Math.min(...best.slice(0, drivers.length)) / Math.max(...best.slice(drivers.length)));
  console.log([name, ...best, speedUps.get(name)?.toFixed(2) ?? ""].join("\t"));
}
if (speedUps.size > 0) {
  const ratios = [...speedUps.values()];
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  console.log(
    `Speed-up over the faster C driver: geometric mean ${mean.toFixed(2)}, lowest ${Math.min(...ratios).toFixed(2)}`,
  );
  if (options.chart) writeFileSync(options.chart, speedUpChart(speedUps));
}
