// The constants of the driver's headers, its hooks and the names of its applies.
export * from "../generated/fluffos/constants.ts";
export * from "./version-traits.ts";
