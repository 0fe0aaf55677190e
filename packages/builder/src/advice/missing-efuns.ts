import { switchFor } from "@lpcc/dialects/efuns";
import type { DriverSetup, ProjectOptions } from "@lpcc/driver-contract";
import { DIALECTS } from "@lpcc/project";
import type { Diagnostic } from "@lpcc/syntax";
import { flagsOf } from "./flags.ts";

export const LEGACY: ProjectOptions = { legacy: true };

/** If the error is about an efun that the driver has only with another option, that option. */
export function optionsForEfun(
  { code, message }: Diagnostic,
  { dialect, settings }: DriverSetup,
): ProjectOptions | undefined {
  const efun = code === "undefined-function" ? /'(\w+)'/.exec(message)?.[1] : undefined;
  const needed = efun && switchFor(settings.profile, efun);
  if (!needed) return undefined;
  return needed.name === "LEGACY" ? LEGACY : DIALECTS[dialect].switching(needed.name, needed.isOn);
}

export function withEfunHelp(diagnostic: Diagnostic, setup: DriverSetup): Diagnostic {
  const options = optionsForEfun(diagnostic, setup);
  return options ? { ...diagnostic, help: `This efun exists with ${flagsOf(options).join(" ")}.` } : diagnostic;
}
