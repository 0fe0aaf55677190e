export * from "./format.ts";
export * from "./lpc-type.ts";
export * from "./relations.ts";
