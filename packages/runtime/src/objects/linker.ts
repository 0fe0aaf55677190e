import type { Route } from "@lpcc/dialects/interface";
import { Cell, type Reference } from "../values/reference.ts";
import type { Argument } from "../values/value.ts";
import type { Method } from "./method.ts";
import { Part } from "./part.ts";
import type { Program } from "./program.ts";
import { selectorOf } from "./selectors.ts";

/** What a module's `Table` asks while it is constructed. */
export interface TableLinker {
  /** The slot of one of the module's own variables. */
  variable(index: number): number;
  /** The slot of a variable of the program at `route`. */
  inherited(name: string, ...route: Route): number;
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
}

export function linkProgram(program: Program): Layout {
  const { parents } = program;
  const { functions } = program.interface;
  const isOverridden = ({ overridableCalls }: Program): boolean =>
    functions.some(({ name }) => overridableCalls.has(name));
  if (parents.length === 1 && !parents[0].hasAncestor(isOverridden)) return extendLayout(program, parents[0].layout);
  return program.scope.inheritsVirtually ? linkSharedParts(program) : linkSeparateParts(program);
}

/** The names that a program's own code calls overridably. Its `Table` tells, when it is filled with blanks. */
export function overridableCallsOf({ definition }: Program): ReadonlySet<string> {
  const names = new Set<string>();
  const { absent } = selectorOf("");
  const overridable = (name: string): Method => {
    names.add(name);
    return absent;
  };
  new definition.Table({
    variable: () => 0,
    inherited: () => 0,
    direct: () => absent,
    literal: () => absent,
    overridable,
  });
  return names;
}

/** The usual room or item changes nothing that its one parent calls, so the parent's tables serve as they are. */
function extendLayout(program: Program, inherited: Layout): Layout {
  const root = new Part(program, [inherited.root]);
  root.slots = program.interface.variables.map((_, index) => inherited.slotCount + index);
  attachTable(program, root, root, []);
  return { root, slotCount: inherited.slotCount + root.slots.length };
}

/** A new part for each route through the inherits. `routes` has parents before their heirs. */
function makeParts(program: Program): { root: Part; routes: ReadonlyMap<Part, Route> } {
  const routes = new Map<Part, Route>();
  const partFor = (member: Program, route: Route): Part => {
    const parents = member.parents.map((parent, index) => partFor(parent, [...route, index]));
    const part = new Part(member, parents);
    routes.set(part, route);
    return part;
  };
  return { root: partFor(program, []), routes };
}

/** Without virtual inherits, the variables of each part follow those of its parents. */
function linkSeparateParts(program: Program): Layout {
  const { root, routes } = makeParts(program);
  let slotCount = 0;
  for (const part of routes.keys()) part.slots = part.program.interface.variables.map(() => slotCount++);
  for (const [part, route] of routes) attachTable(program, root, part, route);
  return { root, slotCount };
}

/** A virtual inherit has a part for each route to it, since private overrides differ by route. Those share variables. */
function linkSharedParts(program: Program): Layout {
  const { root, routes } = makeParts(program);
  placeVariables(program, routes);
  const outdated = shareInstances(program, routes);
  for (const [part, newest] of outdated) part.successor = twinOf(newest);
  for (const [part, route] of routes) {
    const newest = outdated.get(part);
    if (newest) attachSuccessor(program, root, part, [route, routes.get(newest) ?? route]);
    else attachTable(program, root, part, route);
  }
  return { root, slotCount: program.variables.length };
}

/** Gives each part its slots, in the order of `program.variables`. */
function placeVariables({ scope, variables }: Program, routes: ReadonlyMap<Part, Route>): void {
  const firstSlots = new Map<string, number>();
  const virtualSlots = new Map<string, number>();
  variables.forEach(({ route, index, declaration }, slot) => {
    if (scope.isVirtual(route)) virtualSlots.set(`${scope.instanceKey(route)}#${declaration.name}`, slot);
    else if (index === 0) firstSlots.set(scope.instanceKey(route), slot);
  });
  for (const [part, route] of routes) {
    const key = scope.instanceKey(route);
    const first = firstSlots.get(key);
    part.slots = part.program.interface.variables.map(({ name }, index) =>
      first === undefined ? (virtualSlots.get(`${key}#${name}`) ?? 0) : first + index,
    );
  }
}

