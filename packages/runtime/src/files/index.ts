export * from "./contents.ts";
export * from "./efuns.ts";
export * from "./gate.ts";
export * from "./listing.ts";
export * from "./paths.ts";
export * from "./pieces.ts";
