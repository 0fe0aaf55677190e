import { masterOf, type Project } from "@lpcc/project";
import type { CompileRulings } from "@lpcc/runtime/loading";
import type { Sandbox } from "../sandbox.ts";

/**
 * The rulings for compiling a program once more. The boot compiled its first programs while there was no master to
 * ask, or no simul_efun object. Against the finished world they would get errors that no driver gives.
 */
export function rulingsFor(path: string, { loaded, surroundings }: Sandbox, { setup }: Project): CompileRulings {
  const { rulings } = surroundings;
  const outcome = loaded.get(path);
  if (!outcome) return rulings;
  const order = [...loaded.keys()];
  const cameBefore = (other: string | undefined): boolean => order.indexOf(path) <= order.indexOf(other ?? "");
  const master = masterOf(setup);
  const hadAutomaticText = outcome.summary.answers.some(([[kind], text]) => kind === "automatic" && text !== "");
  const earlier: Partial<CompileRulings> = {
    ...(cameBefore(rulings.simulEfunModule()?.scope.program.path) && { simulEfunModule: () => undefined }),
    ...([`${master}.c`, `${master}.lpc`].some(cameBefore) && { permits: () => "granted" as const }),
    ...(!hadAutomaticText && rulings.automaticInclude && { automaticInclude: () => "" }),
  };
  return Object.assign(Object.create(rulings), earlier);
}
