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
  root.base = inherited.slotCount;
  const called = new Set<string>();
  attachTable(program, root, root, [], called);
  return {
    root,
    slotCount: inherited.slotCount + program.interface.variables.length,
    calls: (name) => called.has(name) || inherited.calls(name),
  };
}

function linkAllParts(program: Program): Layout {
  const { scope } = program;
  const routes = new Map<Part, Route>();
  const instances = new Map<string, Part>();
  const partFor = (member: Program, route: Route): Part => {
    const key = scope.instanceKey(route);
    const known = instances.get(key);
    if (known) return known;
    const parents = member.parents.map((parent, index) => partFor(parent, [...route, index]));
    const part = new Part(member, parents);
    instances.set(key, part);
    routes.set(part, route);
    return part;
  };
  const root = partFor(program, []);
  const variables = scope.variables();
  variables.forEach(({ route, index }, slot) => {
    if (index === 0) root.at(route).base = slot;
  });
  const called = new Set<string>();
  for (const [part, route] of routes) attachTable(program, root, part, route, called);
  return { root, slotCount: variables.length, calls: (name) => called.has(name) };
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
    variable: (index, ...below) => part.at(below).base + index,
    direct: (name, ...below) => part.at(below).method(name),
    literal: (key) => part.method(key),
    overridable(name) {
      called.add(name);
      const binding = program.scope.resolveCall(route, name);
      return (binding ? root.at(binding.route) : part).method(name);
    },
  };
}
