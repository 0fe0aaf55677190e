/// <reference path="./text-imports.d.ts" />
import fit from "@xterm/addon-fit/lib/addon-fit.js" with { type: "text" };
import style from "@xterm/xterm/css/xterm.css" with { type: "text" };
import xterm from "@xterm/xterm/lib/xterm.js" with { type: "text" };
import page from "./page/index.html" with { type: "text" };
import terminal from "./page/terminal.js" with { type: "text" };

/** The browser terminal. The build puts these texts into the server, so it needs no network and no other files. */
export const terminalFiles: ReadonlyMap<string, string> = new Map([
  ["index.html", page],
  ["terminal.js", terminal],
  ["xterm.js", xterm],
  ["xterm.css", style],
  ["fit.js", fit],
]);
