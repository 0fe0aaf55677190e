export { generate, type Sources } from "./generate.ts";
export { SpecError, type TextFile } from "./source.ts";
