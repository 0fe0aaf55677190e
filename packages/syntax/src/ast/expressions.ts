import type { Span } from "../source/span.ts";
import type { Parameter } from "./declarations.ts";
import type { Block, LocalDeclaration } from "./statements.ts";
import type { Name, QualifiedName, TypeNode } from "./types.ts";

/** An int or a character constant. The value is a bigint only beyond 2^53. */
export interface IntLiteral {
  readonly kind: "IntLiteral";
  readonly span: Span;
  readonly value: number | bigint;
}

export interface FloatLiteral {
  readonly kind: "FloatLiteral";
  readonly span: Span;
  readonly value: number;
}

/** Adjacent strings and text blocks arrive joined. */
export interface StringLiteral {
  readonly kind: "StringLiteral";
  readonly span: Span;
  readonly value: string;
}

/** LDMud's `b"..."`: one character of `value`, 0 to 255, for each byte. */
export interface BytesLiteral {
  readonly kind: "BytesLiteral";
  readonly span: Span;
  readonly value: string;
}

/** FluffOS's `` `a${b}c` `` with the strings next to it. There is one more text than there are values. */
export interface Template {
  readonly kind: "Template";
  readonly span: Span;
  readonly texts: readonly string[];
  readonly values: readonly Expression[];
}

/** A predefined macro whose value is read at run time, such as `__HOST_NAME__` or `__PORT__`. */
export interface RuntimeMacro {
  readonly kind: "RuntimeMacro";
  readonly span: Span;
  readonly name: string;
  readonly type: "int" | "string";
}

/** LDMud's `'name`; `''name` has two quotes. */
export interface SymbolLiteral {
  readonly kind: "SymbolLiteral";
  readonly span: Span;
  readonly name: string;
  readonly quotes: number;
}

/** `({ a, b })`. LDMud's `'({ a })` has quotes; only FluffOS takes a spread. */
export interface ArrayLiteral {
  readonly kind: "ArrayLiteral";
  readonly span: Span;
  readonly elements: readonly Argument[];
  readonly quotes: number;
}

/** `key: value`. On LDMud there may be no value, or several: `key: a; b`. */
export interface MappingEntry {
  readonly key: Expression;
  readonly values: readonly Expression[];
}

/** The parser does not check that all entries have the same width. */
export interface MappingLiteral {
  readonly kind: "MappingLiteral";
  readonly span: Span;
  readonly entries: readonly MappingEntry[];
}

/** LDMud's `([: width ])`. */
export interface EmptyMapping {
  readonly kind: "EmptyMapping";
  readonly span: Span;
  readonly width: Expression;
}

export interface MemberInitializer {
  readonly name: Name | undefined;
  readonly value: Expression;
}

/** `(<point> 1, 2)`, `(<point> x: 1)` or `new(class point, x: 1)`. */
export interface StructLiteral {
  readonly kind: "StructLiteral";
  readonly span: Span;
  readonly name: QualifiedName;
  readonly members: readonly MemberInitializer[];
}

/** LDMud's `[int|string]`. */
export interface TypeLiteral {
  readonly kind: "TypeLiteral";
  readonly span: Span;
  readonly type: TypeNode;
}

/** LDMud's `decltype(operand)`. */
export interface DeclaredType {
  readonly kind: "DeclaredType";
  readonly span: Span;
  readonly operand: Expression;
}

/** LDMud's `$1` is an ordinary identifier, as it is for the driver. */
export interface Identifier {
  readonly kind: "Identifier";
  readonly span: Span;
  readonly name: string;
}

/** FluffOS's `$1`, whose position is 1. The parser checks neither the range nor that a functional encloses it. */
export interface PositionalParameter {
  readonly kind: "PositionalParameter";
  readonly span: Span;
  readonly position: number;
}

/** FluffOS's `$(value)`, evaluated when the enclosing functional is made. */
export interface Capture {
  readonly kind: "Capture";
  readonly span: Span;
  readonly value: Expression;
}

