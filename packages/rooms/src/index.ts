export * from "./inventory.ts";
export * from "./present.ts";
export * from "./rooms.ts";
