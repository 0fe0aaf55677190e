import { baseNameOf, lazily, once } from "@lpcc/dialects/basics";
import { ABSENT, type Outcome } from "@lpcc/loader";
import { nearestWord } from "@lpcc/project";
import type { Diagnostic } from "@lpcc/syntax";

export const PRELOAD_HELP = "If the mudlib writes this file while it boots, build with --preload.";

/** A name that more programs than this ask for is hardly misspelt. */
const MOST_WITH_ONE_SLIP = 20;

/**
 * Suggests what a missing include or parent may have meant. That depends on every file of the mudlib,
 * so it is worked out for each report and never cached.
 */
export class MissingFileAdvisor {
  private readonly pathsByName: () => ReadonlyMap<string, readonly string[]>;
  private readonly advice = new Map<string, string | undefined>();
  /** How many programs miss each header. */
  private readonly demand = new Map<string, number>();
  private readonly hasPreloaded: boolean;

  constructor(files: readonly string[], outcomes: Iterable<Outcome | undefined>, hasPreloaded: boolean) {
    this.pathsByName = lazily(() => byBaseName(files));
    for (const outcome of outcomes) {
      for (const { name } of missingIncludes(outcome)) this.demand.set(name, (this.demand.get(name) ?? 0) + 1);
    }
    this.hasPreloaded = hasPreloaded;
  }

  advise(outcome: Outcome): readonly Diagnostic[] {
    const missing = missingIncludes(outcome);
    return outcome.summary.diagnostics.map((diagnostic) => {
      const { code, message, location } = diagnostic;
      const parent = code === "inherit-not-found" ? /\/(.*) to inherit/.exec(message)?.[1] : undefined;
      if (parent !== undefined) return { ...diagnostic, help: this.alternativeTo(parent) };
      const header = missing.find(({ from, name }) => from === location.path && message.includes(name));
      return header && code === "missing-include" ? { ...diagnostic, help: this.headerHelp(header.name) } : diagnostic;
    });
  }

  private headerHelp(name: string): string | undefined {
    const alternative = this.alternativeTo(name);
    if (this.hasPreloaded || this.pathsByName().has(baseNameOf(name))) return alternative;
    return alternative !== undefined && (this.demand.get(name) ?? 0) <= MOST_WITH_ONE_SLIP ? alternative : PRELOAD_HELP;
  }

  private alternativeTo(wanted: string): string | undefined {
    if (!this.advice.has(wanted)) {
      const name = baseNameOf(wanted);
      const extension = name.slice(name.lastIndexOf("."));
      const kin = [...this.pathsByName().keys()].filter((other) => other.endsWith(extension));
      const paths = this.pathsByName().get(nearestWord(name, kin) ?? "") ?? [];
      const path = nearestWord(wanted, paths) ?? paths[0];
      this.advice.set(wanted, path && `Did you mean /${path}?`);
    }
    return this.advice.get(wanted);
  }
}

function byBaseName(files: readonly string[]): Map<string, string[]> {
  const paths = new Map<string, string[]>();
  for (const path of files) once(paths, baseNameOf(path), () => []).push(path);
  return paths;
}

function missingIncludes(outcome: Outcome | undefined): { from: string; name: string }[] {
  if (!outcome || outcome.program) return [];
  return outcome.summary.answers.flatMap(([question, answer]) =>
    question[0] === "include" && answer === ABSENT ? [{ from: question[1], name: question[2] }] : [],
  );
}
