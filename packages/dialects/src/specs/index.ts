// The vocabulary of the specs. It needs no generated code, so the generator can use it too.
export * from "./condition.ts";
export * from "./format.ts";
export * from "./signature.ts";
