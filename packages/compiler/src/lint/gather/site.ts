import type { Sources, Span } from "@lpcc/syntax";
import { constantOf, type FlowFacts } from "../../analysis/index.ts";
import type { Argument, CheckedProgram } from "../../checked/index.ts";
import type { Mention } from "../facts.ts";

/** The program whose facts are being gathered. */
export class Site {
  constructor(
    readonly program: CheckedProgram,
    readonly flow: FlowFacts,
    readonly sources: Sources,
  ) {}

  mention<Fact>(fact: Fact, span: Span): Mention<Fact> {
    const { path, line, column } = this.sources.locate(span);
    return path === this.program.interface.path ? [fact, line, column] : [fact, line, column, path];
  }

  /** The source of a node, with its macros expanded. */
  sourceOf({ span }: Argument): string {
    return this.sources.expansionOf(this.sources.rangeOf(span));
  }

  constantOf(node: Argument | undefined): string | number | undefined {
    if (node?.kind === "string") return node.value;
    return node === undefined || node.kind === "spread" ? undefined : constantOf(this.flow.valueOf(node));
  }

  textOf(node: Argument | undefined): string | undefined {
    const value = this.constantOf(node);
    return typeof value === "string" ? value : undefined;
  }
}
