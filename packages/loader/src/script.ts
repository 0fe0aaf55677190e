import { Script } from "node:vm";
import { decode, type SourceMapMappings } from "@jridgewell/sourcemap-codec";
import type { LinkableCode, SourcePosition } from "@lpcc/runtime/loading";
import { modulePath } from "./module-store.ts";
import type { Positions } from "./record.ts";

const EXPORT = "export default ";
/**
 * As long as what it replaces, so that the source map still fits. The script's value is then the function, and the
 * parenthesis has V8 compile it in the first pass.
 */
const SCRIPT_PREFIX = '"use strict";( ';

export const MAP_COMMENT = "//# sourceMappingURL=";

/** A lone surrogate, which LPC can put in a name, has no URL form. */
export function urlPath(path: string): string {
  return Buffer.from(path).toString().split("/").map(encodeURIComponent).join("/");
}

/** `version` tells apart the old and the new code of a program that was reloaded. */
export function scriptNameOf(path: string, version: string): string {
  return `lpcc:///${urlPath(modulePath(path))}?${version.slice(0, 8)}`;
}

/** Node can neither unload nor reload an ES module, so the text runs as a script, which is collected when unused. */
export function evaluateModule(code: string, scriptName: string, mapUrl: string | undefined): LinkableCode["link"] {
  const start = code.startsWith(EXPORT) ? 0 : code.indexOf(`\n${EXPORT}`) + 1;
  const commentStart = code.lastIndexOf(`\n${MAP_COMMENT}`);
  const body = code.slice(start + EXPORT.length, commentStart < 0 ? undefined : commentStart);
  const text = `${code.slice(0, start)}${SCRIPT_PREFIX}${body})\n${mapUrl ? MAP_COMMENT + mapUrl : ""}`;
  return new Script(text, { filename: scriptName }).runInThisContext();
}

/** Finds the LPC line of a place in the code. Most modules are never asked, so the map is decoded on first use. */
export function positionFinder(positions: () => Positions | undefined): LinkableCode["positionAt"] {
  let table: { sources: readonly string[]; lines: SourceMapMappings } | undefined;
  return (line, column): SourcePosition | undefined => {
    if (!table) {
      const { sources = [], mappings = "" } = positions() ?? {};
      table = { sources, lines: decode(mappings) };
    }
    for (let index = Math.min(line, table.lines.length) - 1; index >= 0; index--) {
      const mapped = table.lines[index].filter((segment) => segment.length !== 1);
      const segment = index === line - 1 ? (mapped.findLast(([start]) => start < column) ?? mapped[0]) : mapped.at(-1);
      if (segment) return { path: table.sources[segment[1]], line: segment[2] + 1 };
    }
    return undefined;
  };
}
