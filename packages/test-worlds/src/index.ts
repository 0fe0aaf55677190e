export * from "./cases.ts";
export * from "./game.ts";
export * from "./lpc.ts";
export * from "./mud.ts";
export * from "./worlds.ts";