export interface Unary {
  readonly kind: "Unary";
  readonly span: Span;
  readonly operator: "-" | "!" | "~";
  readonly operand: Expression;
}

/** Here and in the other nodes that store, the parser does not check that the target is an lvalue. */
export interface Update {
  readonly kind: "Update";
  readonly span: Span;
  readonly operator: "++" | "--";
  readonly prefix: boolean;
  readonly target: Expression;
}

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%" | "&" | "|" | "^" | "<<" | ">>" | ">>>";
export type ComparisonOperator = "==" | "!=" | "<" | "<=" | ">" | ">=" | "in";
export type BinaryOperator = ArithmeticOperator | ComparisonOperator;
export type LogicalOperator = "&&" | "||" | "??";

export interface BinaryStep {
  /** The operator's own span. */
  readonly span: Span;
  readonly operator: BinaryOperator;
  readonly operand: Expression;
}

/** `a + b - c`: operators of one precedence, applied from the left. It is a list so that passes can loop. */
export interface Binary {
  readonly kind: "Binary";
  readonly span: Span;
  readonly first: Expression;
  readonly steps: readonly BinaryStep[];
}

/** `a && b && c`, with two or more operands. */
export interface Logical {
  readonly kind: "Logical";
  readonly span: Span;
  readonly operator: LogicalOperator;
  readonly operands: readonly Expression[];
}

export interface Conditional {
  readonly kind: "Conditional";
  readonly span: Span;
  readonly test: Expression;
  readonly consequent: Expression;
  readonly alternate: Expression;
}

/** The target is a `Reference` in LDMud's reseating assignment, `&a = value`. */
export interface Assignment {
  readonly kind: "Assignment";
  readonly span: Span;
  /** The operator before the `=`, if any. */
  readonly operator: ArithmeticOperator | LogicalOperator | undefined;
  readonly target: Expression;
  readonly value: Expression;
}

/** `a, b`, with two or more expressions. */
export interface Sequence {
  readonly kind: "Sequence";
  readonly span: Span;
  readonly expressions: readonly Expression[];
}

/** `(type) operand`, or LDMud's declarative `({type}) operand`, which converts nothing. */
export interface Cast {
  readonly kind: "Cast";
  readonly span: Span;
  readonly type: TypeNode;
  readonly declarative: boolean;
  readonly operand: Expression;
}

/** `&target` or `ref target`. */
export interface Reference {
  readonly kind: "Reference";
  readonly span: Span;
  readonly target: Expression;
}

/** An index or one end of a range: `i` counts from the start, `<i` from the end, and `>i` by its sign. */
export interface Bound {
  readonly from: "start" | "end" | "sign";
  readonly value: Expression;
}

/** `target[index]`. LDMud's `mapping[key, index]` has a key; FluffOS's `target?.[index]` is optional. */
export interface Index {
  readonly kind: "Index";
  readonly span: Span;
  readonly target: Expression;
  readonly key: Expression | undefined;
  readonly index: Bound;
  readonly optional: boolean;
}

/** `target[start..end]`, where either end may be left out. LDMud's `mapping[key, start..end]` has a key. */
export interface Range {
  readonly kind: "Range";
  readonly span: Span;
  readonly target: Expression;
  readonly key: Expression | undefined;
  readonly start: Bound | undefined;
  readonly end: Bound | undefined;
}

/** `target->name`. A written name arrives as a string literal, like LDMud's `target->"name"` and `target->(name)`. */
export interface Member {
  readonly kind: "Member";
  readonly span: Span;
  readonly operator: "->" | "." | "?.";
  readonly target: Expression;
  readonly name: Expression;
}

/** `target->` or `target.` with no name after it yet. It is a syntax error, so only salvage gives this node. */
export interface UnfinishedMember {
  readonly kind: "UnfinishedMember";
  readonly span: Span;
  readonly target: Expression;
}

/** `value...` */
export interface Spread {
  readonly kind: "Spread";
  readonly span: Span;
  readonly value: Expression;
}

export type Argument = Expression | Spread;

