export function iconv(): typeof import("iconv-lite");
export function desCrypt(): (password: readonly number[], salt: string) => string;
export function md5Crypt(): (password: string, setting: string) => string;
export function webSocket(): { WebSocketServer: typeof import("ws").WebSocketServer };
