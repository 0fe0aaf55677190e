import { decodeUtf8, encodeUtf8 } from "@lpcc/host";
import { modulePath } from "./module-store.ts";

const EXPORT = "export default ";
/**
 * Replaces `export default `, and has the same length so that the source map still fits. The script's value is then
 * the exported function, and the parenthesis tells V8 to compile that function at once.
 */
const SCRIPT_PREFIX = '"use strict";( ';

export const MAP_COMMENT = "//# sourceMappingURL=";

/** LPC can put a lone surrogate in a name. URLs cannot hold one, so the trip through UTF-8 replaces it. */
export function urlPath(path: string): string {
  return decodeUtf8(encodeUtf8(path)).split("/").map(encodeURIComponent).join("/");
}

/** `version` tells apart the old and the new code of a program that was reloaded. */
export function scriptNameOf(path: string, version: string): string {
  return `lpcc:///${urlPath(modulePath(path))}?${version.slice(0, 8)}`;
}

/** Turns a module into a script. An ES module can be neither unloaded nor reloaded, but a script is collected. */
export function asScript(code: string, mapUrl: string | undefined): string {
  const start = code.startsWith(EXPORT) ? 0 : code.indexOf(`\n${EXPORT}`) + 1;
  const commentStart = code.lastIndexOf(`\n${MAP_COMMENT}`);
  const body = code.slice(start + EXPORT.length, commentStart < 0 ? undefined : commentStart);
  return `${code.slice(0, start)}${SCRIPT_PREFIX}${body})\n${mapUrl ? MAP_COMMENT + mapUrl : ""}`;
}
