export { type CommandLine, type ReadTextFile, readCommandLine } from "./command-line.ts";
export { ldmudSettings } from "./discovery.ts";
export { LDMUD_VERSION } from "./help.ts";
export type { ErqSettings, LimitSettings, ListenPort, Settings, TlsSettings } from "./settings.ts";
export { defaultSettings } from "./settings.ts";
export { SettingsError } from "./words.ts";
