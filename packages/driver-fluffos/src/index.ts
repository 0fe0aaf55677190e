export { FluffosDriver } from "./driver.ts";
export * from "./settings/index.ts";
