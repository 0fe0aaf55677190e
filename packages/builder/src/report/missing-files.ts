import { ABSENT, type Outcome } from "@lpcc/loader";
import type { Diagnostic } from "@lpcc/syntax";
import { nearestWord } from "../project/suggestion.ts";

export const PRELOAD_HELP = "If the mudlib writes this file while it boots, build with --preload.";

const baseName = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

/**
 * Suggests what a missing include or parent may have meant. That depends on every file of the mudlib,
 * so it is worked out for each report and never cached.
 */
export class MissingFileAdvisor {
  private readonly pathsByName = new Map<string, string[]>();
  private readonly advice = new Map<string, string | undefined>();
  private readonly hasPreloaded: boolean;

  constructor(files: readonly string[], hasPreloaded: boolean) {
    for (const path of files) {
      const paths = this.pathsByName.get(baseName(path));
      if (paths) paths.push(path);
      else this.pathsByName.set(baseName(path), [path]);
    }
    this.hasPreloaded = hasPreloaded;
  }

  advise({ summary, program }: Outcome): readonly Diagnostic[] {
    if (program) return summary.diagnostics;
    const missing = summary.answers.flatMap(([question, answer]) =>
      question[0] === "include" && answer === ABSENT ? [{ from: question[1], name: question[2] }] : [],
    );
    return summary.diagnostics.map((diagnostic) => {
      const { code, message, location } = diagnostic;
      const parent = code === "inherit-not-found" ? /\/(.*) to inherit/.exec(message)?.[1] : undefined;
      const header = missing.find(({ from, name }) => from === location.path && message.includes(name))?.name;
      const wanted = parent ?? (code.includes("include") ? header : undefined);
      if (wanted === undefined) return diagnostic;
      const help = this.alternativeTo(wanted) ?? (parent || this.hasPreloaded ? diagnostic.help : PRELOAD_HELP);
      return { ...diagnostic, help };
    });
  }

  private alternativeTo(wanted: string): string | undefined {
    if (!this.advice.has(wanted)) {
      const name = baseName(wanted);
      const extension = name.slice(name.lastIndexOf("."));
      const kin = [...this.pathsByName.keys()].filter((other) => other.endsWith(extension));
      const paths = this.pathsByName.get(nearestWord(name, kin) ?? "") ?? [];
      const path = nearestWord(wanted, paths) ?? paths[0];
      this.advice.set(wanted, path && `Did you mean /${path}?`);
    }
    return this.advice.get(wanted);
  }
}
