import type { Span } from "@lpcc/syntax";
import { LOADERS } from "../analysis/index.ts";
import { forEachChild, forEachInFunction, forEachInProgram, type Node } from "../checked/children.ts";
import type { Argument, CheckedProgram } from "../checked/index.ts";
import { isThisObject } from "../lint/named-by-calls.ts";

const FINDERS = new Set([...LOADERS, "new_lwobject"]);

/** Visits every node of a program, also those in its function literals. */
export function forEachNode(program: CheckedProgram, see: (node: Node) => void): void {
  const visit = (node: Node): void => {
    see(node);
    if (node.kind === "function-literal") forEachInFunction(node.function, visit);
    forEachChild(node, visit);
  };
  forEachInProgram(program, visit);
}

/**
 * Tells which program the left side of a `->` runs, where the text says so: a constant path, `this_object()`,
 * `clone_object("/obj/lamp")` and its kin, or a local that is given nothing but objects of one program.
 */
export class KnownObjects {
  private readonly ownPath: string;
  /** By the span of the declaration. Undefined for a local that may hold anything. */
  private readonly held = new Map<Span, string | undefined>();

  constructor(program: CheckedProgram) {
    this.ownPath = `/${program.interface.path}`;
    forEachNode(program, (node) => {
      if (node.kind === "declare") this.give(node.local.span, node.value);
      else if (node.kind === "assign" || node.kind === "rebind") this.write(node.target, node.value);
      else if (node.kind === "reference") this.write(node.target);
      else if (node.kind === "scan") for (const target of node.targets) this.write(target);
      else if (node.kind === "foreach") for (const { variable } of node.targets) this.write(variable);
    });
  }

  /** The object's name, as it is written. */
  nameOf(value: Argument): string | undefined {
    if (value.kind === "local") return value.local.role === "local" ? this.held.get(value.local.span) : undefined;
    return this.namedBy(value);
  }

  private namedBy(value: Argument): string | undefined {
    if (value.kind === "string") return value.value;
    if (value.kind === "type-check") return this.namedBy(value.operand);
    if (isThisObject(value)) return this.ownPath;
    const isFinder = (value.kind === "efun-call" || value.kind === "simul-efun-call") && FINDERS.has(value.name);
    const name = isFinder ? value.arguments.at(0) : undefined;
    return name?.kind === "string" ? name.value : undefined;
  }

  private write(target: Node, value?: Argument): void {
    if (target.kind === "local") this.give(target.local.span, value);
  }

  private give(local: Span, value: Argument | undefined): void {
    if (value?.kind === "int") return;
    const name = value && this.namedBy(value);
    this.held.set(local, this.held.has(local) && this.held.get(local) !== name ? undefined : name);
  }
}
