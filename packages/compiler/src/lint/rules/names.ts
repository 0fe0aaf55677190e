import { folderOf } from "@lpcc/dialects/basics";
import type { ProgramScope } from "@lpcc/dialects/interface";
import { suggest } from "../../check/findings/finding.ts";
import type { Warning } from "../facts.ts";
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

export function nearestFunction(name: string, scope: ProgramScope): Pick<Warning, "help"> {
  // This is far cheaper than `scope.functions()`, which settles every override.
  const lineage = new Set([scope]);
  for (const { parents } of lineage) for (const parent of parents) lineage.add(parent);
  return suggest(
    name,
    [...lineage].flatMap(({ program }) => program.functions.map((declared) => declared.name)),
  );
}

export function missingCallback(name: string, scope: ProgramScope, survey: Survey): Warning | undefined {
  const { path } = scope.program;
  const isSupplied = survey.heirsOf(path).some((heir) => heir.findFunction(name) !== undefined);
  if (isSupplied || survey.namesInBrokenPrograms().has(name)) return undefined;
  // What a shadow lacks is called in the object behind it.
  if (survey.shadows().some(({ program }) => program.path === path) && survey.functionNames().has(name))
    return undefined;
  return {
    code: "missing-callback",
    message: `/${path} has no function ${name}() to call`,
    ...nearestFunction(name, scope),
  };
}

/** For a constant that is given to one of the mudlib's own functions. */
export function passedNameFault(
  name: string,
  meaning: Meaning,
  { path, scope }: LintedProgram,
  survey: Survey,
): Warning | undefined {
  if (name.includes("/")) return meaning.isPath ? passedPathFault(name, path, survey) : undefined;
  if (!(meaning.isFunction || meaning.isNeighbour) || scope.findFunction(name)) return undefined;
  if (meaning.isFunction && /^[a-z_]\w*$/i.test(name)) return missingCallback(name, scope, survey);
  return meaning.isNeighbour ? passedPathFault(name, path, survey) : undefined;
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
