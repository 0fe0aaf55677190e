import { type Anchor, type Bounds, fail, type Operators, type Reference, type Value } from "@lpcc/runtime";

type Compute = (first: Value, second: Value, third: Value, fourth: Value) => Value;

/** An operator that works on values alone, so that its closure can be called like an efun's. */
export interface ValueOperator {
  readonly operandCount: number;
  readonly compute: Compute;
  /** For the operators that name a place. `holder` is the place of the first operand. */
  readonly refer?: (holder: Reference, second: Value, third: Value, fourth: Value) => Reference;
}

const ANCHORS: readonly (readonly [mark: string, anchor: Anchor])[] = [
  ["", "start"],
  ["<", "end"],
  [">", "either"],
];

const binary = (compute: Compute): ValueOperator => ({ operandCount: 2, compute });
const test = (holds: (left: Value, right: Value) => boolean): ValueOperator =>
  binary((left, right) => (holds(left, right) ? 1 : 0));

/** By the name after `#'`. */
export function createValueOperators(operators: Operators): ReadonlyMap<string, ValueOperator> {
  const member = (strict: boolean): ValueOperator => ({
    operandCount: 2,
    compute: (struct, name) => operators.member(struct, name, strict),
    refer: (holder, name) => operators.referToMember(holder.value, name, strict),
  });
  return new Map<string, ValueOperator>([
    ["+", binary(operators.add)],
    ["-", binary(operators.subtract)],
    ["*", binary(operators.multiply)],
    ["/", binary(operators.divide)],
    ["%", binary(operators.modulo)],
    ["&", binary(operators.and)],
    ["|", binary(operators.or)],
    ["^", binary(operators.xor)],
    ["<<", binary(operators.shiftLeft)],
    [">>", binary(operators.shiftRight)],
    [">>>", binary(operators.shiftRightUnsigned)],
    ["==", test(operators.equals)],
    ["!=", test((left, right) => !operators.equals(left, right))],
    ["<", test(operators.less)],
    ["<=", test(operators.lessOrEqual)],
    [">", test(operators.greater)],
    [">=", test(operators.greaterOrEqual)],
    ["in", test(operators.isIn)],
    ["!", { operandCount: 1, compute: (value) => (operators.isTrue(value) ? 0 : 1) }],
    ["~", { operandCount: 1, compute: operators.complement }],
    [".", member(true)],
    ["->", member(false)],
    ...ANCHORS.flatMap(([mark, anchor]) => indexOperators(operators, mark, anchor)),
    ...ANCHORS.flatMap(([startMark, start]) => [
      ...rangeOperators(operators, `${startMark}..`, 1, (first) => [first, 1, start, "end"]),
      ...ANCHORS.flatMap(([endMark, end]) =>
        rangeOperators(operators, `${startMark}..${endMark}]`, 2, (first, last) => [first, last, start, end]),
      ),
    ]),
  ]);
}

function indexOperators(operators: Operators, mark: string, anchor: Anchor): [string, ValueOperator][] {
  const element: ValueOperator = {
    operandCount: 2,
    compute: anchor === "start" ? operators.index : (container, index) => operators.indexAt(container, index, anchor),
    refer: (holder, index) => operators.referToIndex(holder, index, anchor),
  };
  const column: ValueOperator = {
    operandCount: 3,
    compute: (mapping, key, index) => operators.column(mapping, key, index, anchor),
    refer: (holder, key, index) => operators.referToColumn(holder.value, key, index, anchor),
  };
  return [
    [`[${mark}`, element],
    [`[,${mark}]`, column],
  ];
}

function rangeOperators(
  operators: Operators,
  spelling: string,
  boundCount: number,
  boundsOf: (first: Value, last: Value) => Bounds,
): [string, ValueOperator][] {
  const range: ValueOperator = {
    operandCount: 1 + boundCount,
    compute: (container, first, last) => operators.range(container, ...boundsOf(first, last)),
    refer: (holder, first, last) => operators.referToRange(holder, ...boundsOf(first, last)),
  };
  const columns: ValueOperator = {
    operandCount: 2 + boundCount,
    compute: (mapping, key, first, last) => operators.columnRange(mapping, key, ...boundsOf(first, last)),
    refer: (holder, key, first, last) => operators.referToColumnRange(holder.value, key, ...boundsOf(first, last)),
  };
  return [
    [`[${spelling}`, range],
    [`[,${spelling}`, columns],
  ];
}

export function checkOperandCount(name: string, given: number, least: number, most = least): void {
  if (given < least || given > most) fail(`Too ${given < least ? "few" : "many"} arguments to ${name}`);
}
