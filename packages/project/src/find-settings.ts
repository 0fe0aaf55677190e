import { statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { DIALECT_NAMES } from "@lpcc/dialects";
import {
  type Configured,
  type DialectSettings,
  objectName,
  type SettingsRequest,
  type SettingsSearch,
  UsageError,
} from "@lpcc/driver-contract";
import { chosenDialect, DIALECTS, masterOf, SEARCH_ORDER } from "./dialects.ts";
import { dialectOfMaster, type FoundMaster, findMasterIn, findMastersBelow, sourceOf } from "./find-master.ts";
import {
  entriesOf,
  isWithin,
  kindOf,
  readIfPresent,
  realPath,
  shellWord,
  shownPath,
  subfoldersOf,
} from "./host-files.ts";
import { reachBeyond } from "./host-reach.ts";
import { thisMachine } from "./machine.ts";
import { refuseDgd, refuseEarlyDriver } from "./other-drivers.ts";

const LARGEST_CONFIG = 200_000;
const SETTINGS_FOLDERS = [".", "bin", "etc", "config"];
/** Where a driver that lies beside the mudlib is installed. */
const DRIVER_FOLDERS = ["mudos/bin", "fluffos/bin", "driver/bin"];
/** Some mudlibs keep their config here, and others a template or a stale copy, so these come last. */
const INNER_FOLDERS = ["adm", "adm/etc", "secure/etc", "secure/cfg"];

export interface SettingsQuery extends Omit<SettingsRequest, "machine"> {
  /** The mudlib's root, or a folder with its driver's settings. */
  readonly folder: string;
  /** Such as "lpcc build", for messages that give the command to run. */
  readonly command: string;
}

type Search = SettingsQuery & SettingsSearch;

/** Works out the driver and its settings: from a file of them, or failing that from the master. */
export function findSettings(query: SettingsQuery): Configured {
  const search = searchFor(query);
  return fromSettingsFile(search, nearbyFiles) ?? fromSettingsFile(search, filesBelow) ?? fromMaster(search);
}

/** Only from a file of settings. With `looksBelow`, that may also lie in any subfolder. */
export function findSettingsFile(query: SettingsQuery, looksBelow: boolean): Configured | undefined {
  const search = searchFor(query);
  return fromSettingsFile(search, nearbyFiles) ?? (looksBelow ? fromSettingsFile(search, filesBelow) : undefined);
}

const searchFor = (query: SettingsQuery): Search => ({ ...query, machine: thisMachine, hasSource });

function fromSettingsFile(search: Search, findFiles: typeof nearbyFiles): Configured | undefined {
  const chosen = chosenDialect(search.options);
  for (const dialect of chosen ? [chosen] : SEARCH_ORDER) {
    const named = search.options[dialect.settingsFile.option];
    if (named !== undefined) return dialect.fromNamedFile(search, named);
    const candidates = findFiles(search, dialect);
    if (candidates.length > 0) return chooseFile(search, dialect, candidates);
  }
  return undefined;
}

/** The driver whose settings this file holds, if its content shows that. */
export function dialectOfSettingsFile(path: string): DialectSettings | undefined {
  const content = kindOf(path) === "file" && statSync(path).size <= LARGEST_CONFIG ? readIfPresent(path) : undefined;
  return content && SEARCH_ORDER.find(({ settingsFile }) => settingsFile.recognizes?.(content));
}

const hasSource = (root: string, name: string): boolean => sourceOf(root, name) !== undefined;
export const masterFileOf = ({ root, setup }: Configured): string | undefined => sourceOf(root, masterOf(setup));

function withFinding(configured: Configured, finding: string): Configured {
  return { ...configured, findings: [finding, ...configured.findings] };
}

/** The shortest name first, so that `config.mud` wins over `config.mud.win32` and `config.mud.orig`. */
function settingsFilesIn(folder: string, subfolders: readonly string[], dialect: DialectSettings): string[] {
  const { names, recognizes } = dialect.settingsFile;
  return subfolders
    .map((subfolder) => join(folder, subfolder))
    .flatMap((place) => entriesOf(place).flatMap((entry) => (names.test(entry.name) ? join(place, entry.name) : [])))
    .filter((file) => !recognizes || dialectOfSettingsFile(file) === dialect)
    .sort((left, right) => left.length - right.length);
}

interface Candidate {
  readonly file: string;
  readonly configured: Configured;
}

/** The files in these subfolders of `place` that lead to a master, if the driver is started in `place`. */
function usableFiles(
  search: Search,
  dialect: DialectSettings,
  place: string,
  subfolders: readonly string[],
): Candidate[] {
  return settingsFilesIn(place, subfolders, dialect).flatMap((file) => {
    try {
      const configured = dialect.fromFile(search, file, place);
      return masterFileOf(configured) ? [{ file, configured }] : [];
    } catch (error) {
      // A broken file in the named folder is most likely the one that was meant.
      if ((place === search.folder && subfolders === SETTINGS_FOLDERS) || !(error instanceof UsageError)) throw error;
      return [];
    }
  });
}

/** Settings in the folder itself may point anywhere; those in its parent count only if they point to it. */
function nearbyFiles(search: Search, dialect: DialectSettings): Candidate[] {
  const { folder } = search;
  const forFolder = (place: string, subfolders: readonly string[]): Candidate[] =>
    usableFiles(search, dialect, place, subfolders).filter(
      ({ configured }) => realPath(configured.root) === realPath(folder),
    );
  const own = usableFiles(search, dialect, folder, SETTINGS_FOLDERS);
  if (own.length > 0) return own;
  const above = forFolder(dirname(folder), [...SETTINGS_FOLDERS, ...DRIVER_FOLDERS]);
  return above.length > 0 ? above : forFolder(folder, INNER_FOLDERS);
}

/**
 * Settings in any subfolder, such as `core/config.game`. LPC may be free to write there, so they are not looked for in
 * a mudlib whose master lies in a usual place, and they must agree with a master that lies further down.
 */
function filesBelow(search: Search, dialect: DialectSettings): Candidate[] {
  const { folder, options } = search;
  if ((options.master ?? options.mudlib) !== undefined || findMasterIn(folder)) return [];
  const subfolders = subfoldersOf(folder).flatMap((subfolder) =>
    [...SETTINGS_FOLDERS, ...INNER_FOLDERS].map((inner) => join(basename(subfolder), inner)),
  );
  const candidates = usableFiles(search, dialect, folder, subfolders).filter(
    ({ file, configured }) => !/example|sample|template/i.test(basename(file)) && isWithin(folder, configured.root),
  );
  if (candidates.length === 0) return [];
  const masters = findMastersBelow(folder).flatMap(({ root, name, dialect }) => (dialect ? sourceOf(root, name) : []));
  return candidates.filter(
    ({ configured }) => masters.length === 0 || (masters.length === 1 && masters[0] === masterFileOf(configured)),
  );
}

function chooseFile(
  { folder, command }: Search,
  dialect: DialectSettings,
  candidates: readonly Candidate[],
): Configured {
  const flag = `--${dialect.settingsFile.option}`;
  const [first] = candidates;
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

function fromMaster(search: Search): Configured {
  const chosen = chosenDialect(search.options);
  const master = locateMaster(search);
  const { root, name, dialect: judged } = master;
  if (!chosen) refuseEarlyDriver(master, search.command);
  if (!chosen && !judged) refuseDgd(search.folder);
  const dialect = chosen ?? (judged && DIALECTS[judged]);
  if (dialect) return dialect.fromMaster(search, root, name);
  const commands = DIALECT_NAMES.map((each) => `${search.command} ${shellWord(shownPath(root))} --dialect ${each}`);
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
    refuseDgd(root);
    const example = `${command} ${shellWord(shownPath(root))} --master /path/to/master.c`;
    throw new UsageError(`found no master object and no driver config in ${root}. Name one:\n  ${example}`);
  }
  const commands = found.map((each) => `${command} ${shellWord(shownPath(each.root))}`);
  throw new UsageError(`${shownPath(root)} holds several mudlibs. Run one of:\n  ${commands.join("\n  ")}`);
}
