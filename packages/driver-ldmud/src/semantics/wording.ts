import { kindOf, type Value, type ValueKind, type Wording } from "@lpcc/runtime";

export function typeNameOf(value: Value): string {
  const kind = kindOf(value);
  return kind === "int" ? "number" : kind === "quoted_array" ? "quoted-array" : kind;
}

const NUMBERS = "number/float";
const SETS = "array/mapping";

/** For each operator, the left operands that it takes, and what each then needs on the right. */
const RIGHT_OPERANDS: Readonly<Record<string, Partial<Record<ValueKind, string>>>> = {
  "+": {
    int: "number/string/float",
    string: "number/string/float",
    array: "array",
    mapping: "mapping",
    float: "number/string/float",
    bytes: "bytes",
  },
  "-": { int: NUMBERS, string: "string", array: SETS, mapping: SETS, float: NUMBERS, bytes: "bytes" },
  "*": { int: "number/string/array/float/bytes", string: "number", array: "number", float: NUMBERS, bytes: "number" },
  "/": { int: NUMBERS, float: NUMBERS },
  "&": { int: "number", string: "string", array: SETS, mapping: SETS, bytes: "bytes", lpctype: "lpctype" },
  "|": { int: "number", array: "array", lpctype: "lpctype" },
  "^": { int: "number", array: "array" },
};

function badOperands(written: string, left: Value, right: Value): string {
  if (/^[<>]=?$/.test(written))
    return `Arguments to ${written} don't match: ${typeNameOf(left)} vs ${typeNameOf(right)}`;
  if (written === "in") return `Bad args to in: got '${typeNameOf(left)}' and '${typeNameOf(right)}'.`;
  const operands = RIGHT_OPERANDS[written.replace(/=$/, "")] ?? { int: "number" };
  const expected = operands[kindOf(left)];
  if (expected) return `Bad right arg to ${written}: got '${typeNameOf(right)}', expected '${expected}'.`;
  const kinds = Object.keys(operands).join("/").replace("int", "number");
  return `Bad left arg to ${written}: got '${typeNameOf(left)}', expected '${kinds}'.`;
}

export const wording: Wording = {
  typeName: typeNameOf,
  badOperands,
  tooLong: () => "Too long evaluation. Execution aborted.",
  tooDeep: (limit) => `Too deep recursion: depth ${limit}, limit ${limit} user/${limit + 5} max.`,
  tooLarge: (kind, size) =>
    kind === "array" || kind === "mapping"
      ? `Illegal ${kind} size: ${size}${kind === "array" ? "." : " entries"}`
      : `Result string too long (${size}).`,
  badOperand: (operator, operand) =>
    `Bad arg to ${operator}: got '${typeNameOf(operand)}', expected ${operator === "~" ? "'number'" : "numeric type"}.`,
  overflow: (operator, left, right) => `Numeric overflow: ${left} ${operator} ${right}`,
  divisionByZero: (operator) => (operator === "%" ? "Modulus by zero." : "Division by zero"),
  notIndexable: (container, forWriting) =>
    `(index_${forWriting ? "lvalue" : "value"})Indexing on illegal type '${typeNameOf(container)}'.`,
  notSliceable: (container, forWriting) =>
    `(range_${forWriting ? "lvalue" : "value"})Illegal type for range lvalue '${typeNameOf(container)}'.`,
  badIndexType: (_container, index) => `Illegal index for []: got ${typeNameOf(index)}, expected number.`,
  outOfBounds(kind, index, size, fromEnd) {
    const brackets = fromEnd ? "[<]" : "[]";
    if (index < 0) return `Illegal index for ${brackets}: not a positive number.`;
    if (kind !== "array") return `Index out of bounds for ${brackets}: ${index}, string length: ${size}.`;
    return fromEnd
      ? `Index out of bounds for [<]: ${index}, vector size: ${size}.`
      : `Index for [] out of bounds: ${index}, vector size: ${size}`;
  },
  notAStruct: (value) => `Illegal type to struct->(): ${typeNameOf(value)}, expected struct.`,
  notIterable: (value) =>
    `foreach() got a ${typeNameOf(value)}, expected a (&)string/bytes/array/mapping/struct/coroutine or number.`,
  badCallTarget: (target) =>
    `Bad arg 1 to call_other(): got '${typeNameOf(target)}', expected 'string/array/object/lwobject'.`,
  badFunctionName: (name) => `Bad arg 2 to call_other(): got '${typeNameOf(name)}', expected 'string'.`,
  uncaughtThrow: () => "Throw with no catch.",
};
