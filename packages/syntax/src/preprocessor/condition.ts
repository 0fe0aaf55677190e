import type { SyntaxTraits } from "@lpcc/dialects/syntax-traits";
import { error, type Problem, type Token } from "../lexer/token.ts";
import { LIMITS } from "../limits.ts";
import { PRECEDENCE } from "../parser/precedence.ts";

type Value = bigint | string;

const UNARY_PRECEDENCE = 99;
const PLUS_PRECEDENCE = PRECEDENCE.get("+") ?? 0;

const COMPARISONS: Readonly<Record<string, (left: Value, right: Value) => boolean>> = {
  "==": (left, right) => left === right,
  "!=": (left, right) => left !== right,
  "<": (left, right) => left < right,
  "<=": (left, right) => left <= right,
  ">": (left, right) => left > right,
  ">=": (left, right) => left >= right,
};

const ARITHMETIC: Readonly<Record<string, (left: bigint, right: bigint) => bigint>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "%": (left, right) => left % right,
  "&": (left, right) => left & right,
  "|": (left, right) => left | right,
  "^": (left, right) => left ^ right,
  "<<": (left, right) => left << (right & 63n),
  ">>": (left, right) => left >> (right & 63n),
  "&&": (left, right) => BigInt(left !== 0n && right !== 0n),
  "||": (left, right) => BigInt(left !== 0n || right !== 0n),
};

class BadCondition extends Error {}

/** Evaluates the expanded tokens of an `#if`, with 64-bit ints. Like the drivers, it never short-circuits. */
export function evaluateCondition(tokens: readonly Token[], traits: SyntaxTraits): boolean | Problem {
  const broken = tokens.find((token) => token.problem?.severity === "error")?.problem;
  if (broken) return broken;
  try {
    return new Condition(tokens, traits.conditions === "lenient").evaluate();
  } catch (fault) {
    if (fault instanceof BadCondition) return error("bad-condition", fault.message);
    throw fault;
  }
}

class Condition {
  private readonly tokens: readonly Token[];
  private readonly isLenient: boolean;
  private index = 0;
  private depth = 0;

  constructor(tokens: readonly Token[], isLenient: boolean) {
    this.tokens = tokens;
    this.isLenient = isLenient;
  }

  evaluate(): boolean {
    const value = this.conditional();
    const extra = this.tokens[this.index];
    if (extra) throw new BadCondition(`Expected the end of the condition, but found "${extra.text}"`);
    return isTrue(value);
  }

  private conditional(): Value {
    const test = this.binary(0);
    if (this.tokens[this.index]?.text !== "?") return test;
    this.index++;
    const consequent = this.nested(() => this.conditional());
    this.expect(":");
    const alternate = this.nested(() => this.conditional());
    return isTrue(test) ? consequent : alternate;
  }

  private binary(weakest: number): Value {
    let left = this.operand();
    for (let token = this.tokens[this.index]; token; token = this.tokens[this.index]) {
      const joinsString = token.kind === "string" && !this.isLenient;
      const operator = joinsString ? "+" : token.text;
      const isKnown = Object.hasOwn(ARITHMETIC, operator) || Object.hasOwn(COMPARISONS, operator);
      const precedence = joinsString ? PLUS_PRECEDENCE : (PRECEDENCE.get(operator) ?? 0);
      if (!isKnown || precedence <= weakest) break;
      if (!joinsString) this.index++;
      left = apply(operator, left, this.binary(precedence));
    }
    return left;
  }

  private operand(): Value {
    const token: Token | undefined = this.tokens[this.index++];
    if (token?.kind === "int") return this.int(token);
    if (token?.kind === "float") throw new BadCondition("A condition cannot hold a float");
    if (token?.kind === "string" && !this.isLenient) return String(token.value);
    if (token?.kind === "(") {
      const value = this.nested(() => this.conditional());
      this.expect(")");
      return value;
    }
    if (token && /^([!~]|[-+]+)$/.test(token.text)) return this.unary(token.text);
    if (this.isLenient || /^\w/.test(token?.text ?? "")) return 0n;
    throw new BadCondition(`Expected a value in the condition, but found ${token ? `"${token.text}"` : "its end"}`);
  }

  private int({ text, value }: Token): bigint {
    return !this.isLenient && /^0[0-7]{1,21}$/.test(text) ? BigInt(`0o${text}`) : BigInt(value);
  }

  private unary(operator: string): bigint {
    const value = this.nested(() => this.binary(UNARY_PRECEDENCE));
    if (typeof value === "string") throw new BadCondition(`"${operator}" cannot be applied to a string`);
    if (operator === "!") return BigInt(value === 0n);
    if (operator === "~") return ~value;
    return operator === "-" ? BigInt.asIntN(64, -value) : value;
  }

  private nested(read: () => Value): Value {
    if (++this.depth > LIMITS.nesting)
      throw new BadCondition(`The condition nests more than ${LIMITS.nesting} levels deep`);
    const value = read();
    this.depth--;
    return value;
  }

  private expect(text: string): void {
    if (this.tokens[this.index++]?.text !== text) throw new BadCondition(`The condition lacks a "${text}"`);
  }
}

function isTrue(value: Value): boolean {
  return typeof value === "bigint" && value !== 0n;
}

function apply(operator: string, left: Value, right: Value): Value {
  if (typeof left !== typeof right)
    throw new BadCondition(`"${operator}" has a string on one side and an int on the other`);
  if (Object.hasOwn(COMPARISONS, operator)) return BigInt(COMPARISONS[operator](left, right));
  if (typeof left === "string" || typeof right === "string") {
    if (operator === "+") return `${left}${right}`;
    throw new BadCondition(`"${operator}" cannot be applied to strings`);
  }
  if (right === 0n && (operator === "/" || operator === "%")) throw new BadCondition("The condition divides by zero");
  return BigInt.asIntN(64, ARITHMETIC[operator](left, right));
}
