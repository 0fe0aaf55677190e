export { LdmudDriver } from "./driver.ts";
export * from "./settings/index.ts";
