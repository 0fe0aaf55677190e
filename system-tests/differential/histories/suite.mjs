// Random histories of a small world, which try what a driver does around objects, timers and errors.
// A history is a script that one fixed mudlib acts out, so hundreds of them share a process and the same real seconds.
import { readdirSync, readFileSync } from "node:fs";
import { MARK } from "../mudlib.mjs";
import { knownKind } from "./known-kinds.mjs";
import { generateScript, SECONDS_OF_STEPS } from "./script.mjs";

const MUDLIB = new URL("mudlib/", import.meta.url);

/** FluffOS resets and cleans up objects every five minutes, whatever its config says. */
const SECONDS_TO_FLUFFOS_SWEEP = 300;

/** These times leave nothing to chance. */
const LDMUD_OPTIONS = "--alarm-time 1 --heart-interval 1 --reset-time 2 --cleanup-time 2".split(" ");
const FLUFFOS_CONFIG =
  "time to reset : 2\nrandomized resets : 0\ntime to clean up : 2\ncall_out(0) nest level : 1000000\n";

function createSuite(dialect, { firstSecond, config, batch }) {
  const settings = { MARK: `"${MARK}"`, FIRST_SECOND: firstSecond, LAST_SECOND: firstSecond + SECONDS_OF_STEPS + 3 };
  const defines = Object.entries(settings).map(([name, value]) => `#define ${name} ${value}\n`);
  const files = readdirSync(MUDLIB).map((name) => [name, readFileSync(new URL(name, MUDLIB), "utf8")]);
  return {
    noun: "history",
    plural: "histories",
    batch,
    notesOfContext: 8,
    nodeOptions: ["--import", new URL("virtual-clock.mjs", import.meta.url).href],
    options: LDMUD_OPTIONS,
    config: FLUFFOS_CONFIG + config,
    sharedFiles: { ...Object.fromEntries(files), "settings.h": defines.join("") },
    caseOf(number) {
      // The master reads the script from these comments, which cost nothing to compile.
      const script = generateScript(number).map((line) => `// ${line}\n`);
      return {
        source: `${script.join("")}inherit "/actor";\n`,
        files: { [`heir${number}.c`]: `inherit "/case${number}";\n#include "/heir.h"\n` },
        explain: () => undefined,
        knownKind: (expected, actual) => knownKind(dialect, expected, actual),
      };
    },
  };
}

/** @returns {import("../comparison.mjs").Suite} */
export const historySuite = (dialect) =>
  createSuite(dialect, { firstSecond: 2, config: "lazy resets : 1\n", batch: 100 });

/** The same histories, timed so that FluffOS's first sweep falls among their steps. */
export const sweepSuite = (dialect) =>
  createSuite(dialect, { firstSecond: SECONDS_TO_FLUFFOS_SWEEP - 4, config: "", batch: 1000 });
