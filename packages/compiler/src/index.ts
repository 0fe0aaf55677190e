export type * from "./check/host.ts";
export * from "./compile.ts";
