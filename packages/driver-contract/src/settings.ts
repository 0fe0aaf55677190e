import type { DialectName, Profile } from "@lpcc/dialects";
import type { ProjectOptions } from "./options.ts";

/** What the settings of every driver have. Settings are plain data, so they can go to a worker or into a bundle. */
export interface CommonSettings {
  readonly profile: Profile;
}

/** A driver and all that it is started with. Only that driver looks further into the settings. */
export interface DriverSetup<Settings extends CommonSettings = CommonSettings> {
  readonly dialect: DialectName;
  readonly settings: Settings;
}

export interface Configured<Settings extends CommonSettings = CommonSettings> {
  readonly setup: DriverSetup<Settings>;
  /** The mudlib's folder, as an absolute path. */
  readonly root: string;
  /** What was worked out without being asked for. */
  readonly findings: readonly string[];
  readonly warnings: readonly string[];
  /** Why no game may run with these settings until the admin has named their file. */
  readonly objection?: string;
}

/** The files among which settings are read. A relative path starts in the working folder. */
export interface SettingsMachine {
  /** Joins the parts into an absolute path. A part that is absolute starts anew. */
  resolve(...parts: string[]): string;
  /** The path from `folder` to something inside it. Undefined for what lies outside. */
  pathWithin(folder: string, path: string): string | undefined;
  kindOf(path: string): "file" | "folder" | undefined;
  /** The names in a folder, sorted. Empty if it cannot be read. */
  list(folder: string): string[];
  /** Throws if the file cannot be read. */
  read(path: string): Uint8Array;
}

/** What the user has said about a mudlib. */
export interface SettingsRequest {
  readonly options: ProjectOptions;
  /** Those of the options that were given as flags, which win over the driver's own arguments. */
  readonly flags?: ProjectOptions;
  readonly driverArguments: readonly string[];
  readonly machine: SettingsMachine;
}

export interface SettingsSearch extends SettingsRequest {
  /** The folder that the user named: the mudlib's root, or a folder with its driver's settings. */
  readonly folder: string;
  /** Whether a mudlib has the source of this object, such as "secure/master". */
  hasSource(root: string, name: string): boolean;
}

/** The kind of file in which a driver's settings are kept. */
export interface SettingsFileKind {
  /** The option, and so the flag, that names such a file. */
  readonly option: "config" | "args";
  /** The file names that are worth a look. */
  readonly names: RegExp;
  /** Tells such a file by its content. A kind that can be told so may be given without its flag. */
  recognizes?(content: Uint8Array): boolean;
}

/** What settings let a game do to the machine outside its mudlib. */
export interface HostReach {
  /** In words that follow a file's name, such as "starts erq". */
  readonly programs?: string;
  /** These paths start in the mudlib, unless they are absolute. */
  readonly writtenPaths: readonly string[];
  readonly privateKeyPaths: readonly string[];
}

/** The part of a `Dialect` that finds and reads settings. It is small, so a search loads that of every driver. */
export interface DialectSettings<Settings extends CommonSettings = CommonSettings> {
  readonly name: DialectName;
  /** The driver's name as people write it. */
  readonly title: string;
  readonly sourceExtensions: readonly string[];
  readonly settingsFile: SettingsFileKind;
  /** Whether the C driver's command line says all that there is to say, the mudlib's folder included. */
  readonly commandLineHoldsSettings: boolean;
  /** Applies and efuns that a master uses only under this driver. */
  readonly telltales: RegExp;
  /** What a master for this driver has, and one for a driver that lpcc does not stand in for has not. */
  readonly hallmarks: RegExp;
  /** Whether an option was given that only this driver has. */
  isImpliedBy(options: ProjectOptions): boolean;
  /** Reads the file that was named in the options. */
  fromNamedFile(search: SettingsSearch, file: string): Configured<Settings>;
  /** Reads a file as the C driver would if it were started in `startFolder`. */
  fromFile(search: SettingsSearch, file: string, startFolder: string): Configured<Settings>;
  /** Guesses the settings of a mudlib that has no file of them. */
  fromMaster(search: SettingsSearch, root: string, master: string): Configured<Settings>;
  /** Takes the request at its word. Nothing is searched for. */
  fromArguments(request: SettingsRequest): Configured<Settings>;
  /** The settings that a bundle carries: no paths of the machine that made it, and no password. */
  forBundle(settings: Settings, root: string, machine: SettingsMachine): Settings;
  /** A bundle's command line, laid over the settings that it carries. */
  overBundled(settings: Settings, request: SettingsRequest): Settings;
  /** Such as "secure/master". */
  masterOf(settings: Settings): string;
  reachOf(settings: Settings): HostReach;
  /** How a user switches one of the driver's compile-time options on or off. */
  switching(option: string, isOn: boolean): ProjectOptions;
  /** What a mudlib needs whose text is all in this encoding. */
  forEncoding(encoding: string): ProjectOptions;
  /** What is worth a try when a mudlib fails and its errors do not say why. The likeliest comes first. */
  guesses(settings: Settings, root: string, machine: SettingsMachine): ProjectOptions[];
}
