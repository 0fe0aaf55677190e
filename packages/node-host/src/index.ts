export { DiskFiles } from "./files/disk-files.ts";
export { readWaitingSaves } from "./files/save-journal.ts";
export { type HostFiles, SystemFiles } from "./files/system-files.ts";
export { debuggerPort, noteDebuggerPort } from "./node/debugger-port.ts";
export { createNodeHost, type NodeHost, type NodeHostOptions } from "./node/node-host.ts";
export { nodePlatform } from "./platform.ts";
export { serve } from "./serve.ts";
