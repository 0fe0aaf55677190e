import type * as ast from "../ast/index.ts";
import type { DiagnosticCode } from "../codes/index.ts";
import type { Token } from "../lexer/token.ts";
import { LIMITS } from "../limits.ts";
import type { Finding } from "../source/diagnostic.ts";
import { firstTokenOf, type Span } from "../source/span.ts";
import { arrayOf, declarators, type NextDeclarator, wordArrays } from "./declarations.ts";
import type { Recovery } from "./recovery.ts";

/** What the grammar's actions find in `options`. */
export interface GrammarOptions {
  readonly state: ParseState;
  readonly recovery: Recovery | undefined;
  readonly detectEnd: boolean;
  readonly salvages: boolean;
}

export interface Fragment<Tree> {
  readonly tree: Tree;
  /** In tokens. */
  readonly length: number;
}

type FunctionRest = Pick<ast.FunctionDeclaration, "parameters" | "body">;
type VariablesRest = { readonly initializer: ast.Expression | null; readonly more: readonly NextDeclarator[] };
type InlineItem = ast.Statement | { readonly kind: "Result"; readonly expression: ast.Expression };
type Store =
  | { readonly operator: "++" | "--"; readonly value: undefined }
  | { readonly operator: `${NonNullable<ast.Assignment["operator"]> | ""}=`; readonly value: ast.Expression };

const MOST_STRAY_TOKENS = 2000;

/** The actions of the grammar that need the tokens, or can find a fault. One attempt to parse has one of these. */
export class ParseState {
  readonly tokens: readonly Token[];
  /** By span, since backtracking may run an action twice. */
  readonly findings = new Map<Span, Finding>();
  /** The grammar sets it at the start of each function. */
  functionName: string | undefined;
  /** Where the latest declaration starts, which is the place to blame if the stack overflows. */
  declarationStart = 0;
  private strayTokens = 0;
  private readonly constantOf: (token: Token) => Token;

  constructor(tokens: readonly Token[], constantOf: (token: Token) => Token) {
    this.tokens = tokens;
    this.constantOf = constantOf;
  }

  functionOrVariables(
    modifiers: readonly ast.Modifier[],
    type: ast.TypeNode | null,
    name: ast.Name,
    rest: FunctionRest | VariablesRest,
    span: Span,
  ): ast.Declaration {
    this.functionName = undefined;
    if ("more" in rest) {
      return {
        kind: "GlobalDeclaration",
        span,
        modifiers,
        variables: declarators(type, name, rest.initializer, rest.more),
      };
    }
    const { parameters, body } = rest;
    return { kind: "FunctionDeclaration", span, modifiers, returnType: type ?? undefined, name, parameters, body };
  }

  inherit(
    groups: readonly ast.ModifierGroup[],
    modifiers: readonly ast.Modifier[],
    path: ast.Expression,
    span: Span,
  ): ast.Inherit | ast.Invalid {
    const text = this.textOf(path);
    if (text !== undefined) return { kind: "Inherit", span, groups, modifiers, path: text, pathSpan: path.span };
    const help = path.kind === "Identifier" ? `Is the header that defines ${path.name} included?` : undefined;
    this.report("non-constant-inherit", "What a program inherits must be a constant string", path.span, help);
    return { kind: "Invalid", span };
  }

  wordArray(element: ast.TypeNode, span: Span): ast.TypeNode {
    const type = arrayOf(element, span);
    wordArrays.add(type);
    return type;
  }

  store(target: ast.Expression, { operator, value }: Store, span: Span): ast.Expression {
    if (value === undefined) return { kind: "Update", span, operator, prefix: false, target };
    const combining = (operator === "=" ? undefined : operator.slice(0, -1)) as ast.Assignment["operator"];
    return { kind: "Assignment", span, operator: combining, target, value };
  }

  inlineClosure(items: readonly InlineItem[], span: Span): ast.InlineClosure {
    const last = items.at(-1);
    const statements = items.filter((item) => item.kind !== "Result");
    return { kind: "InlineClosure", span, statements, result: last?.kind === "Result" ? last.expression : undefined };
  }

  currentFunctionName(span: Span): ast.StringLiteral {
    if (this.functionName === undefined)
      this.report("predefined-macro", "__FUNCTION__ stands outside any function", span);
    return { kind: "StringLiteral", span, value: this.functionName ?? "" };
  }

  constantText(text: ast.Expression): string {
    return this.textOf(text) ?? "";
  }

  caseValue(value: ast.Expression): ast.Expression {
    if (value.kind === "IntLiteral" || value.kind === "StringLiteral" || value.kind === "BytesLiteral") return value;
    if (value.kind === "RuntimeMacro") return this.literalOf(value);
    if (value.kind === "Unary") return { ...value, operand: this.caseValue(value.operand) };
    if (value.kind === "Binary" && value.steps.every((step) => step.operator !== "in")) {
      const steps = value.steps.map((step) => ({ ...step, operand: this.caseValue(step.operand) }));
      return { ...value, first: this.caseValue(value.first), steps };
    }
    const help = value.kind === "Identifier" ? `${value.name} is not a macro here.` : undefined;
    this.report("non-constant-case", "A case label must be a constant int or string", value.span, help);
    // Checking goes on, so the label gets a value that no other has. Otherwise it would also be reported as a repeat.
    return { kind: "IntLiteral", span: value.span, value: Number.MIN_SAFE_INTEGER + firstTokenOf(value.span) };
  }

  noteExtraSemicolon(span: Span): void {
    if (this.findings.size >= LIMITS.errors) return;
    const message = "This semicolon ends nothing, and is ignored";
    this.findings.set(span, { code: "extra-semicolon", severity: "warning", message, span });
  }

  /** After each stray token, salvage may read the same text again. A limit on them keeps its time in bounds. */
  strayToken(span: Span): ast.Empty {
    if (++this.strayTokens > MOST_STRAY_TOKENS) throw new RangeError("Too little of this text is LPC");
    return { kind: "Empty", span };
  }

  private textOf(expression: ast.Expression): string | undefined {
    const constant = expression.kind === "RuntimeMacro" ? this.literalOf(expression) : expression;
    if (constant.kind === "StringLiteral") return constant.value;
    if (constant.kind !== "Binary" || constant.steps.some((step) => step.operator !== "+")) return undefined;
    const parts = [constant.first, ...constant.steps.map((step) => step.operand)].map((part) => this.textOf(part));
    return parts.includes(undefined) ? undefined : parts.join("");
  }

  private literalOf({ span }: ast.RuntimeMacro): ast.Expression {
    const { value } = this.constantOf(this.tokens[firstTokenOf(span)]);
    return typeof value === "string" ? { kind: "StringLiteral", span, value } : { kind: "IntLiteral", span, value };
  }

  private report(code: DiagnosticCode, message: string, span: Span, help?: string): void {
    this.findings.set(span, { code, severity: "error", message, span, help });
  }
}
