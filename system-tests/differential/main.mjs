// Compares lpcc with a C driver on seeded random cases.
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { compare } from "./comparison.mjs";
import { StartFailure } from "./drivers.mjs";
import { efunSuite } from "./efuns/suite.mjs";
import { historySuite, sweepSuite } from "./histories/suite.mjs";
import { mappingSuite } from "./mappings/suite.mjs";
import { programSuite } from "./programs/suite.mjs";

/** Each suite has an option of its name, which says how many of its cases to run. */
const SUITES = {
  programs: programSuite,
  mappings: mappingSuite,
  histories: historySuite,
  sweeps: sweepSuite,
  efuns: efunSuite,
};

const USAGE = `Usage: node system-tests/differential/main.mjs ldmud|fluffos DRIVER [options]
  --programs N  compare N random programs
  --mappings N  compare the order of keys after N random series of operations (FluffOS only)
  --efuns N     compare N calls of efuns
  --only REGEX  call only the efuns whose name matches
  --histories N compare N random histories of a small world
  --sweeps N    the same, around the resets and clean-ups that FluffOS makes after five minutes
  --first N     the number of the first case, which is also its seed (default 0)
  --batch N     cases per start of a driver
  --port N      the first of two free ports for the drivers to open (default 4000)
  --show N      print the source of case N of the chosen suite, and run nothing`;

function fail(message) {
  console.error(message);
  process.exit(2);
}

function readArguments() {
  const names = [...Object.keys(SUITES), "first", "batch", "port", "show", "only"];
  const options = Object.fromEntries(names.map((name) => [name, { type: "string" }]));
  try {
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const [dialect, driver] = positionals;
    const { only, ...counts } = values;
    const numbers = Object.fromEntries(Object.entries(counts).map(([name, value]) => [name, Number(value)]));
    const areCounts = Object.values(numbers).every((number) => Number.isInteger(number) && number >= 0);
    if (!["ldmud", "fluffos"].includes(dialect) || !driver || !areCounts || numbers.batch === 0) fail(USAGE);
    return { dialect, driver: resolve(driver), first: 0, port: 4000, only: only && new RegExp(only), ...numbers };
  } catch (error) {
    return fail(`${error.message}\n${USAGE}`);
  }
}

const settings = readArguments();
const chosen = Object.keys(SUITES).filter((name) => name in settings);
if (chosen.length === 0) fail(USAGE);
try {
  for (const name of chosen) {
    const suite = await SUITES[name](settings.dialect, settings);
    if ("show" in settings) console.log(suite.caseOf(settings.show).source);
    else if (!(await compare({ ...settings, suite, count: settings[name] }))) process.exitCode = 1;
  }
} catch (error) {
  if (!(error instanceof StartFailure)) throw error;
  fail(error.message);
}
