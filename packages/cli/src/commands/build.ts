import { isAbsolute, join, posix, relative, resolve, sep } from "node:path";
import {
  type Build,
  type BuildOptions,
  buildProject,
  buildUnlessUnchanged,
  isProgram,
  listMudlib,
} from "@lpcc/builder";
import { type ProjectOptions, UsageError } from "@lpcc/driver-contract";
import { DIALECTS, didYouMean, kindOf, type Project, realPath } from "@lpcc/project";
import { advise } from "../advice.ts";
import { EXIT, say } from "../exit.ts";
import { openAndAnnounce } from "../open.ts";
import { REPORTERS } from "../reporters/index.ts";
import { withProgressBar } from "../reporters/progress.ts";
import { summaryOf } from "../reporters/summary.ts";
import { keepWatching } from "../watching.ts";

export interface BuildFlags extends ProjectOptions {
  readonly format: keyof typeof REPORTERS;
  readonly jobs?: number;
  readonly watch?: boolean;
  readonly portable?: boolean;
  readonly load?: boolean;
  readonly writeBaseline?: boolean;
  readonly writeConfig?: boolean;
}

export function build(mudlib: string, flags: BuildFlags): Promise<number> {
  return repeatIfWatching("build", mudlib, flags, () => ({ writes: true }));
}

export function check(mudlib: string, files: readonly string[], flags: BuildFlags): Promise<number> {
  // `lpcc check room/church.c`, from the mudlib.
  if (/\.(?:c|h|lpc)$/.test(mudlib) && kindOf(mudlib) !== "folder") return check(".", [mudlib, ...files], flags);
  if (files.length > 0 && flags.writeBaseline)
    throw new UsageError("--write-baseline needs the whole mudlib; name no files");
  return repeatIfWatching("check", mudlib, flags, (project) => ({
    writes: false,
    loads: flags.load,
    only: files.length > 0 ? files.flatMap((name) => pathsInMudlib(name, project)) : undefined,
    forTests: async (plain) => (await import("@lpcc/tester")).withTestEfuns(plain),
  }));
}

export async function buildAndReport<Built extends Pick<Build, "report">>(
  build: (project: Project, options: BuildOptions) => Promise<Built>,
  project: Project,
  flags: BuildFlags,
  options: BuildOptions,
): Promise<Built> {
  const started = performance.now();
  const { jobs, portable, writeBaseline: writesBaseline } = flags;
  const built = await withProgressBar((onProgress) =>
    build(project, { ...options, jobs, portable, writesBaseline, onProgress }),
  );
  const { report } = built;
  const summary = summaryOf(report, project, performance.now() - started, options.writes);
  // A pipe takes a long report bit by bit. If stderr shares it, the summary would land in the middle.
  await new Promise((written) => process.stdout.write(REPORTERS[flags.format](report, project), written));
  for (const line of summary) say(line);
  return built;
}

async function repeatIfWatching(
  command: string,
  mudlib: string,
  flags: BuildFlags,
  optionsFor: (project: Project) => BuildOptions,
): Promise<number> {
  const open = (): Promise<Project> => openAndAnnounce(command, mudlib, flags);
  if (flags.watch) {
    return keepWatching(open, async (project, watcher, isFirst) => {
      const built = await buildAndReport(buildProject, project, flags, optionsFor(project));
      watcher.follow(built);
      if (isFirst) await advise(mudlib, project, built.report, flags);
    });
  }
  const project = await open();
  const { report } = await buildAndReport(buildUnlessUnchanged, project, flags, optionsFor(project));
  await advise(mudlib, project, report, flags);
  return report.ok ? EXIT.success : EXIT.errorsInLpc;
}

/**
 * A name is taken from the working directory where that lies in the mudlib, and else from the mudlib's root.
 * A file outside the mudlib gives no path and no error, since a commit hook names those too.
 */
function pathsInMudlib(name: string, project: Project): string[] {
  const { root, setup } = project;
  const fromHere = relative(root, realPath(resolve(name))).replaceAll(sep, "/");
  const fromRoot = posix.normalize(name).replace(/^\/+|\/+$/g, "");
  const endings = ["", ...DIALECTS[setup.dialect].sourceExtensions];
  for (const path of [fromHere, fromRoot === "." ? "" : fromRoot]) {
    if (path.split("/")[0] === ".." || isAbsolute(path)) continue;
    const found = endings.map((ending) => path + ending).filter((spelt) => kindOf(join(root, spelt)));
    if (found.length > 0) return found;
  }
  if (kindOf(name)) return [];
  const programs = listMudlib(project).files.filter((path) => isProgram(path, project));
  throw new UsageError(`the mudlib has no program ${name}${didYouMean(fromRoot, programs)}`);
}
