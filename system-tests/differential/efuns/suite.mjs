// Calls of every efun, with values of the types that its spec declares.
import { readdirSync, readFileSync } from "node:fs";
import { masterOf } from "../mudlib.mjs";
import { Random } from "../random.mjs";
import { chooseArguments, writeCall } from "./call.mjs";
import { hintsOf } from "./hints.mjs";
import { knownKindOf } from "./known-kinds.mjs";
import { isLeftOut } from "./left-out.mjs";
import { readEfuns } from "./spec.mjs";

const LPC_FOLDER = new URL("lpc/", import.meta.url);
const RECENT_TIME = new RegExp(`\\b${String(Date.now()).slice(0, 5)}\\d{5}\\b`, "g");

/** An efun gets more turns the more ways there are to call it. */
function turnsOf({ name, overloads: [{ parameters, rest }] }) {
  return name === "sprintf" ? 40 : 1 + parameters.length ** 2 + (rest ? 2 : 0);
}

/** @returns {Promise<import("../comparison.mjs").Suite>} */
export async function efunSuite(dialect, { only }) {
  const efuns = (await readEfuns(dialect)).filter((efun) => !isLeftOut(efun) && (!only || only.test(efun.name)));
  const schedule = efuns.flatMap((efun) => Array(turnsOf(efun)).fill(efun));
  const hints = hintsOf(dialect);
  const { "runner.h": runner, ...files } = Object.fromEntries(
    readdirSync(LPC_FOLDER).map((name) => [name, readFileSync(new URL(name, LPC_FOLDER), "utf8")]),
  );
  return {
    noun: "call",
    batch: 1500,
    sharedFiles: { ...files, "master.c": masterOf(dialect, runner) },
    // Clones are numbered through the life of a driver, so their numbers depend on earlier cases.
    tidy: (note) => note.replace(/(thing|spare|case\d+)#\d+/g, "$1#").replace(RECENT_TIME, "NOW"),
    caseOf(number) {
      const random = new Random(number);
      const efun = schedule[number % schedule.length];
      const args = chooseArguments(random, dialect, efun, hints.get(efun.name));
      const written = args.map(({ value, isReference }) => (isReference ? "&" : "") + value);
      return {
        source: writeCall(random, efun, args),
        explain: () => `${efun.name}(${written.join(", ")})`,
        knownKind: (expected, actual) =>
          knownKindOf(dialect, { name: efun.name, args, expected: expected.join("\n"), actual: actual.join("\n") }),
      };
    },
  };
}
