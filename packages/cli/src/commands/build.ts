import { relative, resolve, sep } from "node:path";
import {
  type Build,
  type BuildOptions,
  buildProject,
  buildUnlessUnchanged,
  isProgram,
  listMudlib,
} from "@lpcc/builder";
import { type ProjectOptions, UsageError } from "@lpcc/driver-contract";
import { didYouMean, kindOf, type Project, realPath } from "@lpcc/project";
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
  if (/\.(?:c|lpc)$/.test(mudlib) && kindOf(mudlib) !== "folder") return check(".", [mudlib, ...files], flags);
  if (files.length > 0 && flags.writeBaseline)
    throw new UsageError("--write-baseline needs the whole mudlib; name no files");
  return repeatIfWatching("check", mudlib, flags, (project) => ({
    writes: false,
    loads: flags.load,
    only: files.length > 0 ? programsNamed(files, project) : undefined,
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
  process.stdout.write(REPORTERS[flags.format](report, project));
  for (const line of summaryOf(report, project, performance.now() - started, options.writes)) say(line);
  return built;
}

async function repeatIfWatching(
  command: string,
  mudlib: string,
  flags: BuildFlags,
  optionsFor: (project: Project) => BuildOptions,
): Promise<number> {
  const open = (): Project => openAndAnnounce(command, mudlib, flags);
  if (flags.watch) {
    return keepWatching(open, async (project, watcher, isFirst) => {
      const built = await buildAndReport(buildProject, project, flags, optionsFor(project));
      watcher.follow(built);
      if (isFirst) await advise(mudlib, project, built.report, flags);
    });
  }
  const project = open();
  const { report } = await buildAndReport(buildUnlessUnchanged, project, flags, optionsFor(project));
  await advise(mudlib, project, report, flags);
  return report.ok ? EXIT.success : EXIT.errorsInLpc;
}

/** A name is taken from the working directory where that lies in the mudlib, and else from the mudlib's root. */
function programsNamed(names: readonly string[], project: Project): string[] {
  const programs = listMudlib(project).files.filter((path) => isProgram(path, project));
  const chosen = names.flatMap((name) => {
    const fromHere = relative(project.root, realPath(resolve(name))).replaceAll(sep, "/");
    const fromRoot = name.replace(/^\.?\/+|\/+$/g, "");
    for (const path of [fromHere, fromRoot]) {
      const isNamed = (program: string): boolean =>
        path === "" || program === path || program.replace(/\.\w+$/, "") === path || program.startsWith(`${path}/`);
      if (programs.some(isNamed)) return programs.filter(isNamed);
    }
    throw new UsageError(`the mudlib has no program ${name}${didYouMean(fromRoot, programs)}`);
  });
  return [...new Set(chosen)].sort();
}
