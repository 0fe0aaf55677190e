import type { LpcType } from "@lpcc/dialects/types";
import type { ast, Span } from "@lpcc/syntax";
import type { ContextVariable, Local, LocalVariable } from "../checked/index.ts";

/** A `Local` while its function is being checked. */
export interface Variable extends Local {
  /** It is named somewhere after its declaration. */
  mentioned: boolean;
  read: boolean;
  /** It has been given a value, by any means. */
  written: boolean;
}

export interface FunctionTraits {
  /**
   * How it sees the locals of the function around it: `capture` copies them, `refuse` makes naming one an error,
   * and `none` does not see them.
   */
  readonly outerLocals: "capture" | "refuse" | "none";
  /** Its parameters are `$1`, `$2` and so on, as many as it names. */
  readonly positional?: boolean;
  readonly async?: boolean;
  /** Undefined if it declares none. */
  readonly returnType: LpcType | undefined;
}

export function newVariable(
  { text, span }: ast.Name,
  type: LpcType,
  role: Local["role"],
  byReference = false,
): Variable {
  const written = role !== "local";
  return { name: text, span, type, role, byReference, mentioned: false, read: false, written };
}

export function localNode(local: Local, span: Span): LocalVariable {
  return { kind: "local", span, type: local.type, local };
}

/** The locals of one function or function literal, and where in its body the checker is. */
export class FunctionScope {
  readonly traits: FunctionTraits;
  readonly outer: FunctionScope | undefined;
  readonly locals: Local[] = [];
  readonly context: ContextVariable[] = [];
  readonly positionals: Variable[] = [];
  usesObject = false;
  /** Within the arguments of FluffOS's `(: name, arguments :)`. */
  isBindingArguments = false;
  canBreak = false;
  canContinue = false;
  /** The largest number of variables that have been in scope at once. */
  mostInSight = 0;
  /** The first block holds the context, the second the parameters and the body's outermost declarations. */
  private readonly blocks: Map<string, Variable>[] = [new Map(), new Map()];

  constructor(traits: FunctionTraits, outer?: FunctionScope) {
    this.traits = traits;
    this.outer = outer;
  }

  enterBlock(): void {
    this.blocks.push(new Map());
  }

  /** Returns the variables that go out of scope. */
  leaveBlock(): Iterable<Variable> {
    return this.blocks.pop()?.values() ?? [];
  }

  /** Puts a variable in scope for the rest of the innermost block. */
  show(variable: Variable, name = variable.name): void {
    this.blocks[this.blocks.length - 1].set(name, variable);
    this.mostInSight = Math.max(
      this.mostInSight,
      this.blocks.reduce((sum, block) => sum + block.size, 0),
    );
  }

  inInnermostBlock(name: string): Variable | undefined {
    return this.blocks[this.blocks.length - 1].get(name);
  }

  findOwn(name: string): Variable | undefined {
    for (let depth = this.blocks.length - 1; depth >= 0; depth--) {
      const variable = this.blocks[depth].get(name);
      if (variable !== undefined) return variable;
    }
    return undefined;
  }

  /** Finds a local, capturing it from the enclosing functions where they allow that. */
  find(name: string, span: Span): Variable | undefined {
    const own = this.findOwn(name);
    if (own !== undefined) return own;
    if (this.traits.positional && /^\$[1-9]$/.test(name)) return this.positional(Number(name[1]), span);
    const outer = this.traits.outerLocals === "capture" ? this.outer?.find(name, span) : undefined;
    if (outer === undefined) return undefined;
    outer.read = true;
    const captured = newVariable({ text: name, span: outer.span }, outer.type, "context");
    this.addContext({ local: captured, value: localNode(outer, span) }, captured);
    return captured;
  }

  /** A local of the enclosing function, which a FluffOS functional must not use. */
  findRefused(name: string): Variable | undefined {
    if (this.traits.outerLocals !== "refuse") return undefined;
    return this.outer?.findOwn(name) ?? this.outer?.findRefused(name);
  }

  addContext(entry: ContextVariable, named?: Variable): void {
    this.context.push(entry);
    if (named !== undefined) this.blocks[0].set(named.name, named);
  }

  positional(position: number, span: Span): Variable {
    while (this.positionals.length < position) {
      this.positionals.push(newVariable({ text: `$${this.positionals.length + 1}`, span }, "mixed", "parameter"));
    }
    return this.positionals[position - 1];
  }

  /** The function's own parameter or outermost local at a position, counted from 1. */
  slot(position: number): Variable | undefined {
    return [...(this.blocks.at(1)?.values() ?? [])].at(position - 1);
  }

  namesInSight(): string[] {
    const outer = this.traits.outerLocals === "none" ? [] : (this.outer?.namesInSight() ?? []);
    return [...this.blocks.flatMap((block) => [...block.keys()]), ...outer];
  }
}
