export { type Arrival, Connection, type LineConsumer } from "./connection.ts";
export { ConnectionTable } from "./connection-table.ts";
export { applyErasures, InputBuffer } from "./input-buffer.ts";
export * from "./telnet/index.ts";
export { Traffic } from "./traffic.ts";
