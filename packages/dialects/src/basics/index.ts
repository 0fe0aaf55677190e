export * from "./ascii.ts";
export * from "./once.ts";
export * from "./paths.ts";
