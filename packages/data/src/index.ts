// What the data efuns of both dialects are built from.
export * from "./bcrypt.ts";
export * from "./bits.ts";
export * from "./calendar.ts";
export * from "./collections.ts";
export * from "./numbers.ts";
export { sortPlainValues } from "./plain-sorting.ts";
export * from "./repeated-calls.ts";
export * from "./sorting.ts";
export * from "./strings.ts";
export * from "./time-format.ts";
