#!/usr/bin/env node
// Times small operations on lpcc and on each dialect's own C driver, in turns, to find those that lpcc is slower in.
import { cDriver, DIALECTS, lpccAs, pathOf, readOptions, readRows, runMudlib, stop, summarise } from "./drivers.mjs";

const USAGE = `npm run bench:operations -- [--ldmud BINARY] [--fluffos BINARY] [--only REGEX] [--rounds N] [--port N]
--only is matched against "DIALECT FAMILY.NAME".`;
const FOLDERS = [pathOf("mudlib"), pathOf("operations")];

const options = readOptions(USAGE, { rounds: "1" });
const familyOf = ([name]) => name.split(".")[0];

/** Each family has a process of its own, since some change the state of the whole world. */
function measure(contender, rows) {
  const files = { "ops/counts.tsv": rows.map((row) => `${row.join("\t")}\n`).join("") };
  const word = familyOf(rows[0]);
  const { results, lastWords } = runMudlib(contender, { folders: FOLDERS, files, word, port: options.port });
  return rows.map(([name]) => results.get(name) ?? stop(`${lastWords}\n${name} on ${contender.label}: no result`));
}

/** For each row, the least time of each contender. */
function compare(contenders, rows) {
  const rounds = Array.from({ length: Number(options.rounds) }, () => contenders.map((one) => measure(one, rows)));
  return rows.map(([name], row) => {
    const checksums = new Set(rounds.flat().map((run) => run[row].checksum));
    if (checksums.size > 1)
      stop(`${name} as ${contenders[0].dialect}: the checksums differ: ${[...checksums].join(", ")}`);
    return contenders.map((_, index) => Math.min(...rounds.map((runs) => runs[index][row].milliseconds)));
  });
}

const counts = readRows(pathOf("operations/ops/counts.tsv"));
const given = DIALECTS.filter((dialect) => options[dialect]);
const summaries = [];
console.log(["dialect", "CPU ms", ...(given.length > 0 ? ["C driver", "lpcc", "speed-up"] : ["lpcc"])].join("\t"));
for (const dialect of given.length > 0 ? given : DIALECTS) {
  const contenders = [...(options[dialect] ? [cDriver(dialect, options[dialect])] : []), lpccAs(dialect)];
  const column = DIALECTS.indexOf(dialect) + 1;
  const rows = counts.filter((row) => row[column] !== "-" && new RegExp(options.only).test(`${dialect} ${row[0]}`));
  const speedUps = new Map();
  for (const family of new Set(rows.map(familyOf))) {
    const members = rows.filter((row) => familyOf(row) === family);
    for (const [index, times] of compare(contenders, members).entries()) {
      const [name] = members[index];
      if (times.length > 1) speedUps.set(name, times[0] / times[1]);
      console.log([dialect, name, ...times, speedUps.get(name)?.toFixed(2) ?? ""].join("\t"));
    }
  }
  if (speedUps.size > 0) summaries.push(`Speed-up over ${dialect}: ${summarise(speedUps)}`);
}
for (const summary of summaries) console.log(summary);
