import type { ProgramScope } from "@lpcc/dialects/interface";
import { suggest } from "../../check/findings/finding.ts";
import type { PassedTexts, Warning } from "../facts.ts";
import { isProgram, type LintedProgram } from "../mudlib.ts";
import { folderOf, pathFrom, withoutExtension } from "../paths.ts";
import { withoutMessage } from "../roles.ts";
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

export function missingCallback(name: string, scope: ProgramScope, survey: Survey): Warning | undefined {
  const { path } = scope.program;
  const isSupplied = survey.heirsOf(path).some((heir) => heir.findFunction(name) !== undefined);
  if (isSupplied || survey.namesInBrokenPrograms().has(name)) return undefined;
  // What a shadow lacks is called in the object behind it.
  if (survey.shadows().some(({ program }) => program.path === path) && survey.functionNames().has(name))
    return undefined;
  const known = scope.functions().map(({ declaration }) => declaration.name);
  return { code: "missing-callback", message: `/${path} has no function ${name}() to call`, ...suggest(name, known) };
}

/** For a constant that is given to one of the mudlib's own functions. */
export function passedNameFault(
  name: string,
  texts: PassedTexts,
  { path, scope }: LintedProgram,
  survey: Survey,
): Warning | undefined {
  const isBare = !name.includes("/");
  if (isBare && scope.findFunction(name)) return undefined;
  const roles = survey.roles();
  if (isBare && /^[a-z_]\w*$/i.test(name) && roles.namesFunction(texts)) return missingCallback(name, scope, survey);
  if (!roles.namesProgram(texts, isBare) || roles.findsProgram(name, path)) return undefined;
  const written = withoutMessage(name);
  if (roles.isOtherThanProgram(written)) return undefined;
  const nearby = pathFrom(folderOf(path), written);
  const isNearby = isBare || written.startsWith(".") || survey.programsIn(folderOf(nearby)).length > 0;
  return missingObject(isNearby ? nearby : pathFrom("", written), survey);
}
