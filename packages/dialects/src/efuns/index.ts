export * from "../specs/index.ts";
export { parseSignature } from "./parse-signature.ts";
export { appliesOf, efunsOf, headersOf } from "./tables.ts";
