export * from "./save-scanner.ts";
export * from "./save-writer.ts";
export * from "./saved-variables.ts";
