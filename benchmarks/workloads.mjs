#!/usr/bin/env node
// Times the workloads on lpcc and on the C drivers, in turns, and prints lpcc's speed-up over the faster driver.
import { writeFileSync } from "node:fs";
import { speedUpChart } from "./chart.mjs";
import { cDriver, DIALECTS, lpccAs, pathOf, readOptions, readRows, runMudlib, stop, summarise } from "./drivers.mjs";

const USAGE =
  "npm run bench -- [--ldmud BINARY] [--fluffos BINARY] [--only REGEX] [--rounds N] [--port N] [--chart FILE.svg]";

/** The CPU time of one workload in a fresh process. */
function measure(contender, name, checksum, port) {
  const { results, lastWords } = runMudlib(contender, { folders: [pathOf("mudlib")], word: name, port });
  const got = results.get(name)?.checksum;
  if (got !== checksum) stop(`${lastWords}\n${name} on ${contender.label}: checksum ${got}, not ${checksum}`);
  return results.get(name).milliseconds;
}

const options = readOptions(USAGE, { chart: "" });
const drivers = DIALECTS.filter((dialect) => options[dialect]).map((dialect) => cDriver(dialect, options[dialect]));
const contenders = [...drivers, ...DIALECTS.map(lpccAs)];
const workloads = readRows(pathOf("mudlib/checksums.tsv")).filter(([name]) => new RegExp(options.only).test(name));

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
  console.log(`Speed-up over the faster C driver: ${summarise(speedUps)}`);
  if (options.chart) writeFileSync(options.chart, speedUpChart(speedUps));
}
