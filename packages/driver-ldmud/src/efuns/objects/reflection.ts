import type { Binding, FunctionBinding, VariableBinding, Visibility } from "@lpcc/dialects/interface";
import * as constants from "@lpcc/dialects/ldmud";
import type { LpcType } from "@lpcc/dialects/types";
import { fail, type LpcObject, type Program, Reach, reachOf, TypeValue, type Value } from "@lpcc/runtime";
import type { Inclusion } from "@lpcc/runtime/loading";
import { cleanName } from "../../objects/names.ts";
import { declaredTypeNumber } from "../../types/numbers.ts";
import { badArgument } from "../table.ts";
import type { Efuns, Uses } from "../types.ts";

const { NAME_HIDDEN, NAME_INHERITED, TYPE_MOD_PRIVATE, TYPE_MOD_PROTECTED, TYPE_MOD_STATIC } = constants;

const VISIBILITY_FLAGS: Readonly<Record<Visibility, number>> = {
  public: constants.TYPE_MOD_PUBLIC,
  visible: 0,
  static: TYPE_MOD_STATIC,
  protected: TYPE_MOD_PROTECTED,
  private: TYPE_MOD_PRIVATE,
  hidden: TYPE_MOD_PRIVATE | NAME_HIDDEN,
};

/** In a listing's mode, each of these leaves out the members that have it. */
const FILTERS = NAME_HIDDEN | NAME_INHERITED | TYPE_MOD_PRIVATE | TYPE_MOD_PROTECTED | TYPE_MOD_STATIC;

// Flags that LDMud reports, though its headers have no names for them.
const ASYNC_FUNCTION = 0x00400000;
const UNSHARED_VARIABLE = 0x04000000;

const INCLUDE_BRACKETS = { quoted: '""', system: "<>", automatic: "()" } as const;

function flagsOf({ visibility, nomask, route }: Binding<unknown>, others: number): number {
  const inherited = route.length > 0 ? NAME_INHERITED : 0;
  return (VISIBILITY_FLAGS[visibility] | (nomask ? constants.TYPE_MOD_NO_MASK : 0) | inherited | others) >>> 0;
}

function functionFlags(binding: FunctionBinding): number {
  const { varargs, parameters, missing, async } = binding.declaration;
  const rest = parameters.at(-1)?.rest ? constants.TYPE_MOD_XVARARGS : 0;
  const absent = missing ? constants.NAME_UNDEFINED | TYPE_MOD_PROTECTED : 0;
  return flagsOf(binding, (varargs ? constants.TYPE_MOD_VARARGS : 0) | (async ? ASYNC_FUNCTION : 0) | rest | absent);
}

function variableFlags(binding: VariableBinding): number {
  const unshared = binding.program.pragmas.shareVariables ? 0 : UNSHARED_VARIABLE;
  return (flagsOf(binding, (binding.nosave ? constants.TYPE_MOD_NOSAVE : 0) | unshared) & ~NAME_HIDDEN) >>> 0;
}

/** One member's part of a listing. `last` is a function's argument count, or a variable's value. */
function listEntry(mode: number, name: string, flags: number, type: LpcType, last: Value): Value[] {
  if (mode & flags & FILTERS) return [];
  return [
    ...(mode & constants.RETURN_FUNCTION_NAME ? [name] : []),
    ...(mode & constants.RETURN_FUNCTION_FLAGS ? [flags] : []),
    ...(mode & constants.RETURN_FUNCTION_TYPE ? [declaredTypeNumber(type)] : []),
    ...(mode & constants.RETURN_FUNCTION_LPCTYPE ? [new TypeValue(type)] : []),
    ...(mode & constants.RETURN_FUNCTION_NUMARG ? [last] : []),
  ];
}

function found({ objects }: Uses<"objects">, source: string | LpcObject): LpcObject {
  return typeof source === "string" ? (objects.find(source) ?? fail(`Object '${source}' not found.`)) : source;
}

/** The `*_exists` efuns take an object and flags, each optional. */
function objectAndFlags(
  { world }: Uses<"world">,
  efun: string,
  second: number | LpcObject | undefined,
  third: number | undefined,
): [LpcObject, number] {
  if (typeof second === "object") return [second, third ?? 0];
  if (third !== undefined) badArgument(efun, 2, second ?? 0, "object/lwobject");
  return [
    world.thisObject.dead ? fail(`Bad argument to ${efun}(): Object is destructed.`) : world.thisObject,
    second ?? 0,
  ];
}

function inheritTree(program: Program, label: string, labelOf: (heir: Program, index: number) => string): Value[] {
  const branches = program.parents.map((parent, index) => {
    const parentLabel = labelOf(program, index);
    return parent.parents.length > 0 ? inheritTree(parent, parentLabel, labelOf) : parentLabel;
  });
  return [label, ...branches];
}

