export * from "./once.ts";
export * from "./paths.ts";
