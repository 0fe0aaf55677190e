import type { Route, StructDeclaration } from "@lpcc/dialects/interface";
import type { LpcType, StructType } from "@lpcc/dialects/types";
import type { Span } from "@lpcc/syntax";
import type { CheckedFunction, Local } from "./program.ts";
import type { Statement } from "./statements.ts";

/** A number within ±(2^53 - 1), and a bigint only beyond. */
export type IntValue = number | bigint;

interface Node<Kind extends string> {
  readonly kind: Kind;
  readonly span: Span;
  /** The type that the driver's compiler gives it. The value may have another, since casts and stores go unchecked. */
  readonly type: LpcType;
}

/** Conversions, whether casts or implicit, are calls of the efuns `to_int`, `to_float` and their kin. */
export type Expression =
  | Constant
  | ArrayLiteral
  | QuotedArrayLiteral
  | MappingLiteral
  | EmptyMapping
  | StructLiteral
  | RuntimeMacro
  | Lvalue
  | ReferenceTo
  | Assignment
  | Rebinding
  | Update
  | Unary
  | Binary
  | Logical
  | Conditional
  | Sequence
  | TypeCheck
  | Call
  | Scan
  | NamedClosure
  | FunctionLiteral
  | Catch
  | TimeExpression
  | Yield
  | Await
  | Invalid;

/**
 * Code that has an error, such as an undefined name or text that did not parse. Its type fits everywhere, so that one
 * mistake gives one error. A program that holds such a node is never lowered.
 */
export interface Invalid extends Node<"invalid"> {
  /** What could be checked inside it: the arguments of an undefined function, or the `ob` of a half-typed `ob->`. */
  readonly parts: readonly Argument[];
}

export type Constant = IntConstant | FloatConstant | StringConstant | BytesConstant | SymbolConstant | TypeConstant;

export interface IntConstant extends Node<"int"> {
  readonly value: IntValue;
}

export interface FloatConstant extends Node<"float"> {
  readonly value: number;
}

export interface StringConstant extends Node<"string"> {
  readonly value: string;
}

export interface BytesConstant extends Node<"bytes"> {
  readonly value: Uint8Array;
}

export interface SymbolConstant extends Node<"symbol"> {
  readonly name: string;
  readonly quotes: number;
}

/** `[int|string]` and `decltype(x)`. */
export interface TypeConstant extends Node<"lpctype"> {
  readonly value: LpcType;
}

/** `values...` in a call or an array literal. */
export interface Spread {
  readonly kind: "spread";
  readonly span: Span;
  readonly operand: Expression;
}

export type Argument = Expression | Spread;

export interface ArrayLiteral extends Node<"array"> {
  readonly elements: readonly Argument[];
}

export interface QuotedArrayLiteral extends Node<"quoted-array"> {
  readonly elements: readonly Argument[];
  readonly quotes: number;
}

export interface MappingLiteral extends Node<"mapping"> {
  /** Values per key. */
  readonly width: number;
  readonly entries: readonly { readonly key: Expression; readonly values: readonly Expression[] }[];
}

/** `([:width])`. */
export interface EmptyMapping extends Node<"empty-mapping"> {
  readonly width: Expression;
}

export interface StructLiteral extends Node<"struct"> {
  readonly struct: StructDeclaration;
  /** In order of evaluation. Members that are left out hold the dialect's unset zero. */
  readonly values: readonly { readonly index: number; readonly value: Expression }[];
}

/** A predefined macro whose value belongs to the running game, such as `__HOST_NAME__`. */
export interface RuntimeMacro extends Node<"runtime-macro"> {
  readonly name: string;
}

/** What can be read, assigned and referred to. */
export type Lvalue = LocalVariable | GlobalVariable | OuterVariable | Index | Range | Member | MappingMember;

export interface LocalVariable extends Node<"local"> {
  readonly local: Local;
}

export interface GlobalVariable extends Node<"global"> {
  readonly name: string;
  /** To the program that declares it. */
  readonly route: Route;
  /** Its slot among that program's own variables. */
  readonly index: number;
}

/** Only in a fragment: a variable that the caller of `compile_string` supplied by name. */
export interface OuterVariable extends Node<"outer"> {
  readonly name: string;
}

