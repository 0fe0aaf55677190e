export { type Field, type FormatFault, faultMessages } from "./directives.ts";
export { Formatter } from "./formatter.ts";
export {
  decimalValue,
  fixedDigits,
  paddedHexBytes,
  skipDigits,
  skipSpaces,
  unsignedDigits,
  withSign,
} from "./numbers.ts";
export type { Block, Output, RowOutcome } from "./output.ts";
export { PlainScan } from "./plain-scan.ts";
