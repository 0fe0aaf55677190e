// What a compiled module and the runtime agree on.

export type { CatchOptions } from "./calls.ts";
export type { Anchor, Bounds } from "./containers.ts";
export type * from "./runtime.ts";
export type * from "./runtime-types.ts";

/** The key of the function that assigns a program's variables. No LPC function can have it. */
export const INITIALIZER = "#initializer";

/** The key of the one function in a module that was compiled from a lone expression or block. */
export const FRAGMENT = "#fragment";

/** How far below zero the fuel may fall before a function stops to take more. Until then, that is left to a loop. */
export const FUEL_OVERDRAFT = 9999;
