import type { FunctionBinding, VariableDeclaration } from "@lpcc/dialects/interface";
import { CLASS_SPELLING, formatType, type LpcType } from "@lpcc/dialects/types";
import { fail, type LpcObject, live, type Program, Reach, reachOf, type Value } from "@lpcc/runtime";
import { withoutExtension } from "../../objects/names.ts";
import { slotNamed } from "../../objects/reprogramming.ts";
import type { Efuns, Uses } from "../types.ts";

const WITH_TYPES = 1;
const OWN_ONLY = 2;

/** The driver forgets which class a declaration named. */
function typeName(type: LpcType): string {
  if (typeof type === "object" && type.kind === "array") return `${typeName(type.element)} *`;
  return typeof type === "object" && type.kind === "struct" ? "class " : formatType(type, CLASS_SPELLING);
}

function declaredType({ type, visibility, nosave, nomask }: VariableDeclaration): string {
  const access = visibility === "visible" ? "public" : visibility;
  return `${access} ${nosave ? "nosave " : ""}${nomask ? "nomask " : ""}${typeName(type)}`;
}

function describeFunction({ declaration: { name, parameters, returnType, untyped } }: FunctionBinding): Value[] {
  const types = parameters.map(({ type }) => (untyped ? 0 : typeName(type)));
  return [name, parameters.length, untyped ? "unknown" : typeName(returnType), ...types];
}

/** 1 for that very program, and 2 for another version of its file. */
function inheritance(heir: Program, wanted: Program): number {
  for (const parent of heir.parents) {
    const answer = parent === wanted ? 1 : parent.path === wanted.path ? 2 : inheritance(parent, wanted);
    if (answer !== 0) return answer;
  }
  return 0;
}

function visibleSlot({ world }: Uses<"world">, object: LpcObject, name: string): number {
  const slot = slotNamed(object.program, name);
  if (
    slot < 0 ||
    (object !== world.thisObject && reachOf(object.program.variables[slot].visibility) >= Reach.private)
  ) {
    fail(`Variable named '${name}' does not exist or is not visible!`);
  }
  return slot;
}

export const reflectionEfuns = {
  function_exists({ world }, name, object = world.thisObject, seesHidden = 0) {
    const method = object.dead ? undefined : world.calls.find(object, name, seesHidden ? Reach.hidden : Reach.public);
    return method?.part ? `/${withoutExtension(method.part.program.path)}` : 0;
  },

  inherits({ objects }, name, heir) {
    const parent = objects.find(name);
    return parent ? inheritance(heir.program, parent.program) : 0;
  },

  shallow_inherit_list: (_, object) => object.program.parents.map(({ path }) => `/${path}`),

  deep_inherit_list(_, object) {
    const ancestors = [...object.program.parents];
    for (const ancestor of ancestors) ancestors.push(...ancestor.parents);
    return ancestors.map(({ path }) => `/${path}`);
  },

  functions(_, object, flags) {
    const all = object.program.scope.functions();
    const chosen = flags & OWN_ONLY ? all.filter(({ route }) => route.length === 0) : all;
    return chosen.map((binding) => (flags & WITH_TYPES ? describeFunction(binding) : binding.declaration.name));
  },

  variables: (_, object, withTypes) =>
    object.program.variables.map(({ declaration }) =>
      withTypes ? [declaration.name, declaredType(declaration)] : declaration.name,
    ),

  fetch_variable: (parts, name, object = parts.world.thisObject) =>
    live(object.sharedSlots[visibleSlot(parts, object, name)]),

  store_variable(parts, name, value, object = parts.world.thisObject) {
    object.slots[visibleSlot(parts, object, name)] = value;
  },

  classes: (_, object, withMembers) =>
    object.program.scope.structs().map(({ declaration: { type, members } }) => {
      return withMembers ? [type.name, ...members.map((member) => [member.name, typeName(member.type)])] : type.name;
    }),

  num_classes: (_, object) => object.program.scope.structs().length,
} satisfies Efuns<"world" | "objects">;
