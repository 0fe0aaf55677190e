import { readdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { OLD_DRIVERS } from "@lpcc/dialects";
import type { Configured, DialectSettings, DriverSetup } from "@lpcc/driver-contract";
import { causeOf, mergeOptions, type ProjectOptions, UsageError, unlessRefused } from "@lpcc/driver-contract";
import { userCacheFolder } from "./cache-folder/index.ts";
import { DIALECTS, masterOf } from "./dialects.ts";
import { enclosingHome, isDescribedFromAbove } from "./enclosing-mudlib.ts";
import { sourceOf } from "./find-master.ts";
import { dialectOfSettingsFile, findSettings } from "./find-settings.ts";
import { isWithin, kindOf, realPath, shownPath } from "./host-files.ts";
import { LANGUAGE_SERVER_FILE, readLanguageServerConfig } from "./language-server-config.ts";
import { PROJECT_FILE, readProjectFile } from "./lpcc-json.ts";
import { thisMachine } from "./machine.ts";
import { chooseOutputFolder } from "./output-folder.ts";

/** Seen from `secure` or `adm`, the master of the mudlib around them has one of these names. */
const SHORTENED_NAMES = ["master", "obj/master"];

/** A mudlib and all its settings, as plain data. Paths on the host are absolute. */
export interface Project {
  readonly root: string;
  /** Where files such as the baseline lie by default: the folder that was named, or the mudlib around it. */
  readonly home: string;
  /** The `lpcc.json` that was read, or else the place where a new one would be found. */
  readonly projectFile: string;
  readonly setup: DriverSetup;
  /** Those of the flags, over those of `lpcc.json`. */
  readonly options: ProjectOptions;
  /** Patterns of files that an editor's settings exclude. No errors are reported in them, but a bundle holds them. */
  readonly unchecked: readonly string[];
  readonly outDir: string;
  /** What LPC must not reach, since it decides which JavaScript the server runs. */
  readonly hidden: readonly string[];
  /** Set once the plugins that the options name have been loaded. */
  readonly plugins?: Plugins;
  /** What was found, in one line. */
  readonly description: string;
  readonly warnings: readonly string[];
  readonly objection?: string;
}

export interface Plugins {
  /** The file of each plugin. */
  readonly entries: readonly string[];
  /** The plugins and what they import, other than installed packages. */
  readonly files: readonly string[];
  /** Changes whenever one of those files does. */
  readonly version: string;
}

export interface ProjectRequest {
  /** A folder, or FluffOS's config file. */
  readonly target?: string;
  readonly options?: ProjectOptions;
  readonly driverArguments?: readonly string[];
  /** Such as "lpcc build", for messages that give the command to run. */
  readonly command?: string;
  /** A game will run with these settings, outside any sandbox. */
  readonly serves?: boolean;
}

/** Throws a UsageError for a mudlib that cannot be used. */
export function openProject({
  target = ".",
  options = {},
  driverArguments = [],
  command = "lpcc build",
  serves,
}: ProjectRequest): Project {
  const flags = withAbsolutePaths(options);
  if (kindOf(target) === "file") {
    const dialect = dialectOfSettingsFile(target);
    if (!dialect) throw new UsageError(`${target} is neither a mudlib's folder nor a FluffOS config file`);
    const named = { [dialect.settingsFile.option]: resolve(target) };
    return withProjectFile(dirname(resolve(target)), flags, (given) =>
      dialect.fromArguments({ options: { ...given, ...named }, flags, driverArguments, machine: thisMachine }),
    );
  }
  const folder = resolve(target);
  requireReadable(folder);
  const project = openFolderOrAround(folder, flags, (home) =>
    withProjectFile(home, flags, (given) =>
      findSettings({ folder: home, options: given, flags, driverArguments, command }),
    ),
  );
  if (serves && project.objection !== undefined) throw new UsageError(project.objection);
  return project;
}

/** The search for a mudlib around the folder takes time, so it is left for a folder that is not plainly one itself. */
function openFolderOrAround(folder: string, flags: ProjectOptions, open: (home: string) => Project): Project {
  const own = unlessRefused(() => open(folder));
  if (own && isWithin(realPath(folder), own.root) && !SHORTENED_NAMES.includes(masterOf(own.setup))) return own;
  const home = enclosingHome(folder, flags, false) ?? (own ? undefined : enclosingHome(folder, flags, true));
  return home === undefined ? (own ?? open(folder)) : open(home);
}

/** For a driver's own command line, which is taken at its word: nothing is searched for. */
export function openArguments(
  dialect: DialectSettings,
  driverArguments: readonly string[],
  options: ProjectOptions,
): Project {
  const flags = withAbsolutePaths(options);
  const request = { driverArguments, machine: thisMachine };
  const { root } = dialect.fromArguments({ ...request, options: flags });
  return withProjectFile(root, flags, (given) =>
    dialect.fromArguments({ ...request, options: { ...given, mudlib: root }, flags }),
  );
}

function withAbsolutePaths(options: ProjectOptions): ProjectOptions {
  const keys = ["mudlib", "config", "args", "localOptions", "outDir", "baseline"] as const;
  return { ...options, ...Object.fromEntries(keys.map((key) => [key, options[key] && resolve(options[key])])) };
}

function requireReadable(folder: string): void {
  try {
    readdirSync(folder);
  } catch (error) {
    throw new UsageError(`cannot read the folder ${shownPath(folder)}: ${causeOf(error)}`);
  }
}

/**
 * `lpcc.json` may lie in the named folder, in the mudlib that its settings lead to, or one level above a mudlib.
 * The last two are known only once the mudlib is, which is then configured again.
 */
function withProjectFile(
  home: string,
  flags: ProjectOptions,
  configure: (options: ProjectOptions) => Configured,
): Project {
  const attempt = (file: string | undefined): Attempt => {
    const own = mergeOptions(file === undefined ? {} : readProjectFile(file), flags);
    const editorFile = [own.mudlib ?? home, join(home, "lib")]
      .map((folder) => join(folder, LANGUAGE_SERVER_FILE))
      .find(kindOf);
    const editor = editorFile === undefined ? undefined : readLanguageServerConfig(editorFile);
    const options = editor ? mergeOptions(editor.options, own) : own;
    const files = [file, editorFile].filter((path) => path !== undefined);
    return { file, options, unchecked: editor?.unchecked ?? [], files, configured: configure(options) };
  };
  const above = join(dirname(home), PROJECT_FILE);
  const near = [join(home, PROJECT_FILE)].find(kindOf) ?? (isDescribedFromAbove(home) ? above : undefined);
  const first = attempt(near);
  const inner = join(first.configured.root, PROJECT_FILE);
  return finish(home, near === undefined && kindOf(inner) ? attempt(inner) : first);
}

interface Attempt {
  readonly file: string | undefined;
  readonly options: ProjectOptions;
  readonly unchecked: readonly string[];
  readonly files: readonly string[];
  readonly configured: Configured;
}

function finish(home: string, { file, options, unchecked, files, configured }: Attempt): Project {
  const { setup, findings, warnings, objection } = configured;
  const root = realPath(configured.root);
  requireReadable(root);
  const master = masterOf(setup);
  if (!sourceOf(root, master)) throw new UsageError(`there is no master /${master}.c in ${shownPath(root)}`);
  const outDir = chooseOutputFolder(root, options.outDir);
  const { legacy, driver, options: switches } = setup.settings.profile;
  const facts = [
    `${DIALECTS[setup.dialect].title} mudlib in ${shownPath(root)}`,
    `master /${master}`,
    ...(Object.hasOwn(switches, "COMPAT_MODE") ? ["compat mode"] : []),
    ...(legacy ? [driver ? `written for ${OLD_DRIVERS[driver].title}` : "legacy"] : []),
    ...files.map((path) => `settings from ${shownPath(path)}`),
    ...findings,
  ];
  const hidden = [
    outDir,
    realPath(userCacheFolder()),
    dirname(fileURLToPath(import.meta.url)),
    join(home, "lib", LANGUAGE_SERVER_FILE),
    ...[home, root].flatMap((folder) => [PROJECT_FILE, LANGUAGE_SERVER_FILE].map((name) => join(folder, name))),
  ];
  const description = facts.join(", ").replaceAll(`${process.cwd()}/`, "");
  const projectFile = file ?? join(isWithin(home, root) ? home : root, PROJECT_FILE);
  return { root, home, projectFile, setup, options, unchecked, outDir, hidden, description, warnings, objection };
}