/** `[i]` counts from the start, `[<i]` from the end, and `[>i]` from the end only when negative. */
export interface Position {
  readonly from: "start" | "end" | "either";
  readonly offset: Expression;
}

/** `a[i]`, and `m[key, column]`, where `key` is set and `position` is the column. */
export interface Index extends Node<"index"> {
  readonly object: Expression;
  readonly key: Expression | undefined;
  readonly position: Position;
}

/** `a[i..j]`, and `m[key, i..j]` over columns. A missing start is given as 0. */
export interface Range extends Node<"range"> {
  readonly object: Expression;
  readonly key: Expression | undefined;
  readonly start: Position;
  /** Undefined runs to the end. */
  readonly end: Position | undefined;
  /** Warn when a bound lies outside the value (LDMud's `range_check`). */
  readonly warnsOutOfBounds: boolean;
}

export interface Member extends Node<"member"> {
  readonly object: Expression;
  /** A string constant, or LDMud's `s.(expression)`, which gives a name or an index. */
  readonly name: Expression;
  /** Set when the member is known: `object` must be that struct or one derived from it. */
  readonly slot: { readonly struct: StructType; readonly index: number } | undefined;
  /** A missing member is an error. With LDMud's `->` it reads as 0. */
  readonly strict: boolean;
}

/** FluffOS's `m.key`, `m?.key` and `m?.[key]`. When `optional`, anything but a mapping gives undefined. */
export interface MappingMember extends Node<"mapping-member"> {
  readonly object: Expression;
  readonly key: Expression;
  readonly optional: boolean;
}

/** `&x` or `ref x`. LDMud's `&(f())` keeps the reference that a call returns. */
export interface ReferenceTo extends Node<"reference"> {
  readonly target: Lvalue | Call | Yield | Await;
}

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%" | "&" | "|" | "^" | "<<" | ">>" | ">>>";
export type ComparisonOperator = "==" | "!=" | "<" | "<=" | ">" | ">=" | "in";
export type BinaryOperator = ArithmeticOperator | ComparisonOperator;
export type LogicalOperator = "&&" | "||" | "??";

export interface Assignment extends Node<"assign"> {
  readonly target: Lvalue;
  /** The `+` of `+=`; undefined for a plain assignment. */
  readonly operator: ArithmeticOperator | LogicalOperator | undefined;
  readonly value: Expression;
}

/** LDMud's `&x = value`: replaces what `x` holds, without writing through a reference in it. */
export interface Rebinding extends Node<"rebind"> {
  readonly target: Lvalue;
  readonly value: Expression;
}

export interface Update extends Node<"update"> {
  readonly target: Lvalue;
  readonly operator: "++" | "--";
  readonly prefix: boolean;
}

export interface Unary extends Node<"unary"> {
  /** `text` is the conversion of `${x}` in a FluffOS template string. */
  readonly operator: "!" | "~" | "-" | "text";
  readonly operand: Expression;
}

/** `a + b * c - d` is `a` with the steps `+ (b * c)` and `- d`: a long sum is a list, not a deep tree. */
export interface Binary extends Node<"binary"> {
  readonly first: Expression;
  readonly steps: readonly BinaryStep[];
}

export interface BinaryStep {
  readonly span: Span;
  readonly operator: BinaryOperator;
  readonly operand: Expression;
  /** Of the result so far. */
  readonly type: LpcType;
}

export interface Logical extends Node<"logical"> {
  readonly operator: LogicalOperator;
  readonly operands: readonly Expression[];
}

export interface Conditional extends Node<"conditional"> {
  readonly test: Expression;
  readonly whenTrue: Expression;
  readonly whenFalse: Expression;
}

/** The comma operator. Never empty. */
export interface Sequence extends Node<"sequence"> {
  readonly expressions: readonly Expression[];
}

/** Gives its operand, which must be 0 or have the type `expected`. */
export interface TypeCheck extends Node<"type-check"> {
  readonly operand: Expression;
  readonly expected: LpcType;
  /** `tag` is FluffOS's check under `strict_types`: any array is as good as another, and so is any class. */
  readonly reason: "assignment" | "initialization" | "cast" | "declarative-cast" | "tag";
  readonly severity: "error" | "warn";
}

