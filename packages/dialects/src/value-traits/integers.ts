import type { ValueTraits } from "./index.ts";

export type IntOperator = "+" | "-" | "*" | "/" | "%" | "&" | "|" | "^" | "<<" | ">>" | ">>>";

/** The result before it is fitted into 64 bits, for the compiler's folding and the runtime alike. A divisor is not 0. */
export function computeExactly(
  operator: IntOperator,
  left: bigint,
  right: bigint,
  traits: Pick<ValueTraits, "longShifts">,
): bigint {
  const inRange = right >= 0n && right < 64n;
  const count = inRange ? right : traits.longShifts === "wrap" ? right & 63n : 64n;
  switch (operator) {
    case "+":
      return left + right;
    case "-":
      return left - right;
    case "*":
      return left * right;
    case "/":
      return left / right;
    case "%":
      return left % right;
    case "&":
      return left & right;
    case "|":
      return left | right;
    case "^":
      return left ^ right;
    case "<<":
      return left << count;
    case ">>":
      return left >> count;
    case ">>>":
      return BigInt.asUintN(64, left) >> count;
  }
}
