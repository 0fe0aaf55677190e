export { planTargets, type Sources, type Target } from "./generate.ts";
export { SpecError, type TextFile } from "./source.ts";
