import { type FunctionDeclaration, isNarrower, type ProgramScope } from "@lpcc/dialects/interface";
import { arrayOf, formatType, isArrayType, type LpcType, overlaps, unionOf } from "@lpcc/dialects/types";
import { count, suggest } from "../../check/findings/finding.ts";
import type { KnownArgument, KnownCall, Warning } from "../facts.ts";
import type { Survey } from "../survey.ts";
import { nearestFunction } from "./names.ts";

/** An int serves as a float. A function that takes one string often takes several, whatever it declares. */
function typesServedBy(type: LpcType): LpcType {
  if (overlaps(type, "string")) return unionOf(type, arrayOf("string"));
  return type === "int" ? unionOf("int", "float") : isArrayType(type) ? unionOf(type, "string") : type;
}

export function undefinedMethod(name: string, survey: Survey): Warning | undefined {
  if (survey.mudlib.hasDefaultMethod) return undefined;
  if (survey.functionNames().has(name) || survey.namesInBrokenPrograms().has(name)) return undefined;
  return {
    code: "undefined-method",
    message: `No program defines ${name}()`,
    ...suggest(name, survey.functionNames()),
  };
}

/** A path that is no compiled program may be a virtual object, which can have any function. */
export function knownCallFault(
  [path, name, args]: KnownCall,
  caller: ProgramScope,
  survey: Survey,
): Warning | undefined {
  const target = survey.programAt(path)?.scope;
  if (target === undefined) return undefined;
  const isCaller = target.program.path === caller.program.path;
  const scope = isCaller ? caller : target;
  const binding = scope.findFunction(name);
  const called = `${name}() in /${path}`;
  if (binding && !binding.declaration.missing) {
    const mayBeCaller = (): boolean => isCaller || survey.heirsOf(caller.program.path).includes(target);
    if (!isNarrower(binding.visibility, "visible") || mayBeCaller())
      return unfitArguments(called, binding.declaration, args);
  }
  if (survey.mudlib.hasDefaultMethod || survey.shadows().some((shadow) => addsFunction(shadow, name))) return undefined;
  if (binding && !binding.declaration.missing) {
    const visibility = binding.visibility === "hidden" ? "private" : binding.visibility;
    return { code: "hidden-method", message: `${called} is ${visibility}, so another object cannot call it` };
  }
  return { code: "missing-method", message: `/${path} has no function ${name}()`, ...nearestFunction(name, scope) };
}

function addsFunction(shadow: ProgramScope, name: string): boolean {
  const binding = shadow.findFunction(name);
  return binding !== undefined && !binding.declaration.missing;
}

function unfitArguments(
  called: string,
  { parameters, varargs }: FunctionDeclaration,
  args: readonly KnownArgument[],
): Warning | undefined {
  const types = args.map(([type]) => type);
  const fixed = parameters.filter(({ rest }) => !rest);
  if (types.length > fixed.length && fixed.length === parameters.length && !varargs) {
    const message = `${called} takes ${count(fixed.length, "argument")}, but is given ${types.length}`;
    return { code: "method-arguments", message };
  }
  const fits = (given: number, at: number): boolean =>
    at >= fixed.length || overlaps(typesServedBy(types[given]), fixed[at].type);
  // A declared type is often wrong in code that works. It counts only where two arguments have changed places.
  const isSwapped = (at: number): boolean =>
    types.some((_, other) => !fits(other, other) && fits(other, at) && fits(at, other));
  const index = args.findIndex(([, isSure], at) => !fits(at, at) && (isSure || isSwapped(at)));
  if (index < 0) return undefined;
  const [expected, given] = [fixed[index].type, overlaps(types[index], "string") ? "string" : types[index]].map(
    (type) => formatType(type),
  );
  return {
    code: "method-arguments",
    message: `Argument ${index + 1} of ${called} must be ${expected}, but is ${given}`,
  };
}
