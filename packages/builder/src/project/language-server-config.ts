import { dirname, resolve } from "node:path";
import { isJsonObject, JsonFile, type JsonObject } from "./json-file.ts";
import type { ProjectOptions } from "./options.ts";

export const LANGUAGE_SERVER_FILE = "lpc-config.json";

const textOf = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);
const objectOf = (value: unknown): JsonObject => (isJsonObject(value) ? value : {});
const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const textsOf = (value: unknown): string[] => listOf(value).filter((entry) => typeof entry === "string");

/** Takes from the LPC language server's file what lpcc has a use for. The rest is that tool's business. */
export function readLanguageServerConfig(path: string): ProjectOptions {
  const { content } = new JsonFile(path);
  const type = textOf(objectOf(content.driver).type);
  const files = objectOf(content.libFiles ?? content.files);
  const defines = listOf(content.defines)
    .flatMap((entry) => Object.entries(objectOf(entry)))
    // Names such as __HOST_NAME__ only stand in for a driver's own macros, which lpcc has.
    .filter(([name]) => !name.startsWith("__"))
    .map(([name, body]) => [name, String(body)]);
  return {
    mudlib: resolve(dirname(path), textOf(content.rootDir) ?? "."),
    dialect: type === "ldmud" || type === "fluffos" ? type : undefined,
    master: textOf(files.master),
    simulEfun: textOf(files.simul_efun),
    // There, a path with a folder starts at the root.
    globalInclude: textOf(files.global_include)?.replace(/^(?=[^/<"].*\/)/, "/"),
    // Once "libFiles" had replaced "files", "include" came to list sources, and "libInclude" the header folders.
    include: textsOf(content.libInclude ?? (content.libFiles ? [] : content.include)),
    exclude: textsOf(content.exclude),
    defines: Object.fromEntries(defines),
  };
}
