import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { MemoryStore } from "@lpcc/loader";
import { createMemoryWorld } from "../support/worlds.ts";

const LDMUD_FLAGS = ["-N", "-e", "-u-1", "--no-wizlist-file", "--access-file", "none", "--access-log", "none"];

const SETTINGS = {
  ldmud: (name) => ({ driverArguments: [...LDMUD_FLAGS, "-f", name] }),
  fluffos: (name) => ({ config: "config.cfg", driverArguments: [`-f${name}`] }),
};

function filesUnder(root) {
  const entries = readdirSync(root, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = entries.map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(paths.map((path) => [relative(root, path), readFileSync(path)]));
}

const markedLines = (text) => text.split(/\r?\n/).filter((line) => line.startsWith("@@ "));

describe.each(["ldmud", "fluffos"])("%s prints what its C driver printed", (dialect) => {
  const files = filesUnder(new URL(dialect, import.meta.url).pathname);
  const names = Object.keys(files).flatMap((path) => /^cases\/(.*)\.out$/.exec(path)?.[1] ?? []);
  const store = new MemoryStore();

  test.each(names)("%s", (name) => {
    const { driver, host } = createMemoryWorld({ dialect, files, store, ...SETTINGS[dialect](name) });
    driver.start();
    host.clock.advance(30_000);
    expect(markedLines(host.process.output)).toEqual(markedLines(files[`cases/${name}.out`].toString()));
    expect(host.process.exitStatus).toBe(0);
  });
});
