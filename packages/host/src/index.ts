export * from "./codecs.ts";
export * from "./databases.ts";
export * from "./errors.ts";
export type * from "./files.ts";
export type * from "./host.ts";
export * from "./network.ts";
export * from "./paths.ts";
export * from "./seeded-random.ts";
export * from "./sql-text.ts";
