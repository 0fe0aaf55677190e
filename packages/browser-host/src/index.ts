export { BrowserHost } from "./browser-host.ts";
export { latin1 } from "./codecs/charsets.ts";
export { inflateEntry } from "./codecs/compression.ts";
export { browserLoading, browserPlatform } from "./platform.ts";
