import { OFF_BY_DEFAULT } from "@lpcc/compiler/lint";
import type { ProjectOptions } from "@lpcc/driver-contract";
import { UsageError } from "@lpcc/driver-contract";
import { didYouMean } from "@lpcc/project";
import type { Diagnostic } from "@lpcc/syntax";
import { DIAGNOSTIC_DESCRIPTIONS } from "@lpcc/syntax/codes";
import { pathMatcher } from "../mudlib-tree.ts";

const EVERY_CODE = "all";
const NAMEABLE = [EVERY_CODE, ...Object.keys(DIAGNOSTIC_DESCRIPTIONS)];
const IGNORE_COMMENT = /(?:\/\/|\/\*)\s*lpcc-ignore(-file)?(?![\w-])((?:[ \t,]+[a-z][a-z\d-]*)*)/g;

/** How closely a list of flags names a warning. Where two lists disagree, the closer one wins. */
enum Match {
  none,
  asAll,
  byCode,
}

type Rule = (code: string, path: string) => Match;

/** "CODE" or "CODE:FOLDER", where the code may be "all". */
function ruleFrom(entries: readonly string[]): Rule {
  const rules = entries.map((entry): Rule => {
    const [named, folder] = entry.split(/:(.*)/);
    if (!NAMEABLE.includes(named)) {
      throw new UsageError(`there is no warning "${named}"${didYouMean(named, NAMEABLE)}`);
    }
    const isInFolder = folder === undefined ? () => true : pathMatcher([folder]);
    const match = named === EVERY_CODE ? Match.asAll : Match.byCode;
    return (code, path) => ((named === code || named === EVERY_CODE) && isInFolder(path) ? match : Match.none);
  });
  return (code, path) => Math.max(Match.none, ...rules.map((rule) => rule(code, path)));
}

interface IgnoreComment {
  /** Undefined for the whole file. */
  readonly line: number | undefined;
  /** Empty for every warning. */
  readonly codes: readonly string[];
}

/** A comment after code speaks for its own line, and one alone on its line for the next. */
function ignoreCommentsIn(text: string): IgnoreComment[] {
  if (!text.includes("lpcc-ignore")) return [];
  return text.split("\n").flatMap((content, index) =>
    [...content.matchAll(IGNORE_COMMENT)].map((match) => {
      const isAlone = content.slice(0, match.index).trim() === "" && !/\*\/\s*\S/.test(content);
      const line = match[1] ? undefined : index + (isAlone ? 2 : 1);
      return { line, codes: match[2].split(/[\s,]+/).filter(Boolean) };
    }),
  );
}

/** Which warnings the settings and the comments in the sources keep, and which they raise to errors. */
export class WarningPolicy {
  private readonly switchedOn: Rule;
  private readonly switchedOff: Rule;
  private readonly raised: Rule;
  private readonly namedOn: readonly string[];
  private readonly commentsByPath = new Map<string, IgnoreComment[]>();

  constructor(
    { warn = [], noWarn = [], error = [] }: ProjectOptions,
    private readonly textOf: (path: string) => string,
  ) {
    // Raising a code switches it on, but raising all of them does not.
    const on = [...warn, ...error.filter((entry) => codeIn(entry) !== EVERY_CODE)];
    this.switchedOn = ruleFrom(on);
    this.switchedOff = ruleFrom(noWarn);
    this.raised = ruleFrom(error);
    this.namedOn = on.map(codeIn);
  }

  /** False for a rule that need not be run, since it is on in no folder. */
  mayWant(code: string): boolean {
    return !OFF_BY_DEFAULT.has(code) || this.namedOn.includes(code) || this.namedOn.includes(EVERY_CODE);
  }

  isOn(code: string, path: string): boolean {
    const [on, off] = [this.switchedOn(code, path), this.switchedOff(code, path)];
    return on === Match.none && off === Match.none ? !OFF_BY_DEFAULT.has(code) : on > off;
  }

  /** Every error is kept. */
  keeps({ severity, code, location: { path, line } }: Diagnostic): boolean {
    if (severity === "error") return true;
    if (!this.isOn(code, path)) return false;
    const comments = this.commentsByPath.get(path) ?? ignoreCommentsIn(this.textOf(path));
    this.commentsByPath.set(path, comments);
    return !comments.some(
      (comment) => (comment.line ?? line) === line && (comment.codes.length === 0 || comment.codes.includes(code)),
    );
  }

  withSeverity(diagnostic: Diagnostic): Diagnostic {
    const isRaised = this.raised(diagnostic.code, diagnostic.location.path) !== Match.none;
    return isRaised ? { ...diagnostic, severity: "error" } : diagnostic;
  }
}

const codeIn = (entry: string): string => entry.split(":")[0];
