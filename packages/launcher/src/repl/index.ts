export { isUnfinished } from "./input.ts";
export { Session } from "./session.ts";