/** A call by name. FluffOS's `new(path)`, `sscanf` and `parse_command` are calls too. */
export interface Call {
  readonly kind: "Call";
  readonly span: Span;
  readonly callee: QualifiedName;
  readonly arguments: readonly Argument[];
}

/** `target->name(...)`, or LDMud's strict `target.name(...)`. The name is as in `Member`. */
export interface MethodCall {
  readonly kind: "MethodCall";
  readonly span: Span;
  readonly operator: "->" | ".";
  readonly target: Expression;
  readonly name: Expression;
  readonly arguments: readonly Argument[];
}

/** FluffOS's `(*callee)(...)` and `table[key](...)`. */
export interface ValueCall {
  readonly kind: "ValueCall";
  readonly span: Span;
  readonly callee: Expression;
  readonly arguments: readonly Argument[];
}

/** LDMud's `#'name`, `#'efun::name` or `#'+=`. The name of an operator is its spelling, such as "[..<]" or "({". */
export interface NamedClosure {
  readonly kind: "NamedClosure";
  readonly span: Span;
  readonly name: QualifiedName;
  readonly isOperator: boolean;
}

/** LDMud's `(: statements result :)`. */
export interface InlineClosure {
  readonly kind: "InlineClosure";
  readonly span: Span;
  readonly statements: Block["statements"];
  readonly result: Expression | undefined;
}

/** `function (int a) { ... }`. LDMud adds `async`, a return type, a context, and leaving out the parameter list. */
export interface FunctionLiteral {
  readonly kind: "FunctionLiteral";
  readonly span: Span;
  readonly async: boolean;
  readonly returnType: TypeNode | undefined;
  readonly parameters: readonly Parameter[] | undefined;
  readonly context: readonly LocalDeclaration[];
  readonly body: Block;
}

/** FluffOS's `(: name :)` and `(: name, bound... :)`. The name may turn out to be a variable. */
export interface FunctionPointer {
  readonly kind: "FunctionPointer";
  readonly span: Span;
  readonly name: QualifiedName;
  readonly arguments: readonly Argument[];
}

/** FluffOS's `(: expression :)`. In the old `(: this_object(), "name" :)` the body is a `Sequence`. */
export interface Functional {
  readonly kind: "Functional";
  readonly span: Span;
  readonly body: Expression;
}

/** `nolog` or `reserve 100` in LDMud's `catch`. The parser takes any name. */
export interface CatchModifier {
  readonly name: Name;
  readonly value: Expression | undefined;
}

export interface Catch {
  readonly kind: "Catch";
  readonly span: Span;
  readonly body: Expression | Block;
  readonly modifiers: readonly CatchModifier[];
}

export interface TimeExpression {
  readonly kind: "TimeExpression";
  readonly span: Span;
  readonly body: Expression | Block;
}

/** `await(coroutine, value)` */
export interface Await {
  readonly kind: "Await";
  readonly span: Span;
  readonly coroutine: Expression;
  readonly value: Expression | undefined;
}

/** `yield(value, coroutine)` */
export interface Yield {
  readonly kind: "Yield";
  readonly span: Span;
  readonly value: Expression | undefined;
  readonly coroutine: Expression | undefined;
}

/** Parentheses leave no node. */
export type Expression =
  | IntLiteral
  | FloatLiteral
  | StringLiteral
  | BytesLiteral
  | Template
  | RuntimeMacro
  | SymbolLiteral
  | ArrayLiteral
  | MappingLiteral
  | EmptyMapping
  | StructLiteral
  | TypeLiteral
  | DeclaredType
  | Identifier
  | PositionalParameter
  | Capture
  | Unary
  | Update
  | Binary
  | Logical
  | Conditional
  | Assignment
  | Sequence
  | Cast
  | Reference
  | Index
  | Range
  | Member
  | UnfinishedMember
  | Call
  | MethodCall
  | ValueCall
  | NamedClosure
  | InlineClosure
  | FunctionLiteral
  | FunctionPointer
  | Functional
  | Catch
  | TimeExpression
  | Await
  | Yield;
