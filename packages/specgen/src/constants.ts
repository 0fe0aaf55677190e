import type { Expression, Operator } from "./entries.ts";
import { formatPlace, type Place, SpecError } from "./source.ts";

export type ConstantValue = number | string;

// On BigInt, since flags go beyond the 32 bits of JavaScript's own operators.
const OPERATIONS: Record<Operator, (left: bigint, right: bigint) => bigint> = {
  "|": (left, right) => left | right,
  "&": (left, right) => left & right,
  "<<": (left, right) => left << right,
  ">>": (left, right) => left >> right,
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
};

/** The header constants of one dialect. */
export class Constants {
  readonly byName = new Map<string, { readonly value: ConstantValue; readonly place: Place }>();

  /** Two headers may define one name, if they agree. */
  define(name: string, expression: Expression, place: Place): ConstantValue {
    const value = this.evaluate(expression, place);
    const earlier = this.byName.get(name);
    if (earlier && (earlier.value !== value || earlier.place.path === place.path)) {
      throw new SpecError(place, `${name} is already defined at ${formatPlace(earlier.place)}.`);
    }
    this.byName.set(name, { value, place });
    return value;
  }

  private evaluate(expression: Expression, place: Place): ConstantValue {
    if ("value" in expression) return expression.value;
    if ("name" in expression) {
      const known = this.byName.get(expression.name);
      if (!known) throw new SpecError(place, `${expression.name} is not defined above this line.`);
      return known.value;
    }
    const [left, right] = [expression.left, expression.right].map((operand) => {
      const value = this.evaluate(operand, place);
      if (typeof value === "string") throw new SpecError(place, `"${expression.operator}" needs numbers.`);
      return BigInt(value);
    });
    return Number(OPERATIONS[expression.operator](left, right));
  }
}
