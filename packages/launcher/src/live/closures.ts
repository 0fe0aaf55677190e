import type { Route } from "@lpcc/dialects/interface";
import {
  type Closure,
  type LpcObject,
  type Method,
  Part,
  type Program,
  Reach,
  selectorOf,
  type World,
} from "@lpcc/runtime";
import { originsOfVariables } from "./variables.ts";

/** Moves a closure to its object's new program, when it is first called after an edit. */
export class ClosureMover {
  /** The route of each part that was made here, in the program that it was made for. */
  private readonly routes = new WeakMap<Part, Route>();

  constructor(private readonly world: World) {}

  /** False if its code belongs to no program of the object any more, and it needs the object. */
  move(closure: Closure): boolean {
    const { target, method, program: old } = closure;
    const { part } = method;
    if (closure.kind === "variable") {
      const slot = originsOfVariables(old, target.program).indexOf(closure.detail as number);
      closure.detail = slot < 0 ? this.spareSlot(target) : slot;
    } else if (part && closure.kind === "function") {
      closure.method = this.namesake(closure, part) ?? this.world.closures.danglingMethod(method.name);
    } else if (part) {
      const route = this.newRouteOf(part, old, target.program);
      if (route) {
        closure.method = this.relink(part.program, route, target).method(method.name).copy();
        closure.method.context = method.context;
      } else if (closure.usesObject) return false;
    }
    closure.program = target.program;
    return true;
  }

  /** A closure to the object's function of a name follows the name. One to `::name`, or to a private one, stays in its program. */
  private namesake({ name, program: old, target }: Closure, part: Part): Method | undefined {
    const selector = selectorOf(name);
    if (old.lookup(selector).part === part && old.lookup(selector).reach < Reach.private) {
      const method = target.program.lookup(selector);
      return method.reach === Reach.absent ? undefined : method;
    }
    const route = this.newRouteOf(part, old, target.program);
    return route && functionOf(target.program.layout.root.at(route), name);
  }

  /** Where a part lies in the new program. A program that is inherited twice is told apart by its order. */
  private newRouteOf(part: Part, old: Program, next: Program): Route | undefined {
    const { path } = part.program;
    const known = this.routes.get(part);
    const oldPart = known ? old.layout.root.at(known) : part;
    const index = routesTo(path, old).findIndex((route) => old.layout.root.at(route) === oldPart);
    const routes = routesTo(path, next);
    return routes[index] ?? routes[0];
  }

  /** A function literal has no name to be found by, so it keeps its code. What that code names is looked up anew. */
  private relink(code: Program, route: Route, object: LpcObject): Part {
    const { program } = object;
    const here = program.layout.root.at(route);
    if (here.program.module.link === code.module.link) return here;
    const part = new Part(code, []);
    part.slots = here.slots;
    this.routes.set(part, route);
    const oldAncestor = (below: Route): Program => below.reduce((heir, index) => heir.parents[index], code);
    const newAncestor = (below: Route): Part => {
      const { path } = oldAncestor(below);
      const routes = routesTo(path, here.program);
      return here.at(routes.find((found) => found.join() === below.join()) ?? routes[0] ?? []);
    };
    const orDangling = (name: string, method?: Method): Method => method ?? this.world.closures.danglingMethod(name);
    const slotOf = (name: string, ...below: Route): number =>
      variableOf(newAncestor(below), name) ?? variableOf(here, name) ?? this.spareSlot(object);
    const table = new code.definition.Table({
      variable: (index) => slotOf(code.interface.variables[index].name),
      inherited: slotOf,
      direct: (name, ...below) => orDangling(name, functionOf(newAncestor(below), name)),
      overridable: (name) => {
        const binding = program.scope.resolveCall(route, name);
        return orDangling(name, binding && program.methodAt(binding.route, name));
      },
      literal: (key) => part.method(key),
    });
    part.attach(table);
    return part;
  }

  /** For a variable that is gone: a place of its own, so that old code cannot touch another variable. */
  private spareSlot(object: LpcObject): number {
    return object.slots.push(this.world.unset) - 1;
  }
}

function routesTo(path: string, program: Program): Route[] {
  if (program.path === path) return [[]];
  return program.parents.flatMap((parent, index) => routesTo(path, parent).map((route) => [index, ...route]));
}

function functionOf(part: Part, name: string): Method | undefined {
  const binding = part.program.scope.findFunction(name);
  return binding && part.at(binding.route).method(name);
}

function variableOf(part: Part, name: string): number | undefined {
  const binding = part.program.variables.findLast(({ declaration }) => declaration.name === name);
  return binding && part.at(binding.route).slots[binding.index];
}
