export { type CommandLine, parseCommandLine } from "./command-line.ts";
export { isConfigFile } from "./config-file.ts";
export type { Config } from "./config-keys.ts";
export { configure } from "./configure.ts";
export { fluffosSettings } from "./discovery.ts";
export { type ReadHostFile, readSettings, type SettingsRequest, type SettingsResult } from "./read-settings.ts";
export { type Port, type Settings, SettingsError } from "./settings.ts";
