export * from "../specs/index.ts";
export { parseSignature } from "./parse-signature.ts";
export { appliesOf, efunsOf, headersOf, switchFor } from "./tables.ts";
