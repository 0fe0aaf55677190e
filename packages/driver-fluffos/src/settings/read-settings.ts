import type { OldDriver, Profile } from "@lpcc/dialects";
import { readConfigFile } from "./config-file.ts";
import { type Config, initialConfig } from "./config-keys.ts";
import { configFromOptions, configOfDriver, type OptionChanges, readLocalOptions, resolveOptions } from "./options.ts";
import { type Port, type Settings, SettingsError } from "./settings.ts";
import type { SettingsFile } from "./text-file.ts";
import { usesUids } from "./uid-detection.ts";

/** What the user asked for. Paths are the host's, relative to the working directory. */
export interface SettingsRequest {
  readonly configPath?: string;
  /** By default a `local_options` beside the config file, or else beside the mudlib's folder. */
  readonly localOptionsPath?: string;
  /** The `local_options` in the driver's source, which is read if there is no other. */
  readonly shippedOptions?: string;
  /** The mudlib's root, in place of the config file's `mudlib directory`. */
  readonly mudlibDirectory?: string;
  /** Overrides the config file. */
  readonly config?: Partial<Config>;
  /** From `--option NAME[=VALUE]`: "0" turns an option off, and "" turns a switch on. */
  readonly options?: Readonly<Record<string, string>>;
  /** Replaces the config file's ports by one telnet port. */
  readonly port?: number;
  /** Searched before the config file's `include directories`. */
  readonly includeDirectories?: readonly string[];
  readonly legacy?: boolean;
  readonly driver?: OldDriver;
  readonly defines?: Readonly<Record<string, string>>;
  readonly flags?: readonly string[];
}

export interface SettingsResult {
  readonly settings: Settings;
  /** The mudlib's root on the host. */
  readonly mudlibDirectory: string;
  /** What was found without being asked for, to tell the user. */
  readonly findings: string[];
  /** Lines that were ignored, each with its file and line. */
  readonly warnings: string[];
}

/** Gives the bytes of a file on the host, or `undefined` if there is no such file. */
export type ReadHostFile = (path: string) => Uint8Array | undefined;

const folderOf = (path: string): string => path.replace(/[^/\\]*$/, "");

/** Combines the stock options, `local_options`, the config file and the request, each over the one before. */
export function readSettings(request: SettingsRequest, read: ReadHostFile = () => undefined): SettingsResult {
  const findings: string[] = [];
  const warnings: string[] = [];
  const warn = (message: string): number => warnings.push(message);

  const file = request.configPath === undefined ? undefined : readConfigFile(open(request.configPath, read), warn);
  const mudlibDirectory =
    request.mudlibDirectory ??
    findMudlib({ ...initialConfig(), ...file?.config, ...request.config }, request.configPath, read);
  const localOptionsPath =
    request.localOptionsPath ?? findLocalOptions(request.configPath, mudlibDirectory, read) ?? request.shippedOptions;
  if (localOptionsPath !== request.localOptionsPath) findings.push(`options from ${localOptionsPath}`);
  const fromFile = localOptionsPath === undefined ? {} : readLocalOptions(open(localOptionsPath, read), warn);
  const fromFlags = optionChanges(request.options ?? {});

  const { driver } = request;
  const legacy = driver !== undefined || (request.legacy ?? false);
  const profile: Profile = { dialect: "fluffos", legacy, ...(driver && { driver }), options: {} };
  const config = {
    ...initialConfig(),
    ...configOfDriver(profile),
    ...configFromOptions(fromFile),
    ...file?.config,
    ...configFromOptions(fromFlags),
    ...request.config,
  };
  config.includeDirectories = [...(request.includeDirectories ?? []), config.includeDirectories].join(":");
  config.portNumber = request.port ?? config.portNumber;

  const changes = { ...fromFile, ...fromFlags };
  const readMudlibFile: ReadHostFile = (path) => read(`${mudlibDirectory}/${path}`);
  const canDetectUids = !("PACKAGE_UIDS" in changes) && hasMaster(mudlibDirectory, config, read);
  if (canDetectUids && !usesUids(config, readMudlibFile)) {
    changes.PACKAGE_UIDS = null;
    findings.push("no uids package, which the master has no use for");
  }

  const ports: readonly Port[] =
    request.port === undefined ? (file?.ports ?? []) : [{ index: 1, kind: "telnet", port: request.port }];
  const settings: Settings = {
    profile: { ...profile, options: resolveOptions(changes, config) },
    config,
    ports,
    externalCommands: file?.externalCommands ?? {},
    flags: request.flags ?? [],
    defines: request.defines ?? {},
  };
  return { settings, mudlibDirectory, findings, warnings };
}

function open(path: string, read: ReadHostFile): SettingsFile {
  const bytes = read(path);
  if (!bytes) throw new SettingsError(`${path}: cannot read this file`);
  return { path, bytes };
}

function findLocalOptions(configPath: string | undefined, mudlib: string, read: ReadHostFile): string | undefined {
  return [...(configPath === undefined ? [] : [folderOf(configPath)]), `${mudlib}/../`]
    .flatMap((folder) => [`${folder}local_options`, `${folder}local_options.h`])
    .find((path) => read(path));
}

function optionChanges(options: Readonly<Record<string, string>>): OptionChanges {
  return Object.fromEntries(Object.entries(options).map(([name, value]) => [name, value === "0" ? null : value]));
}

function hasMaster(folder: string, config: Config, read: ReadHostFile): boolean {
  return ["", ".lpc", ".c"].some((extension) => read(`${folder}/${config.masterFile}${extension}`) !== undefined);
}

/**
 * The C driver takes `mudlib directory` from the working directory. Where no master is there, the config was written
 * for another working directory or another machine, so the usual places around the config file are tried.
 */
function findMudlib(config: Config, configPath: string | undefined, read: ReadHostFile): string {
  const written = config.mudlibDirectory;
  if (configPath === undefined) return written;
  const bases = [folderOf(configPath), `${folderOf(configPath)}../`];
  const lastPart = /([^/\\]*)[/\\]*$/.exec(written)?.[1] ?? "";
  const candidates = [written, ...[written, lastPart, "."].flatMap((name) => bases.map((base) => base + name))];
  // As in mudos/bin/config, beside the mudlib's folder.
  candidates.push(`${folderOf(configPath)}../../${lastPart}`);
  return candidates.find((folder) => hasMaster(folder, config, read)) ?? written;
}
