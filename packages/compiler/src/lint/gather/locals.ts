import type { LpcType } from "@lpcc/dialects/types";
import type { Argument, Assignment, EfunCall, Local, LocalVariable, SimulEfunCall } from "../../checked/index.ts";
import type { Site } from "./site.ts";
import type { Slips } from "./slips.ts";

/** These fail, or act on another object, when their first argument is 0. */
const REFUSE_ZERO = new Set([
  ...["environment", "file_name", "object_name", "load_name", "all_inventory", "deep_inventory", "move_object"],
  ...["tell_object", "tell_room", "m_add", "m_delete", "map_delete", "keys", "values", "m_indices", "m_values"],
  ...["implode", "explode", "lower_case", "capitalize"],
]);

const STARTS_AS_ZERO: ReadonlySet<LpcType> = new Set(["int", "float", "mixed"]);

/** Finds the locals that are used while they can only be 0. */
export class Locals {
  /** The locals to say no more about: they have had a warning, or the code has looked whether they still hold an object. */
  private readonly settled: Local[] = [];
  /** The locals that were given to `destruct` further up. */
  private readonly destructed: Local[] = [];

  constructor(
    private readonly site: Site,
    private readonly slips: Slips,
  ) {}

  enter(): void {
    this.settled.length = this.destructed.length = 0;
  }

  noteDestruct(node: Argument | undefined): void {
    if (node?.kind === "local") this.destructed.push(node.local);
  }

  noteEfun({ name, arguments: args }: EfunCall | SimulEfunCall): void {
    if (args.length > 0 && args[0].kind === "local" && REFUSE_ZERO.has(name)) this.noteNeeded(args[0]);
  }

  noteAssignment({ operator, target }: Assignment): void {
    if (operator === "+" && !STARTS_AS_ZERO.has(target.type)) this.noteNeeded(target);
  }

  /** A 0 is a fine start for a sum. So a mere read counts only if nothing ever assigns the local. */
  noteRead(node: LocalVariable): void {
    const { site } = this;
    if (this.isDestructed(node)) this.settled.push(node.local);
    else if (this.isUnassigned(node) && site.current.locals.includes(node.local)) {
      if (!site.flow().usageOf(site.current).changed.has(node.local)) this.noteNeeded(node);
    }
  }

  /** A test of a flag that nothing sets is mostly what is left of a feature, and does no harm. */
  noteTested(node: LocalVariable): void {
    if (this.isDestructed(node)) this.settled.push(node.local);
  }

  notePassed(node: LocalVariable): void {
    if (this.isDestructed(node)) this.noteNeeded(node);
  }

  /** The node stands where a 0 is of no use. */
  noteNeeded(node: Argument | undefined): void {
    if (node?.kind !== "local") return;
    const { name } = node.local;
    if (this.isUnassigned(node)) {
      const message = `'${name}' is used before anything is assigned to it`;
      this.slips.report({ code: "unassigned-local", message }, node.span);
    } else if (this.isDestructed(node)) {
      const message = `'${name}' has been destructed, so it is 0 here`;
      this.slips.report({ code: "use-after-destruct", message }, node.span);
    } else return;
    this.settled.push(node.local);
  }

  private isUnassigned(node: LocalVariable): boolean {
    const { local } = node;
    if (local.role !== "local" || this.site.assigned.includes(local) || this.settled.includes(local)) return false;
    return this.site.flow().isAssigned(node) === false;
  }

  private isDestructed(node: LocalVariable): boolean {
    if (!this.destructed.includes(node.local) || this.settled.includes(node.local)) return false;
    return this.site.flow().followsDestruct(node);
  }
}
