import { EvalClock, World } from "@lpcc/runtime";
import type { LdmudDriver } from "../create-driver.ts";
import { parseCommand, scanFormat } from "../efuns/text/index.ts";
import { callDepthOf, worldLimits } from "../limits/limits.ts";
import { MemoryWatch } from "../limits/memory-watch.ts";
import { semantics } from "../semantics/semantics.ts";

/** The world, with its questions routed to the parts of the driver. */
export function createWorld(driver: LdmudDriver): World {
  const world = new World({
    semantics,
    limits: worldLimits(driver.settings.limits, callDepthOf(driver.settings.profile)),
    clock: new EvalClock(driver.host.clock),
    costUnit: "ticks",
    heap: driver.host.process,
    memoryPolicy: new MemoryWatch(driver),
    hooks: {
      loadObject: (name) => driver.loadObject(name),
      efun: (name, counted) => driver.efuns.guard(name, counted),
      findSimulEfun: (name) => driver.simulEfuns.providerOf(name),
      onError: (report) => driver.errors.report(report),
      warn: (message) => driver.errors.warn(message),
      macroValue: (name) => driver.macros.valueOf(name),
      operatorClosure: (name, owner) => driver.lambdas.operatorClosure(name, owner),
      danglingCall: (args) => driver.master.callDangling(args),
      format: (format, args) => driver.formatter.format(format, args),
      scanFormat: (input, format, count, targets) => scanFormat(driver, input, format, count, targets),
      parseCommand: (command, where, pattern, targets) => parseCommand(driver, command, where, pattern, targets),
    },
  });
  world.now = driver.bootTime;
  return world;
}
