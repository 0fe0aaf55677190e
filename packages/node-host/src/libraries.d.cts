export function iconv(): typeof import("iconv-lite");
export function webSocket(): { WebSocketServer: typeof import("ws").WebSocketServer };
