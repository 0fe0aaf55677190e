import { statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { isConfigFile } from "@lpcc/driver-fluffos/settings";
import { type Configured, configureFluffos, configureLdmud, masterOf } from "./driver-setup.ts";
import {
  dialectOfMaster,
  type FoundMaster,
  findMasterIn,
  findMastersBelow,
  findSimulEfun,
  sourceOf,
} from "./find-master.ts";
import { entriesOf, kindOf, readIfPresent, realPath, shellWord, shownPath } from "./host-files.ts";
import { reachBeyond } from "./host-reach.ts";
import { objectName, type ProjectOptions } from "./options.ts";
import { UsageError } from "./usage-error.ts";

const DEFAULT_FLUFFOS_PORT = 4000;
const LARGEST_CONFIG = 200_000;
const SETTINGS_FOLDERS = [".", "bin", "etc", "config"];
/** Some mudlibs keep their config here, and others a template or a stale copy, so these come last. */
const INNER_FOLDERS = ["adm", "adm/etc", "secure/etc", "secure/cfg"];

export interface Search {
  /** The mudlib's root, or a folder with its driver's settings. */
  readonly folder: string;
  readonly options: ProjectOptions;
  /** Those of the options that were given as flags. */
  readonly flags?: ProjectOptions;
  readonly driverArguments: readonly string[];
  /** Such as "lpcc build", for messages that give the command to run. */
  readonly command: string;
}

/** Works out the driver and its settings: from a config file, an argument file, or failing those from the master. */
export function findSettings(search: Search): Configured {
  const { options } = search;
  const isLdmud = options.dialect === "ldmud" || options.args !== undefined || options.compat === true;
  return (
    (isLdmud ? undefined : fromConfigFile(search)) ??
    (options.dialect === "fluffos" ? undefined : fromArgumentFile(search)) ??
    fromMaster(search, isLdmud ? "ldmud" : options.dialect)
  );
}

export function isFluffosConfig(path: string): boolean {
  const bytes = kindOf(path) === "file" && statSync(path).size <= LARGEST_CONFIG && readIfPresent(path);
  return bytes ? isConfigFile(bytes) : false;
}

const hasMaster = ({ root, setup }: Configured): boolean => sourceOf(root, masterOf(setup)) !== undefined;

function withFinding(configured: Configured, finding: string): Configured {
  return { ...configured, findings: [finding, ...configured.findings] };
}

/** The shortest name first, so that `config.mud` wins over `config.mud.win32` and `config.mud.orig`. */
function settingsFilesIn(folder: string, subfolders: readonly string[], name: RegExp): string[] {
  return subfolders
    .map((subfolder) => join(folder, subfolder))
    .flatMap((place) => entriesOf(place).flatMap((entry) => (name.test(entry.name) ? join(place, entry.name) : [])))
    .sort((left, right) => left.length - right.length);
}

interface Candidate {
  readonly file: string;
  readonly configured: Configured;
}

/** Settings in the folder itself may point anywhere; those in its parent count only if they point to it. */
function chooseFile(
  { folder, command }: Search,
  flag: string,
  filesIn: (place: string, subfolders: readonly string[]) => string[],
  configure: (file: string, place: string) => Configured,
): Configured | undefined {
  const usable = (place: string, subfolders: readonly string[]): Candidate[] =>
    filesIn(place, subfolders).flatMap((file) => {
      try {
        const configured = configure(file, place);
        return hasMaster(configured) ? [{ file, configured }] : [];
      } catch (error) {
        // A broken file in the named folder is most likely the one that was meant.
        if ((place === folder && subfolders === SETTINGS_FOLDERS) || !(error instanceof UsageError)) throw error;
        return [];
      }
    });
  const isForFolder = ({ configured }: Candidate): boolean => realPath(configured.root) === realPath(folder);
  let candidates = usable(folder, SETTINGS_FOLDERS);
  if (candidates.length === 0) candidates = usable(dirname(folder), SETTINGS_FOLDERS).filter(isForFolder);
  if (candidates.length === 0) candidates = usable(folder, INNER_FOLDERS).filter(isForFolder);
  const [first] = candidates;
  if (!first) return undefined;
  if (candidates.some(({ configured }) => realPath(configured.root) !== realPath(first.configured.root))) {
    const commands = candidates.map(({ file }) => `${command} ${flag} ${shellWord(shownPath(file))}`);
    throw new UsageError(
      `${shownPath(folder)} has settings for several mudlibs. Run one of:\n  ${commands.join("\n  ")}`,
    );
  }
  const file = shownPath(first.file);
  const reach = reachBeyond(folder, first.configured);
  const naming = `${command} ${shellWord(shownPath(folder))} ${flag} ${shellWord(file)}`;
  const objection = reach && `${file} ${reach}, so lpcc takes it only if you name it:\n  ${naming}`;
  return withFinding({ ...first.configured, objection }, `settings from ${file}`);
}

function fromConfigFile(search: Search): Configured | undefined {
  const { folder, options, driverArguments } = search;
  const configure = (config: string, startFolder: string): Configured => {
    const configured = configureFluffos({ ...options, config }, driverArguments, { startFolder });
    // The config's `mudlib directory` is often that of another machine.
    const isNamedRoot = !hasMaster(configured) && startFolder === folder && hasMaster({ ...configured, root: folder });
    return isNamedRoot ? configureFluffos({ ...options, config, mudlib: folder }, driverArguments) : configured;
  };
  if (options.config !== undefined) return configure(options.config, folder);
  const configsIn = (place: string, subfolders: readonly string[]): string[] =>
    settingsFilesIn(place, subfolders, /^(?!.*\.(?:c|h|o|lpc|md|txt|html|json|sh)$).*(?:conf|cfg)/i).filter(
      isFluffosConfig,
    );
  return chooseFile(search, "--config", configsIn, configure);
}

function fromArgumentFile(search: Search): Configured | undefined {
  const { folder, options, driverArguments } = search;
  const configure = (args: string, place: string): Configured =>
    configureLdmud({ ...options, args }, driverArguments, { base: { mudlib: place }, flags: search.flags });
  if (options.args !== undefined) {
    const configured = configure(options.args, folder);
    return hasMaster(configured) ? configured : configure(options.args, resolve());
  }
  return chooseFile(search, "--args", (place, subfolders) => settingsFilesIn(place, subfolders, /\.args$/i), configure);
}

function fromMaster(search: Search, namedDialect: ProjectOptions["dialect"]): Configured {
  const { options, driverArguments, command } = search;
  const found = locateMaster(search);
  const { root, name } = found;
  const dialect = namedDialect ?? found.dialect;
  if (dialect === "ldmud") {
    // obj/master is where LDMud looks in compat mode, and secure/master where it looks otherwise.
    const compat = options.compat ?? (options.master === undefined && name === "obj/master");
    return configureLdmud({ ...options, master: name, compat }, driverArguments, {
      base: { mudlib: root },
      flags: search.flags,
    });
  }
  if (dialect === "fluffos") {
    const folders = ["/secure/include", "/include", "/sys"].filter((path) => kindOf(join(root, path)) === "folder");
    const guesses = { mudlib: root, master: name, simulEfun: options.simulEfun ?? findSimulEfun(root) };
    const port = options.port ?? DEFAULT_FLUFFOS_PORT;
    const config = { includeDirectories: folders.join(":") };
    return withFinding(
      configureFluffos({ ...options, ...guesses, port }, driverArguments, { config }),
      "no config file",
    );
  }
  const commands = ["ldmud", "fluffos"].map((each) => `${command} ${shellWord(shownPath(root))} --dialect ${each}`);
  throw new UsageError(`cannot tell which driver /${name} is written for. Run one of:\n  ${commands.join("\n  ")}`);
}

function locateMaster({ folder, options, command }: Search): FoundMaster {
  const root = options.mudlib ?? folder;
  if (options.master !== undefined) {
    const name = objectName(options.master);
    if (!sourceOf(root, name)) throw new UsageError(`there is no master /${name}.c in ${shownPath(root)}`);
    return { root, name, dialect: dialectOfMaster(root, name) };
  }
  const own = findMasterIn(root);
  const found = own ? [own] : findMastersBelow(root);
  if (found.length === 1) return found[0];
  if (found.length === 0) {
    const example = `${command} ${shellWord(shownPath(root))} --master /path/to/master.c`;
    throw new UsageError(`found no master object and no driver config in ${root}. Name one:\n  ${example}`);
  }
  const commands = found.map((each) => `${command} ${shellWord(shownPath(each.root))}`);
  throw new UsageError(`${shownPath(root)} holds several mudlibs. Run one of:\n  ${commands.join("\n  ")}`);
}
