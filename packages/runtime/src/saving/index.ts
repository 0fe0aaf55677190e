export * from "./save-scanner.ts";
export * from "./save-writer.ts";
