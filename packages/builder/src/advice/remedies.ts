import { join } from "node:path";
import { DIALECT_NAMES, OLD_DRIVER_NAMES, OLD_DRIVERS } from "@lpcc/dialects";
import { mergeOptions, type ProjectOptions } from "@lpcc/driver-contract";
import { DIALECTS, type Project, readIfPresent, thisMachine } from "@lpcc/project";
import type { Diagnostic } from "@lpcc/syntax";
import { likelyEncoding } from "./encoding.ts";
import { LEGACY, optionsForEfun } from "./missing-efuns.ts";

/** Options that may mend a mudlib, and that are tried together. */
export type Remedy = ProjectOptions;

/** What the errors themselves point to. */
export function remediesIndicated(
  { setup, root }: Project,
  errors: readonly Diagnostic[],
  sampled: readonly string[],
): Remedy[] {
  const remedies = errors.flatMap((error) =>
    error.help?.includes("--legacy") ? LEGACY : (optionsForEfun(error, setup) ?? []),
  );
  const undecoded = errors.flatMap(({ code, location }) => (code === "invalid-encoding" ? location.path : []));
  if (undecoded.length === 0) return remedies;
  const paths = new Set([...sampled, undecoded[0]]);
  const { name, prevails } = likelyEncoding([...paths].flatMap((path) => readIfPresent(join(root, path)) ?? []));
  return [...remedies, prevails ? DIALECTS[setup.dialect].forEncoding(name) : { encoding: name }];
}

/** What no error points to. The likeliest comes first. */
export function guessesFor({ setup: { dialect, settings }, root }: Project): Remedy[] {
  const { legacy, driver } = settings.profile;
  const otherDrivers = OLD_DRIVER_NAMES.filter((name) => name !== driver && OLD_DRIVERS[name].dialect === dialect);
  return [
    ...(legacy ? otherDrivers.map((name) => ({ driver: name })) : []),
    ...DIALECTS[dialect].guesses(settings, root, thisMachine),
    ...DIALECT_NAMES.filter((name) => name !== dialect).map((name) => ({ dialect: name })),
  ];
}

/** Whether a remedy says something new, and nothing against the options. */
export function addsTo(options: ProjectOptions, { options: switches = {}, ...rest }: Remedy): boolean {
  const pairs = [
    ...Object.entries(rest).map(([key, value]) => [options[key as keyof ProjectOptions], value]),
    ...Object.entries(switches).map(([name, value]) => [options.options?.[name], value]),
  ];
  return pairs.some(([given]) => given === undefined) && pairs.every(([given, value]) => (given ?? value) === value);
}

/** A few files in another encoding are too few for a sample to hold, yet none of them compiles until it is named. */
export function encodingStillNeeded(project: Project, proposed: Remedy, errors: readonly Diagnostic[]): Remedy {
  const undecoded = errors.flatMap(({ code, location }) => (code === "invalid-encoding" ? location.path : []));
  if (undecoded.length === 0 || project.options.encoding !== undefined) return {};
  const { name } = likelyEncoding(undecoded.flatMap((path) => readIfPresent(join(project.root, path)) ?? []));
  const isCovered = !addsTo(mergeOptions(project.options, proposed), DIALECTS[project.setup.dialect].forEncoding(name));
  return isCovered ? {} : { encoding: name };
}
