/// <reference path="./text-imports.d.ts" />
import page from "./terminal.html" with { type: "text" };

declare const LPCC_TERMINAL_SCRIPT: string;

/** The browser terminal. The build puts these texts into the server, so it needs no network and no other files. */
export const terminalFiles: ReadonlyMap<string, string> = new Map([
  ["index.html", page],
  ["terminal.js", LPCC_TERMINAL_SCRIPT],
]);
