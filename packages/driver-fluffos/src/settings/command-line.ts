import { SettingsError } from "./settings.ts";

export interface CommandLine {
  readonly configPath: string | undefined;
  readonly flags: string[];
}

/** Reads `CONFIG [-fWORD]... [-dLEVEL] [--tracing FILE]`. The last two concern only the C driver's internals. */
export function parseCommandLine(args: readonly string[]): CommandLine {
  const flags: string[] = [];
  let configPath: string | undefined;
  for (let index = 0; index < args.length; index++) {
    const argument = args[index];
    if (argument.startsWith("-f")) flags.push(argument.slice(2));
    else if (argument === "--tracing") index++;
    else if (!argument.startsWith("-")) configPath ??= argument;
    else if (!argument.startsWith("-d")) throw new SettingsError(`FluffOS has no flag ${argument}`);
  }
  return { configPath, flags };
}
