export { checkFragment } from "./fragment.ts";
export type * from "./host.ts";
export { check, verify } from "./program.ts";
