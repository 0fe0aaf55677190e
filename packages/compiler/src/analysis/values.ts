import type { Expression } from "../checked/index.ts";

/** The kinds of value that the analysis tells apart. Each is one bit, so a set of kinds is a number. */
export const Kind = {
  int: 1,
  /** FluffOS's undefined 0. */
  undefined: 2,
  /** A destructed object, or a closure or coroutine that has died. It reads as 0. */
  dead: 4,
  float: 8,
  string: 16,
  array: 32,
  mapping: 64,
  object: 128,
  closure: 256,
  /** Bytes, structs, symbols, quoted arrays, coroutines, types and lightweight objects. */
  other: 512,
} as const;

export const ALL_KINDS = 1023;
/** These count as the int 0, though they are stored as something else. */
export const ZERO_KINDS = Kind.undefined | Kind.dead;
/** Any call may kill one of these, so a fact that allows one of them also allows `dead`. */
const MORTAL_KINDS = Kind.object | Kind.closure | Kind.other;
const CONSTANT_KINDS = Kind.string | Kind.float;
/** The kinds that can stand before `->`. */
const TARGET_KINDS = Kind.object | Kind.string | Kind.array | Kind.other;

/** What is proven about a value, for every run of the program. */
export interface ValueFact {
  /** The value has one of these kinds. */
  readonly kinds: number;
  /** If it is an int, it lies in this range. A bound beyond ±(2^53 - 1) is infinite. */
  readonly min: number;
  readonly max: number;
  /** If it is a string or a float, it is this one. */
  readonly constant: string | number | undefined;
  /** Unless it is 0, it is an object that was loaded or cloned from this path, which is as the source gave it. */
  readonly program: string | undefined;
}

export type IntRange = Pick<ValueFact, "min" | "max">;

const SAFE = Number.MAX_SAFE_INTEGER;
export const INT32_MAX = 2 ** 31 - 1;
export const INT32_MIN = -(2 ** 31);

/** Every fact is made here, which drops the parts that its kinds rule out. */
export function factOf(
  kinds: number,
  min = -Infinity,
  max = Infinity,
  constant?: string | number,
  program?: string,
): ValueFact {
  const hasInts = (kinds & Kind.int) !== 0 && min <= max;
  const constantKind = typeof constant === "string" ? Kind.string : Kind.float;
  return {
    kinds: (hasInts ? kinds : kinds & ~Kind.int) | (kinds & MORTAL_KINDS ? Kind.dead : 0),
    min: !hasInts ? Infinity : min < -SAFE ? -Infinity : Math.min(min, SAFE) + 0,
    max: !hasInts ? -Infinity : max > SAFE ? Infinity : Math.max(max, -SAFE) + 0,
    constant: kinds & constantKind ? constant : undefined,
    program: kinds & Kind.object ? program : undefined,
  };
}

export const ints = (min: number, max: number): ValueFact => factOf(Kind.int, min, max);
export const text = (value: string): ValueFact => factOf(Kind.string, 0, 0, value);

export const ANYTHING = factOf(ALL_KINDS);
/** No value at all: what is left when a test rules out every possibility. */
export const NOTHING = factOf(0);
export const ANY_INT = factOf(Kind.int);
export const ZERO = ints(0, 0);
export const ONE = ints(1, 1);
export const ZERO_OR_ONE = ints(0, 1);
export const UNDEFINED = factOf(Kind.undefined);
export const ANY_FLOAT = factOf(Kind.float);
export const ANY_STRING = factOf(Kind.string);
export const ANY_ARRAY = factOf(Kind.array);
const ANY_MAPPING = factOf(Kind.mapping);
const ANY_OTHER = factOf(Kind.other);

const FACTS_BY_KIND: ReadonlyMap<Expression["kind"], ValueFact> = new Map([
  ["array", ANY_ARRAY],
  ["wildcard-call", ANY_ARRAY],
  ["mapping", ANY_MAPPING],
  ["empty-mapping", ANY_MAPPING],
  ["function-literal", factOf(Kind.closure)],
  ["bytes", ANY_OTHER],
  ["symbol", ANY_OTHER],
  ["lpctype", ANY_OTHER],
  ["global", ANYTHING],
  ["function-call", ANYTHING],
  ["call-other", ANYTHING],
]);

