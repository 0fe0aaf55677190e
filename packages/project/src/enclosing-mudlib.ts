import { statSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { type Configured, mergeOptions, objectName, type ProjectOptions, unlessRefused } from "@lpcc/driver-contract";
import { masterOf } from "./dialects.ts";
import { findMasterIn, isPlainlyMaster, sourceOf } from "./find-master.ts";
import { findSettings, findSettingsFile, masterFileOf } from "./find-settings.ts";
import { isWithin, kindOf, realPath } from "./host-files.ts";
import { LANGUAGE_SERVER_FILE, readLanguageServerConfig } from "./language-server-config.ts";
import { PROJECT_FILE, readProjectFile } from "./lpcc-json.ts";

const STICKY_BIT = 0o1000;

/**
 * If `folder` is a subfolder of a mudlib, the folder from which that mudlib opens. A subfolder may look like a mudlib:
 * `secure` has a master.c, and so has many a guild. With `looksBelow`, the mudlib's config may lie in any subfolder.
 */
export function enclosingHome(folder: string, flags: ProjectOptions, looksBelow: boolean): string | undefined {
  if ((flags.mudlib ?? flags.config ?? flags.args) !== undefined || ownOptions(folder)) return undefined;
  if (flags.master !== undefined && sourceOf(folder, objectName(flags.master))) return undefined;

  const around = ancestorsOf(folder).flatMap((home) => {
    const configured = mudlibOf(home, flags, looksBelow);
    const encloses = configured && configured.root !== folder && isWithin(configured.root, folder);
    return encloses ? { home, masterFile: masterFileOf(configured) } : [];
  });
  // The outermost folder that leads to the same master is the one with the settings and the baseline.
  const nearest = around.findLast(({ masterFile }) => masterFile === around[0].masterFile);
  if (!nearest) return undefined;
  const own = findMasterIn(folder)?.name === "master" ? fromFile(folder, flags, false) : mudlibOf(folder, flags, false);
  return own && masterFileOf(own) !== nearest.masterFile ? undefined : nearest.home;
}

export interface MudlibPlace {
  /** The folder to name on the command line. */
  readonly home: string;
  /** Spelled as `home` is, links included. */
  readonly root: string;
  readonly hasPlugins: boolean;
}

/**
 * The mudlib that a folder lies in or has the settings of. It only reads files. An editor asks this about every folder
 * of C, where a `master.c` alone proves nothing.
 */
export function mudlibNear(folder: string, looksBelow = false): MudlibPlace | undefined {
  const home = unlessRefused(() => enclosingHome(folder, {}, false)) ?? folder;
  const configured = mudlibOf(home, {}, looksBelow);
  if (!configured) return undefined;
  const { root, setup } = configured;
  const hasSettings = [PROJECT_FILE, LANGUAGE_SERVER_FILE].some((name) => kindOf(join(home, name)));
  if (!hasSettings && !isPlainlyMaster(root, masterOf(setup))) return undefined;
  const spelled = resolve(home, relative(realPath(home), realPath(root)));
  const hasPlugins = [home, root].some((each) => unlessRefused(() => ownOptions(each))?.plugins?.length);
  return { home, root: realPath(spelled) === realPath(root) ? spelled : root, hasPlugins };
}

/** Nearest first. Anybody may put settings in a folder such as /tmp, so the way up ends below that. */
function ancestorsOf(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder || statSync(parent).mode & STICKY_BIT ? [] : [parent, ...ancestorsOf(parent)];
}

function ownOptions(folder: string): ProjectOptions | undefined {
  const [project, editor] = [PROJECT_FILE, LANGUAGE_SERVER_FILE].map((name) => join(folder, name));
  if (kindOf(project)) return readProjectFile(project);
  return kindOf(editor) ? readLanguageServerConfig(editor).options : undefined;
}

/** The mudlib that a folder has settings or a master for. A master further down does not count. */
function mudlibOf(folder: string, flags: ProjectOptions, looksBelow: boolean): Configured | undefined {
  const own = unlessRefused(() => ownOptions(folder));
  if (!own && !flags.master && !findMasterIn(folder)?.dialect) return fromFile(folder, flags, looksBelow);
  return unlessRefused(() => findSettings(queryFor(folder, mergeOptions(own ?? {}, flags))));
}

function fromFile(folder: string, flags: ProjectOptions, looksBelow: boolean): Configured | undefined {
  return unlessRefused(() => findSettingsFile(queryFor(folder, flags), looksBelow));
}

const queryFor = (folder: string, options: ProjectOptions) => ({ folder, options, driverArguments: [], command: "" });

/** Whether a project file in the parent folder is about this mudlib. */
export function isDescribedFromAbove(root: string): boolean {
  const above = dirname(root);
  const configured = kindOf(join(above, PROJECT_FILE)) === "file" ? mudlibOf(above, {}, false) : undefined;
  return configured !== undefined && realPath(configured.root) === realPath(root);
}
