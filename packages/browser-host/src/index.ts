export { browserLoading, browserPlatform } from "./platform.ts";
