export { type Arrival, Connection, type LineConsumer } from "./connection.ts";
export { ConnectionTable } from "./connection-table.ts";
export { applyErasures, InputBuffer } from "./input-buffer.ts";
export * from "./telnet/codes.ts";
export { TelnetDecoder, type TelnetEvent, type TelnetSignal } from "./telnet/decoder.ts";
export { OptionSide } from "./telnet/negotiator.ts";
export { Traffic } from "./traffic.ts";
