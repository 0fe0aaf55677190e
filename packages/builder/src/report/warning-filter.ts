import type { ProjectOptions } from "@lpcc/driver-contract";
import { UsageError } from "@lpcc/driver-contract";
import { didYouMean } from "@lpcc/project";
import type { Diagnostic } from "@lpcc/syntax";
import { DIAGNOSTIC_DESCRIPTIONS } from "@lpcc/syntax/codes";
import { pathMatcher } from "../mudlib-tree.ts";

const EVERY_CODE = "all";
const NAMEABLE = [EVERY_CODE, ...Object.keys(DIAGNOSTIC_DESCRIPTIONS)];
const IGNORE_COMMENT = /(?:\/\/|\/\*)\s*lpcc-ignore(-file)?(?![\w-])((?:[ \t,]+[a-z][a-z\d-]*)*)/g;

type Rule = (code: string, path: string) => boolean;

/** "CODE" or "CODE:FOLDER", where the code may be "all". */
function ruleFrom(entries: readonly string[]): Rule {
  const rules = entries.map((entry): Rule => {
    const [named, folder] = entry.split(/:(.*)/);
    if (!NAMEABLE.includes(named)) {
      throw new UsageError(`there is no warning "${named}"${didYouMean(named, NAMEABLE)}`);
    }
    const isInFolder = folder === undefined ? () => true : pathMatcher([folder]);
    return (code, path) => (named === code || named === EVERY_CODE) && isInFolder(path);
  });
  return (code, path) => rules.some((rule) => rule(code, path));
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

/** Keeps every error, and the warnings that no setting or comment has switched off. */
export function warningFilter(
  { warn = [], noWarn = [] }: ProjectOptions,
  offByDefault: ReadonlySet<string>,
  textOf: (path: string) => string,
): (diagnostic: Diagnostic) => boolean {
  const [isOn, isOff] = [ruleFrom(warn), ruleFrom(noWarn)];
  const commentsByPath = new Map<string, IgnoreComment[]>();
  return ({ severity, code, location: { path, line } }) => {
    if (severity === "error") return true;
    if (isOff(code, path) || (offByDefault.has(code) && !isOn(code, path))) return false;
    const comments = commentsByPath.get(path) ?? ignoreCommentsIn(textOf(path));
    commentsByPath.set(path, comments);
    return !comments.some(
      (comment) => (comment.line ?? line) === line && (comment.codes.length === 0 || comment.codes.includes(code)),
    );
  };
}
