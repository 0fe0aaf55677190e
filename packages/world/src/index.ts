export { type AssemblyOptions, assemble, type DriverMaker, driverMaker } from "./assemble.ts";
export { type Failure, guardedCall, placesOf } from "./guarded-call.ts";
export { assembleInMemory, type MemoryWorld, type MemoryWorldOptions, type WorldPlatform } from "./in-memory.ts";
export { machineOf } from "./machine.ts";