export type Call = FunctionCall | WildcardCall | EfunCall | SimulEfunCall | CallOther | ClosureCall;

/** A function of this object. */
export interface FunctionTarget {
  readonly name: string;
  /**
   * To the program whose definition is meant, for `::name` and where no heir can override.
   * Undefined for an overridable call, which the linker settles with `ProgramScope.resolveCall`.
   */
  readonly route: Route | undefined;
}

export interface FunctionCall extends Node<"function-call"> {
  readonly target: FunctionTarget;
  readonly arguments: readonly Argument[];
}

/** LDMud's `"*"::name()`: evaluates the arguments once, calls each target, and gives an array of the results. */
export interface WildcardCall extends Node<"wildcard-call"> {
  readonly targets: readonly FunctionTarget[];
  readonly arguments: readonly Argument[];
}

export interface EfunCall extends Node<"efun-call"> {
  /** An alias only if it has a prototype of its own. Default arguments are left for its guard to fill in. */
  readonly name: string;
  readonly arguments: readonly Argument[];
}

export interface SimulEfunCall extends Node<"simul-efun-call"> {
  readonly name: string;
  readonly arguments: readonly Argument[];
}

/** `object->name()`, and with `strict` LDMud's `object.name()`. Where a simul_efun replaces it, that is called instead. */
export interface CallOther extends Node<"call-other"> {
  readonly object: Expression;
  readonly name: Expression;
  readonly arguments: readonly Argument[];
  readonly strict: boolean;
}

/** `(*f)(x)` and its kin, which behave as `evaluate(f, x)`. */
export interface ClosureCall extends Node<"closure-call"> {
  readonly closure: Expression;
  readonly arguments: readonly Argument[];
}

/** `sscanf` and `parse_command`, which assign to their trailing arguments. */
export interface Scan extends Node<"scan"> {
  readonly name: "sscanf" | "parse_command";
  readonly arguments: readonly Expression[];
  readonly targets: readonly Lvalue[];
}

/** `#'name` and `(: name, arguments :)`. */
export interface NamedClosure extends Node<"named-closure"> {
  readonly target: ClosureTarget;
  /** Evaluated now, and passed ahead of each call's own. */
  readonly arguments: readonly Argument[];
}

export type ClosureTarget =
  | { readonly kind: "function"; readonly function: FunctionTarget }
  | { readonly kind: "variable"; readonly variable: GlobalVariable }
  | { readonly kind: "simul-efun"; readonly name: string }
  | { readonly kind: "efun"; readonly name: string }
  /** An operator or keyword as written after `#'`: `+`, `[<..]`, `({`, `return`. */
  | { readonly kind: "operator"; readonly name: string };

export interface FunctionLiteral extends Node<"function-literal"> {
  /** `expression` is `(: $1 + 1 :)`, and `block` is `function (x) { ... }`. */
  readonly form: "expression" | "block";
  readonly function: CheckedFunction;
  /** LDMud's declared and captured variables, and FluffOS's `$(x)`. The body names no other outer local. */
  readonly context: readonly ContextVariable[];
  /** It names a global variable or a function of this object, so FluffOS's `bind` refuses it. */
  readonly usesObject: boolean;
}

export interface ContextVariable {
  readonly local: Local;
  /** Evaluated in the enclosing function, in order, when the closure is made. */
  readonly value: Expression;
}

/** Gives 0 or the error. No `break` or `continue` leaves the body, but FluffOS's block form may hold a `return`. */
export interface Catch extends Node<"catch"> {
  readonly body: readonly Statement[];
  readonly nolog: boolean;
  readonly publish: boolean;
  /** Both are evaluated before the body. */
  readonly reserve: Expression | undefined;
  readonly limit: Expression | undefined;
}

export interface TimeExpression extends Node<"time-expression"> {
  readonly body: readonly Statement[];
}

/** `yield()`, `yield(value)` and `yield(value, coroutine)`. */
export interface Yield extends Node<"yield"> {
  readonly value: Expression | undefined;
  readonly coroutine: Expression | undefined;
}

export interface Await extends Node<"await"> {
  readonly coroutine: Expression;
  readonly value: Expression | undefined;
}
