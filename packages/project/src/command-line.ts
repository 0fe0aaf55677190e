import type { ProjectOptions } from "@lpcc/driver-contract";
import { chosenDialect, DEFAULT_DIALECT, DIALECTS } from "./dialects.ts";
import { dialectOfSettingsFile } from "./find-settings.ts";
import { kindOf } from "./host-files.ts";
import { openArguments, openProject, type Project } from "./project.ts";

/** Opens what `lpcc run` was given: a mudlib's folder, or a command line that was written for a C driver. */
export function openCommandLine(words: readonly string[], options: ProjectOptions): Project {
  const [first] = words;
  const request = { options, command: "lpcc run", serves: true };
  const isPort = (word: string): boolean => /^(?:.*:)?\d+$/.test(word) && !kindOf(word);
  if (first !== undefined && !first.startsWith("-") && !isPort(first)) {
    return openProject({ ...request, target: first, driverArguments: words.slice(1) });
  }
  const file = words.find((word) => {
    const dialect = word.startsWith("-") ? undefined : dialectOfSettingsFile(word);
    return dialect && (options.dialect ?? dialect.name) === dialect.name;
  });
  if (file !== undefined) {
    return openProject({ ...request, target: file, driverArguments: words.filter((word) => word !== file) });
  }
  const dialect = chosenDialect(options) ?? DIALECTS[DEFAULT_DIALECT];
  const takesItAll = first !== undefined && dialect.commandLineHoldsSettings;
  return takesItAll ? openArguments(dialect, words, options) : openProject({ ...request, driverArguments: words });
}
