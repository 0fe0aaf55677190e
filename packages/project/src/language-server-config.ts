import { dirname, relative, resolve, sep } from "node:path";
import { isDialectName } from "@lpcc/dialects";
import { objectName, type ProjectOptions } from "@lpcc/driver-contract";
import { findMasterIn, sourceOf } from "./find-master.ts";
import { isWithin } from "./host-files.ts";
import { isJsonObject, JsonFile, type JsonObject } from "./json-file.ts";

export const LANGUAGE_SERVER_FILE = "lpc-config.json";

export interface LanguageServerConfig {
  readonly options: ProjectOptions;
  /** Its `exclude`, as patterns that start at the mudlib's root. It says only what not to analyse. */
  readonly unchecked: readonly string[];
}

const textOf = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);
const objectOf = (value: unknown): JsonObject => (isJsonObject(value) ? value : {});
const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const textsOf = (value: unknown): string[] => listOf(value).filter((entry) => typeof entry === "string");

/** Takes from the LPC language server's file what lpcc has a use for. The rest is that tool's business. */
export function readLanguageServerConfig(path: string): LanguageServerConfig {
  const { content } = new JsonFile(path);
  const folder = dirname(path);
  const type = textOf(objectOf(content.driver).type);
  const files = objectOf(content.libFiles ?? content.files);
  const master = textOf(files.master);
  const defines = listOf(content.defines)
    .flatMap((entry) => Object.entries(objectOf(entry)))
    // Names such as __HOST_NAME__ only stand in for a driver's own macros, which lpcc has.
    .filter(([name]) => !name.startsWith("__"))
    .map(([name, body]) => [name, String(body)]);
  // "include" lists sources, and its first entry is the mudlib. In the file's older form it lists header folders.
  const includedRoot = mudlibAt(folder, textsOf(content.include)[0], master);
  const isOlderForm = !content.libFiles && includedRoot === undefined;
  const mudlib = resolve(folder, textOf(content.rootDir) ?? includedRoot ?? ".");
  return {
    options: {
      mudlib,
      dialect: isDialectName(type) ? type : undefined,
      master,
      simulEfun: textOf(files.simul_efun),
      // There, a path with a folder starts at the root.
      globalInclude: textOf(files.global_include)?.replace(/^(?=[^/<"].*\/)/, "/"),
      include: textsOf(content.libInclude ?? (isOlderForm ? content.include : [])),
      defines: Object.fromEntries(defines),
    },
    unchecked: textsOf(content.exclude).flatMap((pattern) => patternInMudlib(pattern, folder, mudlib) ?? []),
  };
}

/** The folder that a pattern starts with, if the master lies in it. */
function mudlibAt(folder: string, pattern: string | undefined, master: string | undefined): string | undefined {
  if (pattern === undefined) return undefined;
  const root = resolve(folder, pattern.replace(/[^/]*[*?].*/, ""));
  const hasMaster = master === undefined ? findMasterIn(root) : sourceOf(root, objectName(master));
  return hasMaster ? root : undefined;
}

/** "mudlib/attic" => "attic". Undefined for a pattern that lies outside the mudlib. */
function patternInMudlib(pattern: string, folder: string, mudlib: string): string | undefined {
  if (/^(?:\/|\*\*)/.test(pattern)) return pattern;
  const absolute = resolve(folder, pattern);
  return isWithin(mudlib, absolute) ? relative(mudlib, absolute).replaceAll(sep, "/") : undefined;
}
