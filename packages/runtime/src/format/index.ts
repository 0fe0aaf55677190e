export type { Field, FormatFault } from "./directives.ts";
export { Formatter } from "./formatter.ts";
export { fixedDigits, unsignedDigits, withSign } from "./numbers.ts";
export type { Block, Output, RowOutcome } from "./output.ts";
