export * from "./program-loader.ts";
export * from "./rulings.ts";
