import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { MemoryStore } from "@lpcc/loader";
import { createMemoryWorld } from "./worlds.ts";

function filesUnder(root) {
  const entries = readdirSync(root, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = entries.map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(paths.map((path) => [relative(root, path), readFileSync(path)]));
}

const markedLines = (text) => text.split(/\r?\n/).filter((line) => line.startsWith("@@ "));

/** One test for each `cases/NAME.out` in a mudlib: lpcc must print what the C driver printed. */
export function testRecordedCases(mudlib, optionsFor) {
  const files = filesUnder(fileURLToPath(mudlib));
  const names = Object.keys(files).flatMap((path) => /^cases\/(.*)\.out$/.exec(path)?.[1] ?? []);
  const store = new MemoryStore();

  test.each(names)("%s prints what the C driver printed", (name) => {
    const { driver, host } = createMemoryWorld({ files, store, ...optionsFor(name) });
    driver.start();
    // The slowest cases wait for a sweep, which comes after five minutes.
    for (let minute = 0; minute < 6 && host.process.exitStatus === undefined; minute++) host.clock.advance(60_000);
    expect(markedLines(host.process.output)).toEqual(markedLines(files[`cases/${name}.out`].toString()));
    expect(host.process.exitStatus).toBe(0);
  });
}