/**
 * Of the parts that are one virtual parent, chooses the one that initialises its variables. If the parent was reloaded
 * between the loading of its heirs, that is the newest version. Returns it for each part that has an older one.
 */
function shareInstances({ scope }: Program, routes: ReadonlyMap<Part, Route>): Map<Part, Part> {
  const owners = new Map<string, Part>();
  const keys = new Map([...routes].map(([part, route]) => [part, `${scope.instanceKey(route)} ${part.program.path}`]));
  for (const [part, key] of keys) {
    const owner = owners.get(key);
    if (!owner || part.program.blueprintId > owner.program.blueprintId) owners.set(key, part);
  }
  const outdated = new Map<Part, Part>();
  for (const [part, key] of keys) {
    const owner = owners.get(key) ?? part;
    part.sharesVariables = owner !== part;
    if (owner.program !== part.program) outdated.set(part, owner);
  }
  return outdated;
}

/** The same programs on the same variables, with tables of their own. */
function twinOf({ program, parents, slots }: Part): Part {
  const twin = new Part(program, parents.map(twinOf));
  twin.slots = slots;
  return twin;
}

/** A successor's calls reach what an heir overrides along one of `routes`, and otherwise its own functions. */
function attachSuccessor(program: Program, root: Part, { successor }: Part, routes: readonly Route[]): void {
  if (!successor) return;
  const overrideOf = (name: string): Method | undefined => {
    const binding = routes.map((route) => program.scope.resolveCall(route, name)).find(Boolean);
    const isInside = routes.some((route) => route.every((step, level) => binding?.route[level] === step));
    return binding && !isInside ? root.at(binding.route).method(name) : undefined;
  };
  const attach = (part: Part, route: Route): void => {
    const { scope } = successor.program;
    const linker = linkerFor(successor.program, successor, part, route);
    const overridable = (name: string): Method => {
      const own = linker.overridable(name);
      const isSealed = scope.resolveCall(route, name) !== scope.findFunction(name);
      return (isSealed ? undefined : overrideOf(name)) ?? own;
    };
    part.attach(new part.program.definition.Table({ ...linker, overridable }));
    for (const [index, parent] of part.parents.entries()) attach(parent, [...route, index]);
  };
  attach(successor, []);
}

/** A fragment's code sees the variables and functions of the part of `program` at `route`, as that part's own code does. */
export function linkFragment(
  fragment: Program,
  program: Program,
  outer: (name: string) => Argument,
  route: Route,
): Part {
  const { root } = program.layout;
  const part = new Part(fragment, []);
  const linker = linkerFor(program, root, root.at(route), route);
  part.attach(
    new fragment.definition.Table({
      ...linker,
      literal: (key) => part.method(key),
      outer: (name) => new Cell(outer(name)),
    }),
  );
  return part;
}

function attachTable(program: Program, root: Part, part: Part, route: Route): void {
  part.attachLater(() => new part.program.definition.Table(linkerFor(program, root, part, route)));
}

function linkerFor(program: Program, root: Part, part: Part, route: Route): TableLinker {
  return {
    variable: (index) => part.slots[index],
    inherited(name, ...below) {
      const { slots, program } = part.at(below);
      return slots[program.interface.variables.findLastIndex((declaration) => declaration.name === name)];
    },
    direct: (name, ...below) => part.at(below).method(name),
    literal: (key) => part.method(key),
    overridable(name) {
      const binding = program.scope.resolveCall(route, name);
      return (binding ? root.at(binding.route) : part).method(name);
    },
  };
}
