// The vocabulary of the specs. It needs no generated code, so the generator can use it too.
export type { DialectName } from "../profile.ts";
export * from "./condition.ts";
export * from "./driver-tables.ts";
export * from "./format.ts";
export * from "./signature.ts";