function includeEntry({ name, style, path, depth }: Inclusion, parts: Uses<"names">): Value[] {
  const [open, close] = INCLUDE_BRACKETS[style];
  return [`${open}${name}${close}`, parts.names.pathOf(path), depth];
}

/** Takes from `pending` the inclusions of `depth` and below. One that includes others is nested with them. */
function includeBranches(pending: Inclusion[], depth: number, parts: Uses<"names">): Value[] {
  const branches: Value[] = [];
  while (pending.length > 0 && pending[0].depth >= depth) {
    const [inclusion] = pending.splice(0, 1);
    const entry = includeEntry(inclusion, parts);
    const below = includeBranches(pending, inclusion.depth + 1, parts);
    branches.push(...(below.length > 0 ? [[...entry, ...below], 0, 0] : entry));
  }
  return branches;
}

export const reflectionEfuns = {
  program_name: (parts, object) => object && parts.names.pathOf(object.program.path),

  program_time: (_, object) => object.program.loadedAt,

  function_exists(parts, name, second, third) {
    const [object, flags] = objectAndFlags(parts, "function_exists", second, third);
    const wanted = flags & ~NAME_HIDDEN;
    if (wanted < 0 || wanted > constants.FEXISTS_ALL)
      fail(`Bad argument to function_exists(): flags ${flags} out of range.`);
    const reach = flags & NAME_HIDDEN ? Reach.private : object === parts.world.thisObject ? Reach.static : Reach.public;
    const program = parts.world.calls.find(object, name, reach)?.part?.program;
    if (!program) return 0;
    const programName = parts.names.pathOf(program.path.slice(0, program.path.lastIndexOf(".")));
    const binding = wanted !== constants.FEXISTS_PROGNAME && object.program.scope.findFunction(name);
    if (!binding) return programName;
    const { path, line } = program.module.positionOfFunction(name) ?? { path: program.path, line: 0 };
    const file = path === program.path ? `/${path}` : `/${program.path} (${path})`;
    if (wanted !== constants.FEXISTS_ALL) return wanted === constants.FEXISTS_FILENAME ? file : line;
    const argumentCount = binding.declaration.parameters.length;
    return [
      programName,
      file,
      line,
      argumentCount,
      declaredTypeNumber(binding.declaration.returnType),
      functionFlags(binding),
    ];
  },

  functionlist(parts, source, mode) {
    return found(parts, source)
      .program.scope.functions()
      .flatMap((binding) => {
        const { name, parameters } = binding.declaration;
        return listEntry(mode, name, functionFlags(binding), binding.declaration.returnType, parameters.length);
      });
  },

  variable_exists(parts, name, second, third) {
    const [object, flags] = objectAndFlags(parts, "variable_exists", second, third);
    if (flags !== 0 && flags !== NAME_HIDDEN)
      fail(`Bad argument to variable_exists(): ${flags}, expected 0 or NAME_HIDDEN.`);
    const reach = flags ? Reach.hidden : object === parts.world.thisObject ? Reach.protected : Reach.static;
    const binding = object.program.variables.find(({ declaration }) => declaration.name === name);
    return binding && reachOf(binding.visibility) <= reach ? parts.names.pathOf(cleanName(binding.program.path)) : 0;
  },

  variable_list(parts, source, mode) {
    const object = found(parts, source);
    const revealsValues = (mode & constants.RETURN_VARIABLE_VALUE) !== 0 && object !== parts.world.thisObject;
    if (revealsValues && !parts.master.permits("variable_list", source)) return 0;
    return object.program.variables.flatMap((binding, slot) => {
      const { name, type } = binding.declaration;
      return listEntry(mode, name, variableFlags(binding), type, object.sharedSlots[slot]);
    });
  },

  inherit_list(parts, object = parts.world.thisObject, flags = 0) {
    const label = ({ path }: Program, isVirtual: boolean | undefined): string => {
      const tag = flags & constants.INHLIST_TAG_VIRTUAL ? (isVirtual ? "v " : "  ") : "";
      return tag + parts.names.pathOf(path);
    };
    const labelOf = (heir: Program, index: number): string =>
      label(heir.parents[index], heir.interface.inherits[index].virtual);
    const top = label(object.program, false);
    if (flags & constants.INHLIST_TREE) return inheritTree(object.program, top, labelOf);
    const programs = [object.program];
    for (const program of programs) programs.push(...program.parents);
    return [top, ...programs.flatMap((heir) => heir.parents.map((_, index) => labelOf(heir, index)))];
  },

  include_list(parts, object = parts.world.thisObject, flags = 0) {
    const { path, module } = object.program;
    const entries =
      flags & constants.INCLIST_TREE
        ? includeBranches([...module.inclusions], 1, parts)
        : module.inclusions.flatMap((inclusion) => includeEntry(inclusion, parts));
    return [parts.names.pathOf(path), 0, 0, ...entries];
  },
} satisfies Efuns<"names" | "world" | "master" | "objects">;
