import { dirname, resolve } from "node:path";
import { isDialectName, isOldDriver, OLD_DRIVER_NAMES } from "@lpcc/dialects";
import type { ProjectOptions } from "@lpcc/driver-contract";
import { isJsonObject, JsonFile } from "./json-file.ts";
import { didYouMean } from "./suggestion.ts";

export const PROJECT_FILE = "lpcc.json";

interface Setting {
  readonly expected: string;
  /** Undefined for a value of the wrong kind. */
  read(value: unknown, folder: string): unknown;
}

const when = (expected: string, fits: (value: unknown) => boolean): Setting => ({
  expected,
  read: (value) => (fits(value) ? value : undefined),
});
const isText = (value: unknown): value is string => typeof value === "string";
const isCount = (value: unknown): value is number => Number.isInteger(value) && Number(value) >= 0;

const text = when("a string", isText);
const flag = when("true or false", (value) => typeof value === "boolean");
const list = when("a list of strings", (value) => Array.isArray(value) && value.every(isText));
const port = when("a port from 1 to 65535", (value) => isCount(value) && value >= 1 && value <= 65535);
const path: Setting = {
  expected: "a path",
  read: (value, folder) => (isText(value) ? resolve(folder, value) : undefined),
};
const table: Setting = {
  expected: "an object whose values are strings, numbers, true or false",
  read(value) {
    if (!isJsonObject(value) || Object.values(value).some((entry) => typeof entry === "object")) return undefined;
    const spelled = (entry: unknown): string => (entry === true ? "" : String(entry === false ? 0 : entry));
    return Object.fromEntries(Object.entries(value).map(([name, entry]) => [name, spelled(entry)]));
  },
};

const ARGUMENT = /^\w+:[1-9]\d*(?::(?:keys|values|elements))*$/;
const argumentList = when(
  'a list of arguments such as "add_exit:2" or "set_exits:1:values"',
  (value) => Array.isArray(value) && value.every((entry) => isText(entry) && ARGUMENT.test(entry)),
);

const CONNECTION_LIMITS = ["maxConnections", "maxConnectionsPerAddress", "commandsPerSecond", "maxPendingOutput"];
const connections = when(
  `an object with whole numbers above 0 for any of ${CONNECTION_LIMITS.join(", ")}`,
  (value) =>
    isJsonObject(value) &&
    Object.entries(value).every(([name, limit]) => CONNECTION_LIMITS.includes(name) && isCount(limit) && limit > 0),
);

const SETTINGS: Readonly<Record<keyof ProjectOptions, Setting>> = {
  mudlib: path,
  dialect: when('"ldmud" or "fluffos"', isDialectName),
  driver: when(`one of ${OLD_DRIVER_NAMES.join(", ")}`, isOldDriver),
  master: text,
  simulEfun: text,
  globalInclude: text,
  compat: flag,
  legacy: flag,
  defines: table,
  include: list,
  config: path,
  args: path,
  localOptions: path,
  options: table,
  encoding: text,
  hostname: text,
  port,
  webPort: port,
  connections,
  offline: flag,
  outDir: path,
  preload: flag,
  plugins: list,
  exclude: list,
  baseline: path,
  maxWarnings: when("a whole number from 0 up", isCount),
  warn: list,
  noWarn: list,
  testFiles: list,
  error: list,
  programArguments: argumentList,
  functionArguments: argumentList,
};

/** Paths on the host come back absolute, from the file's own folder. */
export function readProjectFile(filePath: string): ProjectOptions {
  const file = new JsonFile(filePath);
  const entries = Object.entries(file.content).map(([key, value]) => {
    if (!Object.hasOwn(SETTINGS, key)) {
      throw file.errorAtKey(key, `unknown setting "${key}"${didYouMean(key, Object.keys(SETTINGS))}`);
    }
    const setting = SETTINGS[key as keyof ProjectOptions];
    const result = setting.read(value, dirname(filePath));
    if (result === undefined) throw file.errorAtKey(key, `"${key}" must be ${setting.expected}`);
    return [key, result];
  });
  return Object.fromEntries(entries);
}
