import type { Sources, Span } from "@lpcc/syntax";
import { ANYTHING, constantOf, type FlowFacts, LOADERS, type ValueFact } from "../../analysis/index.ts";
import type { Argument, CheckedFunction, CheckedProgram, Local } from "../../checked/index.ts";
import type { Mention } from "../facts.ts";

/**
 * The program whose facts are being gathered, and the function that the walk is in.
 *
 * A check has not analysed the program, and most functions give no reason to. So the walk keeps two rough notes on the
 * locals, and asks the analysis only where those leave a doubt.
 */
export class Site {
  /** The function that the walk is in, or that holds the function literal which it is in. */
  current!: CheckedFunction;
  /** The locals that may have been assigned on a way to this point. */
  readonly assigned: Local[] = [];
  /** The locals that were given what may be a constant name or a known object. */
  private readonly named: Local[] = [];

  constructor(
    readonly program: CheckedProgram,
    private readonly facts: FlowFacts,
    readonly sources: Sources,
  ) {}

  enter(checked: CheckedFunction): void {
    this.current = checked;
    this.assigned.length = this.named.length = 0;
  }

  get profile(): FlowFacts["profile"] {
    return this.facts.profile;
  }

  /** The analysis of the current function. */
  flow(): FlowFacts {
    this.facts.add(this.current);
    return this.facts;
  }

  noteStore(local: Local, value?: Argument): void {
    if (local.role === "local" && !this.assigned.includes(local)) this.assigned.push(local);
    if (value && !this.named.includes(local) && this.mayBeNamed(value)) this.named.push(local);
  }

  mention<Fact>(fact: Fact, span: Span): Mention<Fact> {
    const { path, line, column } = this.sources.locate(span);
    return path === this.program.interface.path ? [fact, line, column] : [fact, line, column, path];
  }

  /** The source of a node, with its macros expanded. */
  sourceOf({ span }: Argument): string {
    return this.sources.expansionOf(this.sources.rangeOf(span));
  }

  /** The text from the end of one span to the start of another, or to its end. Undefined if they are in different files. */
  textBetween(first: Span, second: Span, upTo: "start" | "end" = "start"): string | undefined {
    const [from, to] = [this.sources.rangeOf(first), this.sources.rangeOf(second)];
    const [line, column] = upTo === "start" ? [to.line, to.column] : [to.endLine, to.endColumn];
    const lines = this.sources.textOf(from.path)?.split("\n", line);
    if (from.path !== to.path || lines?.length !== line) return undefined;
    lines[line - 1] = lines[line - 1].slice(0, column - 1);
    return lines
      .slice(from.endLine - 1)
      .join("\n")
      .slice(from.endColumn - 1);
  }

  /** What is proven of a value, if it is a constant name or a known object. */
  valueOf(node: Argument): ValueFact {
    return node.kind !== "spread" && this.mayBeNamed(node) ? this.flow().valueOf(node) : ANYTHING;
  }

  constantOf(node: Argument | undefined): string | number | undefined {
    if (node?.kind === "int") return typeof node.value === "number" ? node.value : undefined;
    return this.textOf(node);
  }

  textOf(node: Argument | undefined): string | undefined {
    if (node === undefined || node.kind === "string") return node?.value;
    const value = node.kind === "efun-call" ? undefined : constantOf(this.valueOf(node));
    return typeof value === "string" ? value : undefined;
  }

  private mayBeNamed(node: Argument): boolean {
    switch (node.kind) {
      case "string":
        return node.value !== "" && !node.value.includes(" ");
      case "local":
        return this.named.includes(node.local);
      case "efun-call":
      case "simul-efun-call":
        return LOADERS.has(node.name) && node.arguments.length > 0 && this.mayBeNamed(node.arguments[0]);
      case "binary":
        return this.mayBeNamed(node.first) && node.steps.every(({ operand }) => this.mayBeNamed(operand));
      case "logical":
        return node.operands.every((operand) => this.mayBeNamed(operand));
      case "type-check":
        return this.mayBeNamed(node.operand);
      case "assign":
        return this.mayBeNamed(node.value);
      default:
        return false;
    }
  }
}
