export * from "./certificate.ts";
export { freePort } from "./free-port.mjs";
export * from "./sqlite.ts";
export * from "./trees.ts";
