export { FluffosDriver } from "./driver.ts";
export { BootError } from "./lifecycle.ts";
export * from "./settings/index.ts";
