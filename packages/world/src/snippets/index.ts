export { folderForSnippets } from "./place.ts";
export * from "./snippet-program.ts";
