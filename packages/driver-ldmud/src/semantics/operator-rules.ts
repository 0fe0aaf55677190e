import { intersectionOf, isSubtype, unionOf } from "@lpcc/dialects/types";
import { concatBytes } from "@lpcc/host";
import {
  Bytes,
  fail,
  type Int,
  indexOfValue,
  joinArrays,
  type Mapping,
  membershipTest,
  type Rule,
  rule,
  selectMembers,
  TypeValue,
  type Value,
  type World,
} from "@lpcc/runtime";

function repeatCount(count: Int): number {
  return count < 0 ? fail("Bad right arg to *: negative number.") : Number(count);
}

function repeatString(world: World, text: string, count: Int): string {
  world.checkStringLength(text.length * repeatCount(count));
  return text === "" ? "" : text.repeat(Number(count));
}

function repeatBytes(world: World, { data }: Bytes, count: Int): Bytes {
  const length = data.length * repeatCount(count);
  world.checkBytesLength(length);
  world.charge(length >> 6);
  return new Bytes(new Uint8Array(length).map((_, index) => data[index % data.length]));
}

function repeatArray(world: World, items: Value[], count: Int): Value[] {
  const length = items.length * repeatCount(count);
  world.checkArraySize(length);
  world.charge(length >> 4);
  return Array.from({ length }, (_, index) => items[index % items.length]);
}

function selectCharacters(text: string, others: string, wanted: boolean): string {
  const set = new Set(others);
  return [...text].filter((character) => set.has(character) === wanted).join("");
}

function selectBytes({ data }: Bytes, others: Bytes, wanted: boolean): Bytes {
  const set = new Set(others.data);
  return new Bytes(data.filter((byte) => set.has(byte) === wanted));
}

function selectKeys(world: World, mapping: Mapping, others: Mapping | Value[], wanted: boolean): Mapping {
  const candidates = wanted ? mapping.keys() : Array.isArray(others) ? others : others.keys();
  const isOther = Array.isArray(others) ? membershipTest(others, candidates.length) : (key: Value) => others.has(key);
  world.charge(candidates.length >> 3);
  for (const key of candidates) if (!wanted || !isOther(key)) mapping.delete(key);
  return mapping;
}

function joinUnlessEmpty(world: World, left: Value[], right: Value[]): Value[] {
  return right.length === 0 ? left : left.length === 0 ? right : joinArrays(world, left, right);
}

function containsBytes({ data }: Bytes, part: Uint8Array): boolean {
  const startsAt = (start: number): boolean => part.every((byte, index) => data[start + index] === byte);
  return part.length === 0 || data.some((_, start) => startsAt(start));
}

/** `-` keeps what is not on the right, and `&` what is. On a mapping, `-=` and `&=` work in place. */
function selections(operator: "-" | "&"): Rule[] {
  const wanted = operator === "&";
  return [
    rule("string", operator, "string", (_, text, others) => selectCharacters(text, others, wanted)),
    rule("bytes", operator, "bytes", (_, bytes, others) => selectBytes(bytes, others, wanted)),
    rule("array", operator, "array", (world, items, others) => selectMembers(world, items, others, wanted)),
    rule("array", operator, "mapping", (_, items, others) => {
      const selected = items.filter((item) => others.has(item) === wanted);
      return selected.length < items.length ? selected : items;
    }),
    ...(["array", "mapping"] as const).flatMap((right) => [
      rule("mapping", operator, right, (world, mapping, others) => selectKeys(world, mapping.copy(), others, wanted)),
      rule("mapping", `${operator}=`, right, (world, mapping, others) => selectKeys(world, mapping, others, wanted)),
    ]),
  ];
}

export const binaryRules: readonly Rule[] = [
  rule("bytes", "+", "bytes", (world, left, right) => {
    world.checkBytesLength(left.data.length + right.data.length);
    return new Bytes(concatBytes([left.data, right.data]));
  }),
  ...selections("-"),
  ...selections("&"),
  rule("array", "|", "array", (world, left, right) =>
    joinUnlessEmpty(world, left, selectMembers(world, right, left, false)),
  ),
  rule("array", "^", "array", (world, left, right) =>
    joinUnlessEmpty(world, selectMembers(world, left, right, false), selectMembers(world, right, left, false)),
  ),

  rule("string", "*", "int", repeatString),
  rule("bytes", "*", "int", repeatBytes),
  rule("array", "*", "int", repeatArray),
  rule("int", "*", "string", (world, count, text) => repeatString(world, text, count)),
  rule("int", "*", "bytes", (world, count, bytes) => repeatBytes(world, bytes, count)),
  rule("int", "*", "array", (world, count, items) => repeatArray(world, items, count)),
  ...(["string", "bytes", "array"] as const).map((right) => rule("int", "*=", right, () => undefined)),

  rule("lpctype", "|", "lpctype", (_, left, right) => new TypeValue(unionOf(left.type, right.type))),
  rule("lpctype", "&", "lpctype", (_, left, right) => new TypeValue(intersectionOf(left.type, right.type) ?? "void")),

  rule("any", "in", "array", (_, item, items) => Number(indexOfValue(items, item) >= 0)),
  rule("any", "in", "mapping", (_, key, mapping) => Number(mapping.has(key))),
  rule("string", "in", "string", (_, part, text) => Number(text.includes(part))),
  rule("int", "in", "string", (_, code, text) =>
    Number([...text].some((character) => character.codePointAt(0) === code)),
  ),
  rule("bytes", "in", "bytes", (_, part, bytes) => Number(containsBytes(bytes, part.data))),
  rule("int", "in", "bytes", (_, byte, bytes) => Number(bytes.data.includes(Number(byte)))),
  rule("lpctype", "in", "lpctype", (_, inner, outer) =>
    Number(inner.type === "void" || isSubtype(inner.type, outer.type)),
  ),
];
