import type { ProjectOptions } from "@lpcc/driver-contract";
import { shownPath } from "@lpcc/project";

/** The words of a command line that give these options. It knows those that advice can hold. */
export function flagsOf({
  dialect,
  driver,
  legacy,
  compat,
  encoding,
  localOptions,
  options,
  preload,
}: ProjectOptions): string[] {
  const valued = (flag: string, value: string | undefined): string[] => (value === undefined ? [] : [flag, value]);
  return [
    ...valued("--dialect", dialect),
    ...valued("--driver", driver),
    ...(legacy && !driver ? ["--legacy"] : []),
    ...(compat === undefined ? [] : [compat ? "--compat" : "--no-compat"]),
    ...valued("--encoding", encoding),
    ...valued("--local-options", localOptions && shownPath(localOptions)),
    ...Object.entries(options ?? {}).flatMap(([name, value]) => ["--option", value ? `${name}=${value}` : name]),
    ...(preload ? ["--preload"] : []),
  ];
}
