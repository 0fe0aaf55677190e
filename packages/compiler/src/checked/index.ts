export type * from "./expressions.ts";
export type * from "./program.ts";
export type * from "./statements.ts";
