import { resolve } from "node:path";
import { buildProject } from "@lpcc/builder";
import { declarationFileOf, type Inventory, omissionRule, writeBundle } from "@lpcc/builder/bundle";
import { UsageError } from "@lpcc/driver-contract";
import { somePaths } from "@lpcc/launcher/bundled";
import { openProject, realPath, shownPath } from "@lpcc/project";
import { advise } from "../advice.ts";
import { EXIT, say } from "../exit.ts";
import { announce } from "../open.ts";
import { counted } from "../reporters/summary.ts";
import { type BuildFlags, buildAndReport } from "./build.ts";
import { adviseOnPage, checkPageFlags, type PageFlags, pageOptions } from "./bundle-page.ts";

interface BundleFlags extends BuildFlags, PageFlags {
  readonly outFile?: string;
  readonly library?: boolean;
  readonly sealed?: boolean;
  readonly minify?: boolean;
  readonly allowErrors?: boolean;
}

export async function bundle(mudlib: string, flags: BundleFlags): Promise<number> {
  const { sealed = false, minify = false, library = false } = flags;
  const isPage = flags.target === "browser";
  const { outFile: named = isPage ? "game.html" : library ? "game.mjs" : "mud.mjs" } = flags;
  if (library && isPage) throw new UsageError("--library takes no --target browser: a library runs there as it is");
  const isModule = /\.m?js$/.test(named);
  if (library && !isModule) throw new UsageError(`a library's name must end in .mjs, unlike ${named}`);
  checkPageFlags(flags, named);
  if (!isPage && !isModule) throw new UsageError(`Node runs a bundle only if its name ends in .mjs, unlike ${named}`);
  const outFile = resolve(named);
  const project = await announce(openProject({ target: mudlib, options: flags, command: "lpcc bundle", serves: true }));
  if (project.plugins?.files.some((file) => realPath(file) === realPath(outFile))) {
    throw new UsageError(`${named} holds the code of a plugin. Give the bundle another name with -o.`);
  }
  const omissionOf = omissionRule(project, outFile);
  const asPage = isPage ? pageOptions(project, outFile, flags, omissionOf) : undefined;
  const build = await buildAndReport(buildProject, project, flags, {
    writes: true,
    compilesUnchecked: true,
    leavesOut: (path) => omissionOf(path) !== undefined,
  });
  await advise(mudlib, project, build.report, flags);
  if (!build.report.ok && !flags.allowErrors) {
    say("no bundle was written. Mend the errors, or cover them with a baseline, --exclude or --allow-errors.");
    return EXIT.errorsInLpc;
  }
  const inventory = await writeBundle(project, build, { outFile, sealed, minify, library, omissionOf, ...asPage });
  (flags.format === "pretty" ? process.stdout : process.stderr).write(contentsTable(inventory));
  const { saveFiles, missed, size } = inventory;
  if (isPage) adviseOnPage(inventory);
  else if (saveFiles.length > 0) {
    say(
      `warning: the bundle holds ${counted(saveFiles.length, "save file")}, which may hold passwords: ${somePaths(saveFiles)}. Leave them out with --exclude.`,
    );
  }
  if (missed.length > 0) say(`warning: programs in the bundle need files that were left out: ${somePaths(missed)}`);
  say(
    `wrote ${shownPath(outFile)} (${sizeText(size)})${library ? ` and ${shownPath(declarationFileOf(outFile))}` : ""}`,
  );
  return EXIT.success;
}

function sizeText(bytes: number): string {
  return bytes >= 1e6 ? `${(bytes / 1e6).toFixed(1)} MB` : `${(bytes / 1e3).toFixed(1)} kB`;
}

function contentsTable({ files, omitted }: Inventory): string {
  const folders = new Map<string, { count: number; size: number }>();
  for (const { path, size } of files) {
    const folder = `/${path.slice(0, path.indexOf("/") + 1)}`;
    const sum = folders.get(folder) ?? { count: 0, size: 0 };
    folders.set(folder, { count: sum.count + 1, size: sum.size + size });
  }
  const width = Math.max(0, ...[...folders.keys()].map((folder) => folder.length));
  const rows = [...folders]
    .sort(([left], [right]) => (left < right ? -1 : 1))
    .map(
      ([folder, { count, size }]) =>
        `  ${folder.padEnd(width)} ${sizeText(size).padStart(10)}  ${counted(count, "file")}\n`,
    );
  const reasons = [...new Set(omitted.map(({ reason }) => reason))].map((reason) => {
    const paths = omitted.filter((file) => file.reason === reason).map(({ path }) => path);
    return `Left out (${reason}): ${somePaths(paths)}\n`;
  });
  return [...(rows.length > 0 ? ["Files in the bundle:\n"] : []), ...rows, ...reasons].join("");
}
