import { folderOf, once } from "@lpcc/dialects/basics";
import type { ProgramScope } from "@lpcc/dialects/interface";
import { suggest } from "../../check/findings/finding.ts";
import { ancestryOf } from "../../check/program-names.ts";
import { holderOf, type Part, type ProgramFacts, type Warning } from "../facts.ts";
import { isProgram, type LintedProgram } from "../mudlib.ts";
import { pathFrom, withoutExtension } from "../paths.ts";
import { type Meaning, withoutMessage } from "../roles.ts";
import type { Survey } from "../survey.ts";

export function missingObject(written: string, survey: Survey): Warning | undefined {
  const path = withoutExtension(written);
  if (isProgram(path, survey.mudlib) || survey.mayBeVirtual(path)) return undefined;
  return { code: "missing-object", message: `There is no program /${path}`, ...nearestProgram(path, survey) };
}

function nearestProgram(path: string, survey: Survey): Pick<Warning, "help"> {
  const namesake = survey.namesakeOf(path);
  if (namesake !== undefined) return { help: `Did you mean /${namesake}?` };
  const folder = folderOf(path);
  const start = folder === "" ? 0 : folder.length + 1;
  const { help } = suggest(
    path.slice(start),
    survey.programsIn(folder).map((other) => other.slice(start)),
  );
  return help === undefined ? {} : { help };
}

const namesByScope = new WeakMap<ProgramScope, readonly string[]>();

export function nearestFunction(name: string, scope: ProgramScope): Pick<Warning, "help"> {
  // This is far cheaper than `scope.functions()`, which settles every override.
  const names = once(namesByScope, scope, () =>
    ancestryOf(scope).flatMap(({ functions }) => functions.map((declared) => declared.name)),
  );
  return suggest(name, names);
}

export function missingCallback(
  name: string,
  { path, scope, facts }: LintedProgram,
  survey: Survey,
): Warning | undefined {
  const hasIt = (other: ProgramScope): boolean => other.findFunction(name) !== undefined;
  if (survey.heirsOf(path).some(hasIt) || survey.namesInBrokenPrograms().has(name)) return undefined;
  // A program that also calls the name with `->` takes it for a hook, which a shadow or the object behind one may have.
  const isHook = facts.methods.some(([method]) => method === name);
  const isShadow = survey.shadows().some(({ program }) => program.path === path);
  if (isShadow ? isHook || survey.functionNames().has(name) : isHook && survey.shadows().some(hasIt)) return undefined;
  return {
    code: "missing-callback",
    message: `/${path} has no function ${name}() to call`,
    ...nearestFunction(name, scope),
  };
}

/** A constant that is given to one of the mudlib's own functions. */
interface PassedName {
  readonly name: string;
  readonly line: number;
  readonly part: Part;
}

export function passedNameFault(
  passed: PassedName,
  { isPath, isFunction, isNeighbour, prefixes }: Meaning,
  program: LintedProgram,
  survey: Survey,
): Warning | undefined {
  const { name } = passed;
  const { path, scope, facts } = program;
  if (prefixes.length > 0 && !name.startsWith("/")) {
    const faults = prefixes.map((prefix) => passedPathFault(prefix + name, path, survey));
    return faults.includes(undefined) || survey.roles().findsProgram(name, path) ? undefined : faults[0];
  }
  if (name.includes("/")) return isPath ? passedPathFault(name, path, survey) : undefined;
  if (!(isFunction || isNeighbour) || scope.findFunction(name)) return undefined;
  if (isFunction && /^[a-z_]\w*$/i.test(name))
    return isLabel(passed, facts) ? undefined : missingCallback(name, program, survey);
  return isNeighbour ? passedPathFault(name, path, survey) : undefined;
}

/** `add_node("hurt")` makes a label, to which `add_node("root", ({ "hurt" }))` refers. */
function isLabel({ name, line, part }: PassedName, { passed }: ProgramFacts): boolean {
  const callee = part.slice(0, part.indexOf(":") + 1);
  return passed.some(
    ([other, , , names]) =>
      other.startsWith(callee) &&
      holderOf(other) !== holderOf(part) &&
      names.some(([text, at]) => text === name && at !== line),
  );
}

function passedPathFault(text: string, caller: string, survey: Survey): Warning | undefined {
  const roles = survey.roles();
  const written = withoutMessage(text);
  if (roles.findsProgram(text, caller) || roles.isOtherThanProgram(written)) return undefined;
  const nearby = pathFrom(folderOf(caller), written);
  if (survey.comparedPaths().has(written) || survey.mayBeVirtual(nearby)) return undefined;
  const isNearby = !written.includes("/") || written.startsWith(".") || survey.programsIn(folderOf(nearby)).length > 0;
  return missingObject(isNearby ? nearby : pathFrom("", written), survey);
}
