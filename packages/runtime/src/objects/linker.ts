import type { Route } from "@lpcc/dialects/interface";
import { Cell, type Reference } from "../values/reference.ts";
import type { Argument } from "../values/value.ts";
import type { Method } from "./method.ts";
import { Part } from "./part.ts";
import type { Program } from "./program.ts";

/** What a module's `Table` asks while it is constructed. */
export interface TableLinker {
  /** The slot of a variable of the program at `route`. */
  variable(index: number, ...route: Route): number;
  /** The function that an overridable call reaches. */
  overridable(name: string): Method;
  /** The function of the program at `route`. */
  direct(name: string, ...route: Route): Method;
  /** The body of one of the module's function literals. */
  literal(key: string): Method;
  /** Only for a fragment: a variable that its maker supplies. */
  outer?(name: string): Reference;
}

/** Where everything lies in the objects of one program. */
export interface Layout {
  readonly root: Part;
  readonly slotCount: number;
  /** Whether any part makes an overridable call of this name. */
  calls(name: string): boolean;
}

export function linkProgram(program: Program): Layout {
  const [parent, ...others] = program.parents;
  const overridesNothing = parent && !program.interface.functions.some(({ name }) => parent.layout.calls(name));
  return overridesNothing && others.length === 0 ? extendLayout(program, parent.layout) : linkAllParts(program);
}

/** The usual room or item changes nothing that its one parent calls, so the parent's tables serve as they are. */
function extendLayout(program: Program, inherited: Layout): Layout {
  const root = new Part(program, [inherited.root]);
  root.slots = program.interface.variables.map((_, index) => inherited.slotCount + index);
  const called = new Set<string>();
  attachTable(program, root, root, [], called);
  return {
    root,
    slotCount: inherited.slotCount + program.interface.variables.length,
    calls: (name) => called.has(name) || inherited.calls(name),
  };
}

/** A virtual inherit has a part for each route to it, since private overrides differ by route. Those share variables. */
function linkAllParts(program: Program): Layout {
  const routes = new Map<Part, Route>();
  const partFor = (member: Program, route: Route): Part => {
    const parents = member.parents.map((parent, index) => partFor(parent, [...route, index]));
    const part = new Part(member, parents);
    routes.set(part, route);
    return part;
  };
  const root = partFor(program, []);
  const slotCount = placeVariables(program, routes);
  const called = new Set<string>();
  for (const [part, route] of routes) attachTable(program, root, part, route, called);
  return { root, slotCount, calls: (name) => called.has(name) };
}

/** Gives each part its slots, in the order of `program.variables`, and returns their number. */
function placeVariables({ scope, variables }: Program, routes: ReadonlyMap<Part, Route>): number {
  const bases = new Map<string, number>();
  variables.forEach(({ route, index }, slot) => {
    if (index === 0) bases.set(scope.instanceKey(route), slot);
  });
  let slotCount = variables.length;
  const owners = new Map<string, Part>();
  for (const [part, route] of routes) {
    const key = scope.instanceKey(route);
    const owner = owners.get(key);
    const own = part.program.interface.variables;
    if (!owner) {
      const base = bases.get(key) ?? 0;
      part.slots = own.map((_, index) => base + index);
      owners.set(key, part);
      continue;
    }
    // The two may be different versions of one file, if it was reloaded between the loading of their heirs.
    const names = owner.program.interface.variables.map(({ name }) => name);
    part.slots = own.map(({ name }) => owner.slots[names.indexOf(name)] ?? slotCount++);
    part.sharesVariables = true;
  }
  return slotCount;
}

/** A fragment's code sees the variables and functions of `program`, as that program's own code does. */
export function linkFragment(fragment: Program, program: Program, outer: (name: string) => Argument): Part {
  const { root } = program.layout;
  const part = new Part(fragment, []);
  const linker = linkerFor(program, root, root, [], new Set());
  part.attach(
    new fragment.definition.Table({
      ...linker,
      literal: (key) => part.method(key),
      outer: (name) => new Cell(outer(name)),
    }),
  );
  return part;
}

function attachTable(program: Program, root: Part, part: Part, route: Route, called: Set<string>): void {
  part.attach(new part.program.definition.Table(linkerFor(program, root, part, route, called)));
}

function linkerFor(program: Program, root: Part, part: Part, route: Route, called: Set<string>): TableLinker {
  return {
    variable: (index, ...below) => part.at(below).slots[index],
    direct: (name, ...below) => part.at(below).method(name),
    literal: (key) => part.method(key),
    overridable(name) {
      called.add(name);
      const binding = program.scope.resolveCall(route, name);
      return (binding ? root.at(binding.route) : part).method(name);
    },
  };
}
