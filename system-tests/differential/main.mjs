// Runs random well-typed programs on lpcc and on a C driver, and reports where they first differ.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { MARK, writeMudlib } from "./mudlib.mjs";

const USAGE = `Usage: node system-tests/differential/main.mjs ldmud|fluffos DRIVER [options]
  --programs N  how many programs to compare (default 1000)
  --first N     the number of the first one, which is also its seed (default 0)
  --batch N     programs per start of a driver (default 500)
  --port N      a free port for the drivers to open (default 4000)`;
const LPCC = fileURLToPath(new URL("../../scripts/lpcc.js", import.meta.url));
const BATCH_TIMEOUT_MS = 600_000;

function fail(message) {
  console.error(message);
  process.exit(2);
}

function readArguments() {
  const defaults = { programs: "1000", first: "0", batch: "500", port: "4000" };
  const options = Object.fromEntries(
    Object.entries(defaults).map(([name, value]) => [name, { type: "string", default: value }]),
  );
  try {
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const [dialect, driver] = positionals;
    const numbers = Object.fromEntries(Object.entries(values).map(([name, value]) => [name, Number(value)]));
    const areCounts = Object.values(numbers).every((number) => Number.isInteger(number) && number >= 0);
    if (!["ldmud", "fluffos"].includes(dialect) || !driver || !areCounts || numbers.batch === 0) fail(USAGE);
    return { dialect, driver: resolve(driver), ...numbers };
  } catch (error) {
    return fail(`${error.message}\n${USAGE}`);
  }
}

/** What each program noted, by its number. A crash leaves the later programs out. */
function notesOf([command, ...args], cwd) {
  const run = spawnSync(command, args, { cwd, encoding: "latin1", maxBuffer: 2 ** 28, timeout: BATCH_TIMEOUT_MS });
  const notes = new Map();
  let current = [];
  for (const line of (run.stdout ?? "").split("\n").filter((line) => line.startsWith(MARK))) {
    const text = line.slice(MARK.length);
    if (text.startsWith("program ")) {
      current = [];
      notes.set(Number(text.slice("program ".length)), current);
    } else current.push(text);
  }
  if (notes.size === 0) fail(`${command} ran no program in ${cwd}:\n${run.error?.message ?? run.stderr + run.stdout}`);
  return notes;
}

function describeDifference(file, expected, actual = []) {
  const position = [...expected, undefined].findIndex((note, index) => note !== actual[index]);
  if (position < 0) return undefined;
  const source = readFileSync(file, "utf8").split("\n");
  const notes = [expected[position], actual[position]];
  const lines = new Set(notes.map((note) => Number.parseInt(note, 10)).filter((line) => line > 0));
  return [
    `${file}, note ${position + 1} (a line number and a value)`,
    `  driver: ${notes[0] ?? "nothing"}`,
    `  lpcc:   ${notes[1] ?? "nothing"}`,
    ...[...lines].map((line) => `  ${line} | ${source[line - 1]}`),
  ].join("\n");
}

const { dialect, driver, programs, first, batch, port } = readArguments();
const totals = { compared: 0, notes: 0, refused: 0, different: 0, crashed: 0 };
for (let start = first; start < first + programs; ) {
  const folder = mkdtempSync(join(tmpdir(), "lpcc-differential-"));
  let last = Math.min(start + batch, first + programs) - 1;
  const args = writeMudlib(folder, dialect, start, last, port);
  const expected = notesOf([driver, ...args], folder);
  const actual = notesOf(
    [process.execPath, LPCC, "run", "--offline", "--out-dir", join(folder, "dist"), ...args],
    folder,
  );
  if (!expected.has(last)) {
    last = Math.max(...expected.keys());
    expected.delete(last);
    totals.crashed++;
    console.log(`The C driver did not survive program ${last}.`);
  }
  const differences = [...expected].flatMap(
    ([number, notes]) => describeDifference(join(folder, `p${number}.c`), notes, actual.get(number)) ?? [],
  );
  for (const difference of differences) console.log(difference);
  if (differences.length === 0) rmSync(folder, { recursive: true });
  for (const notes of expected.values()) {
    totals.notes += notes.length;
    if (notes[0] === "0 refused") totals.refused++;
  }
  totals.compared += expected.size;
  totals.different += differences.length;
  start = last + 1;
}
console.log(
  `${totals.different} of ${totals.compared} programs differ, over ${totals.notes} values. ` +
    `The C driver refused ${totals.refused} of them, and crashed on ${totals.crashed} more.`,
);
process.exitCode = totals.different === 0 ? 0 : 1;
