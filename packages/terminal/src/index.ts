export { element } from "./elements.ts";
export type { Connect, Receiver, Transport } from "./telnet-client.ts";
export { Terminal } from "./terminal.ts";
