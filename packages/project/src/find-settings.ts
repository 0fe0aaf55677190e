import { statSync } from "node:fs";
import { dirname, join } from "node:path";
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
import { entriesOf, kindOf, readIfPresent, realPath, shellWord, shownPath } from "./host-files.ts";
import { reachBeyond } from "./host-reach.ts";
import { thisMachine } from "./machine.ts";

const LARGEST_CONFIG = 200_000;
const SETTINGS_FOLDERS = [".", "bin", "etc", "config"];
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
  const search: Search = { ...query, machine: thisMachine, hasSource };
  const chosen = chosenDialect(search.options);
  for (const dialect of chosen ? [chosen] : SEARCH_ORDER) {
    const named = search.options[dialect.settingsFile.option];
    const configured = named === undefined ? chooseFile(search, dialect) : dialect.fromNamedFile(search, named);
    if (configured) return configured;
  }
  return fromMaster(search, chosen);
}

/** The driver whose settings this file holds, if its content shows that. */
export function dialectOfSettingsFile(path: string): DialectSettings | undefined {
  const content = kindOf(path) === "file" && statSync(path).size <= LARGEST_CONFIG ? readIfPresent(path) : undefined;
  return content && SEARCH_ORDER.find(({ settingsFile }) => settingsFile.recognizes?.(content));
}

const hasSource = (root: string, name: string): boolean => sourceOf(root, name) !== undefined;
const hasMaster = ({ root, setup }: Configured): boolean => hasSource(root, masterOf(setup));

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

/** Settings in the folder itself may point anywhere; those in its parent count only if they point to it. */
function chooseFile(search: Search, dialect: DialectSettings): Configured | undefined {
  const { folder, command } = search;
  const flag = `--${dialect.settingsFile.option}`;
  const usable = (place: string, subfolders: readonly string[]): Candidate[] =>
    settingsFilesIn(place, subfolders, dialect).flatMap((file) => {
      try {
        const configured = dialect.fromFile(search, file, place);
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

function fromMaster(search: Search, chosen: DialectSettings | undefined): Configured {
  const { root, name, dialect: judged } = locateMaster(search);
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
    const example = `${command} ${shellWord(shownPath(root))} --master /path/to/master.c`;
    throw new UsageError(`found no master object and no driver config in ${root}. Name one:\n  ${example}`);
  }
  const commands = found.map((each) => `${command} ${shellWord(shownPath(each.root))}`);
  throw new UsageError(`${shownPath(root)} holds several mudlibs. Run one of:\n  ${commands.join("\n  ")}`);
}
