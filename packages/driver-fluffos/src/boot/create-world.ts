import { fail, type Limits, World } from "@lpcc/runtime";
import type { FluffosDriver } from "../create-driver.ts";
import { parseCommand, scanFormat } from "../efuns/text/index.ts";
import { reportError } from "../errors/report.ts";
import { createSemantics } from "../semantics/semantics.ts";

export function limitsOf({ config, settings }: FluffosDriver): Limits {
  return {
    evalCost: config.maxEvalCost,
    // The C driver sizes its stack when it is built, and disregards `maximum call depth`.
    callDepth: Math.max(Number(settings.profile.options.CFG_MAX_CALL_DEPTH) || 0, config.maxCallDepth),
    arraySize: config.maxArraySize,
    mappingKeys: config.maxMappingSize,
    mappingSize: Number.POSITIVE_INFINITY,
    stringLength: config.maxStringLength,
    bytesLength: config.maxBufferSize,
  };
}

export function createWorld(driver: FluffosDriver): World {
  const world = new World({
    semantics: createSemantics({ oldRangeBehavior: driver.config.oldRangeBehavior !== 0 }),
    limits: limitsOf(driver),
    clock: driver.evalClock,
    costUnit: "microseconds",
    heap: driver.host.process,
    memoryPolicy: {
      whenLow: () => driver.log.write("Memory is running low. The game will shut down if its use keeps growing.\n"),
      whenFull: () => driver.lifecycle.crash("Out of memory"),
    },
    hooks: {
      loadObject: (name) => driver.objects.loadVisible(name) ?? fail(`call_other() couldn't find object '${name}'.`),
      loadIfPresent: (name) => driver.objects.loadVisible(name),
      efun: (name, counted) => driver.efuns.guard(name, counted),
      findSimulEfun: () => driver.simulEfuns ?? undefined,
      onError: (report) => reportError(driver, report),
      warn: (message) => driver.log.write(`Warning: ${message}\n`),
      macroValue: (name) => driver.rulings.macroValue(name),
      format: (format, args) => driver.formatter.format(format, args),
      scanFormat: (input, format, targetCount) => scanFormat(driver, input, format, targetCount),
      parseCommand: (command, where, pattern) => parseCommand(driver, command, where, pattern),
    },
  });
  world.defersOldestFirst = driver.config.reverseDefer !== 0;
  return world;
}
