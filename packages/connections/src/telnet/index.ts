export * from "./codes.ts";
export { TelnetDecoder, type TelnetEvent, type TelnetSignal } from "./decoder.ts";
export { OptionSide } from "./negotiator.ts";
