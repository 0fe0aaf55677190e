export * from "./save-scanner.ts";
export * from "./save-writer.ts";
export * from "./saved-variables.ts";
export { spelledKeysOf } from "./spelled-keys.ts";
export { escapeTable, type Spelling } from "./string-filling.ts";