/** What an expression shows by itself, wherever it stands. It is undefined if the value depends on the flow. */
export function evidentFact(node: Expression): ValueFact | undefined {
  switch (node.kind) {
    case "int":
      return ints(Number(node.value), Number(node.value));
    case "string":
      return text(node.value);
    case "float":
      return factOf(Kind.float, 0, 0, node.value);
    default:
      return FACTS_BY_KIND.get(node.kind);
  }
}

/** The part of a fact that has one of these kinds and, if it is an int, lies in this range. */
export function restrict(fact: ValueFact, kinds: number, min = -Infinity, max = Infinity): ValueFact {
  if ((fact.kinds & ~kinds) === 0 && min <= fact.min && max >= fact.max) return fact;
  return factOf(fact.kinds & kinds, Math.max(fact.min, min), Math.min(fact.max, max), fact.constant, fact.program);
}

/** Whether `outer` allows every value that `inner` does. */
function contains(outer: ValueFact, inner: ValueFact): boolean {
  return (
    (inner.kinds & ~outer.kinds) === 0 &&
    outer.min <= inner.min &&
    outer.max >= inner.max &&
    (outer.constant === undefined || !(inner.kinds & CONSTANT_KINDS) || Object.is(outer.constant, inner.constant)) &&
    (outer.program === undefined || !(inner.kinds & TARGET_KINDS) || outer.program === inner.program)
  );
}

/** What holds for a value that comes from either of two places. It is `left` itself if `right` adds nothing. */
export function join(left: ValueFact, right: ValueFact): ValueFact {
  if (left === right || contains(left, right)) return left;
  if (contains(right, left)) return right;
  const agreed = <Detail>(kinds: number, first: Detail, second: Detail): Detail | undefined =>
    !(left.kinds & kinds) ? second : !(right.kinds & kinds) || Object.is(first, second) ? first : undefined;
  return factOf(
    left.kinds | right.kinds,
    Math.min(left.min, right.min),
    Math.max(left.max, right.max),
    agreed(CONSTANT_KINDS, left.constant, right.constant),
    agreed(TARGET_KINDS, left.program, right.program),
  );
}

const LOWER_BOUNDS = [0, INT32_MIN, -SAFE, -Infinity];
const UPPER_BOUNDS = [INT32_MAX, SAFE, Infinity];

/** `join` for the head of a loop. A range that grows jumps to one of a few bounds, so that the loop settles soon. */
export function widen(old: ValueFact, next: ValueFact): ValueFact {
  const joined = join(old, next);
  if (joined === old || !(old.kinds & Kind.int)) return joined;
  const min = joined.min < old.min ? LOWER_BOUNDS.find((bound) => bound <= joined.min) : joined.min;
  const max = joined.max > old.max ? UPPER_BOUNDS.find((bound) => bound >= joined.max) : joined.max;
  return factOf(joined.kinds, min, max, joined.constant, joined.program);
}

/** Whether the value surely has one of these kinds. */
export function isOnly(fact: ValueFact, kinds: number): boolean {
  return (fact.kinds & ~kinds) === 0;
}

/** The kinds that the value has when it is not 0. For a value that is always 0, that is `int`. */
export function mainKinds({ kinds, min, max }: ValueFact): number {
  return kinds & ~ZERO_KINDS & ~(min === 0 && max === 0 ? Kind.int : 0) || Kind.int;
}

/** Whether it is surely an int in this range. By default, that is an int which is stored as a JavaScript number. */
export function isIntWithin(fact: ValueFact, min = -SAFE, max = SAFE): boolean {
  return fact.kinds === Kind.int && fact.min >= min && fact.max <= max;
}

/** The ints that a value may count as, with every form of zero as 0. It is empty if `min > max`. */
export function rangeOf(fact: ValueFact): IntRange {
  return fact.kinds & ZERO_KINDS ? { min: Math.min(fact.min, 0), max: Math.max(fact.max, 0) } : fact;
}

/** The one int, float or string that the value is. `kinds` tells an int from a float. */
export function constantOf(fact: ValueFact): string | number | undefined {
  if (fact.kinds === Kind.int) return fact.min === fact.max ? fact.min : undefined;
  return fact.kinds === Kind.string || fact.kinds === Kind.float ? fact.constant : undefined;
}

/** The path of the program that `value->name()` calls, unless the value is 0: a known object's, or a constant string. */
export function programOf(fact: ValueFact): string | undefined {
  return (fact.kinds & TARGET_KINDS) === Kind.string && typeof fact.constant === "string"
    ? fact.constant
    : fact.program;
}
