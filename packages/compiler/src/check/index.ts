export { checkFragment } from "./fragment.ts";
export type * from "./host.ts";
export { check } from "./program.ts";
