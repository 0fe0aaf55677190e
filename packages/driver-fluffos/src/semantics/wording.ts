import { kindOf, type Value, type Wording } from "@lpcc/runtime";

/** The kinds of value that FluffOS has other names for. */
export const SPELLINGS: Partial<Record<string, string>> = { closure: "function", bytes: "buffer", struct: "class" };

export function typeName(value: Value): string {
  const kind = kindOf(value);
  return SPELLINGS[kind] ?? kind;
}

function badOperands(operator: string, left: Value, right: Value): string {
  if (operator === "+=" && (kindOf(left) === "int" || kindOf(left) === "float")) {
    return "Left hand side of += is a number (or zero); right side is not a number.";
  }
  return `Bad type argument to ${operator}.  Had ${typeName(left)} and ${typeName(right)}.`;
}

export const wording: Wording = {
  typeName,
  badOperands,
  tooLong: () => "Too long evaluation. Execution aborted.",
  tooDeep: () => "Too deep recursion.",
  tooLarge: (kind) =>
    ({
      array: "Illegal array size.",
      mapping: "Mapping too large.",
      string: "Maximum string length exceeded in concatenation.",
      bytes: "Illegal buffer size.",
    })[kind],
  badOperand: (operator) =>
    operator.length === 2
      ? `${operator} of non-numeric argument`
      : `Bad argument to ${operator === "-" ? "unary minus" : operator}`,
  overflow: (operator, left, right) => `Numeric overflow: ${left} ${operator} ${right}`,
  divisionByZero: (operator) => (operator === "%" ? "Modulus by zero." : "Division by zero"),
  notIndexable: (container) =>
    container === 0 ? "Value being indexed is zero." : `Cannot index value of type '${typeName(container)}'.`,
  notSliceable: (container, forWriting) =>
    forWriting ? "Range lvalue on illegal type" : `Cannot index type '${typeName(container)}' using [ .. ] operator.`,
  badIndexType: (container) => `${capitalized(typeName(container))} indexes must be integers.`,
  outOfBounds(kind, index, _size, fromEnd, forWriting) {
    if (kind === "string")
      return forWriting
        ? "Index out of bounds in string index lvalue."
        : `String ${fromEnd ? "rindex" : "index"} out of bounds.`;
    if (kind === "bytes") return "Buffer index out of bounds.";
    if (forWriting) return "Array index out of bounds";
    return index < 0 ? "Array index must be positive or zero." : "Array index out of bounds.";
  },
  notAStruct: () => "Tried to take a member of something that isn't a class.",
  notIterable: (value) => `Bad argument 2 to foreach\nExpected: array Got: ${typeName(value)}.`,
  badCallTarget: (target) =>
    `Bad argument 1 to EFUN call_other()\nExpected: object, string, array,  Got: ${target ? typeName(target) : "int(0)"}.`,
  badFunctionName: (name) => `Bad argument 2 to call_other()\nExpected: string or array Got: ${typeName(name)}.`,
  uncaughtThrow: () => "Throw with no catch.",
};

function capitalized(word: string): string {
  return word[0].toUpperCase() + word.slice(1);
}
