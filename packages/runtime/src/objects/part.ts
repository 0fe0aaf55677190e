import type { Route } from "@lpcc/dialects/interface";
import { fail } from "../core/errors.ts";
import { Method } from "./method.ts";
import type { Program } from "./program.ts";

/** One program in its place within an object's program: itself, or one of the programs that it inherits. */
export class Part {
  /** Where each of its own variables lies in an object. */
  slots: readonly number[] = [];
  /** An earlier part has the same variables, and initialises them. */
  sharesVariables = false;
  /** For an outdated version of a virtual parent: the newest version, which runs in its place. */
  successor: Part | null = null;
  private copyNumber = -1;
  private table: object | null = null;
  private makeTable: (() => object) | null = null;
  private readonly methods = new Map<string, Method>();

  constructor(
    readonly program: Program,
    readonly parents: readonly Part[],
  ) {}

  at(route: Route): Part {
    let part: Part = this;
    for (const index of route) part = part.parents[index];
    return part;
  }

  /** One of its program's own functions, or a function literal in one. Calling one without a body is an error. */
  method(name: string): Method {
    let method = this.methods.get(name) ?? this.successor?.find(name);
    if (!method) {
      const [, code, byReference] = (this.successor ? undefined : this.program.compiled(name)) ?? [];
      method = new Method(name, code ?? (() => fail(`Undefined function: ${name}`)), byReference ?? null, this);
      method.table = this.table;
      this.methods.set(name, method);
    }
    return method;
  }

  /** Tells apart the copies of a program that is inherited twice. Unlike a slot, it is not changed by adding a variable. */
  copyNumberIn({ layout }: Program): number {
    if (this.copyNumber < 0) {
      const copies = layout.root.flatten().filter(({ program }) => program.path === this.program.path);
      this.copyNumber = new Set(copies.map(({ slots }) => slots[0]).filter((first) => first < this.slots[0])).size;
    }
    return this.copyNumber;
  }

  /** Whether it has a successor, and that lacks this function. */
  hasLost(name: string): boolean {
    return this.successor !== null && this.successor.find(name) === undefined;
  }

  /** Tables refer to each other's methods, so a method can be made before its table. */
  attach(table: object): void {
    this.table = table;
    this.makeTable = null;
    for (const method of this.methods.values()) method.table = table;
  }

  /** Many parts never run, so a table is made only when a function needs it. */
  attachLater(makeTable: () => object): void {
    this.makeTable = makeTable;
  }

  link(): object | null {
    if (this.makeTable) this.attach(this.makeTable());
    return this.table;
  }

  /** This part and all below it, parents before their heirs. */
  flatten(parts: Part[] = []): Part[] {
    for (const parent of this.parents) parent.flatten(parts);
    parts.push(this);
    return parts;
  }

  private find(name: string): Method | undefined {
    const binding = this.program.scope.findFunction(name);
    return binding && this.at(binding.route).method(name);
  }
}
