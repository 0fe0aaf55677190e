import type { ProgramInterface, ProgramScope } from "@lpcc/dialects/interface";
import type { LpcType } from "@lpcc/dialects/types";
import type { Span } from "@lpcc/syntax";
import type { Expression } from "./expressions.ts";
import type { Statement } from "./statements.ts";

/** A program with every name resolved, every expression typed and the dialect's sugar gone. */
export interface CheckedProgram {
  readonly interface: ProgramInterface;
  readonly scope: ProgramScope;
  /** The names of functions and variables that it looked for in its parents. It compiles alike whatever others they have. */
  readonly soughtInParents: ReadonlySet<string>;
  /** The functions that have a body, in source order. */
  readonly functions: readonly CheckedFunction[];
  /** Assigns this program's own global variables. The parents' initialisers are not part of it. */
  readonly initializer: CheckedFunction | undefined;
}

export interface CheckedFunction {
  /** For a function literal, a name for traces, which is not a valid identifier. */
  readonly name: string;
  /** The name in the definition, or the whole literal. */
  readonly span: Span;
  readonly returnType: LpcType;
  readonly parameters: readonly Parameter[];
  /** Every local of the body, without parameters and context variables. Each starts as the dialect's unset zero. */
  readonly locals: readonly Local[];
  readonly body: readonly Statement[];
  /** Calling it makes a coroutine. */
  readonly async: boolean;
  /** Check the arguments and the result against their declared types (LDMud's `rtt_checks`). */
  readonly runtimeTypeChecks: "error" | "warn" | undefined;
}

export interface Parameter {
  readonly local: Local;
  /** Evaluated when the argument is left out. On LDMud it may read earlier parameters. */
  readonly defaultValue: Expression | undefined;
  /** It is the last one, and collects the remaining arguments in an array. */
  readonly rest: boolean;
}

/** One variable of one function. Compare by identity: names repeat across blocks, and may be `$1`. */
export interface Local {
  readonly name: string;
  readonly span: Span;
  /** As declared, which proves nothing about its values. */
  readonly type: LpcType;
  /** A `context` variable lives in the closure, so it keeps its value from call to call. */
  readonly role: "parameter" | "local" | "context";
  /** Declared with FluffOS's `ref`, so it holds a reference. */
  readonly byReference: boolean;
}
