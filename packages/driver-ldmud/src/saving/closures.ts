// A closure is saved by name: #l:function, #c:literal with its context, #v:variable, #e:efun or #s:simul_efun.
// The programs that lead to an inherited function follow its name, each after a bar.

import { type Closure, type LpcObject, type Part, Reach, type Value, type World } from "@lpcc/runtime";
import type { EfunAccess } from "../closures/efun-access.ts";
import type { Lambdas } from "../lambda/index.ts";
import type { SimulEfuns } from "../master/simul-efuns.ts";
import { findInline, inlineNameOf } from "./inline-names.ts";

const stemOf = ({ program }: Part): string => program.path.replace(/\.c$/, "");

function routeTo(wanted: Part, from: Part): Part[] | undefined {
  // A function literal that has outlived a live edit has a part of its own, on the same variables.
  if (from.slots === wanted.slots) return [];
  for (const parent of from.parents) {
    const route = routeTo(wanted, parent);
    if (route) return [parent, ...route];
  }
  return undefined;
}

interface ClosureParts {
  readonly world: World;
  readonly efuns: EfunAccess;
  readonly simulEfuns: SimulEfuns;
  readonly lambdas: Lambdas;
}

function functionSpelling({ world }: ClosureParts, { name, method, context, target }: Closure): string | undefined {
  const { root } = target.program.layout;
  const inlineName = inlineNameOf(method);
  const foundByName = inlineName ? findInline(root, inlineName) : world.calls.find(target, name, Reach.hidden);
  const route = foundByName?.part === method.part ? [] : method.part && routeTo(method.part, root);
  const programs = route?.map((part) => `|${stemOf(part).replace(/[,;:|\n]/g, "\\$&")}`);
  return programs && `#${context.length > 0 ? "c" : "l"}:${inlineName ?? name}${programs.join("")}`;
}

/** Undefined for a lambda, and for a closure into another object: neither can be saved. */
export function spellingOfClosure(parts: ClosureParts, closure: Closure): string | undefined {
  const { kind, name, owner, target } = closure;
  if (kind === "efun" || kind === "operator") return `#e:${name}`;
  if (kind === "simul-efun") return `#s:${name}`;
  if (kind.endsWith("lambda") || owner !== parts.world.thisObject || target !== owner) return undefined;
  return kind === "variable" ? `#v:${name}` : functionSpelling(parts, parts.world.closures.upToDate(closure));
}

export interface SavedClosure {
  readonly letter: string;
  readonly name: string;
  readonly programs: readonly string[];
  readonly context?: Value[];
}

function restoreEfun({ world, efuns, lambdas }: ClosureParts, name: string, owner: LpcObject): Closure | undefined {
  if (lambdas.isOperator(name)) return lambdas.operatorClosure(name, owner);
  return efuns.signatures.has(name) ? world.closures.toEfun(name, owner) : undefined;
}

function restoreFunction({ world }: ClosureParts, saved: SavedClosure, owner: LpcObject): Closure | undefined {
  const { name, programs, context } = saved;
  const named = programs.length === 0 && !context ? world.calls.find(owner, name, Reach.hidden) : undefined;
  if (named) return world.closures.toMethod(owner, named);
  let part: Part | undefined = owner.program.layout.root;
  for (const stem of programs) part = part?.parents.find((parent) => stemOf(parent) === stem);
  if (!part) return undefined;
  const declared = part.program.scope.findFunction(name);
  if (declared) return context ? undefined : world.closures.toMethod(owner, part.at(declared.route).method(name));
  // Saves of release 0.1.0 name an inline closure by the key of its compiled function.
  const inline = findInline(part, name) ?? (part.program.compiled(name) && part.method(name));
  return inline && world.closures.toLiteral("block", owner, inline, context);
}

/** Undefined if what it named is gone. */
export function restoreClosure(parts: ClosureParts, saved: SavedClosure): Closure | undefined {
  const { world } = parts;
  const { letter, name } = saved;
  const owner = world.thisObject;
  if (letter === "e") return restoreEfun(parts, name, owner);
  if (letter === "s") return parts.simulEfuns.bindingOf(name) && world.closures.toSimulEfun(name, owner);
  if (letter !== "v") return restoreFunction(parts, saved, owner);
  const variable = owner.program.scope.findVariable(name);
  return variable && world.closures.toVariable(owner, owner.program.slotOf(variable), name);
}
