import { connectionEfuns } from "./connections.ts";
import { databaseEfuns } from "./databases.ts";
import { deferredEfuns } from "./deferred.ts";
import { socketEfuns } from "./sockets.ts";
import { telnetEfuns } from "./telnet.ts";

export const networkEfuns = { ...connectionEfuns, ...telnetEfuns, ...socketEfuns, ...deferredEfuns, ...databaseEfuns };
