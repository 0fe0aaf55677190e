export type * from "./check/host.ts";
export * from "./compile.ts";
export type { CoverageCounters } from "./lower/module-context.ts";
