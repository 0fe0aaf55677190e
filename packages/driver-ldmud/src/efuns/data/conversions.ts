import {
  chargeForTakingApart,
  clampToInt,
  parseDecimalInt,
  parseLeadingFloat,
  parsePlainInt,
  toDouble,
} from "@lpcc/data";
import { formatType, membersOf } from "@lpcc/dialects/types";
import type { Encoding } from "@lpcc/host";
import {
  Bytes,
  Closure,
  Coroutine,
  chargeForElements,
  Float,
  fail,
  formatGeneral,
  type Int,
  isInt,
  LpcObject,
  LpcSymbol,
  live,
  MAX_INT,
  QuotedArray,
  Struct,
  TypeValue,
  truncateToInt,
  type Value,
  type World,
} from "@lpcc/runtime";
import { closureIndex, describeCoroutine } from "../../closures/describe.ts";
import { describeClosure } from "../../text/closure-text.ts";
import type { Efuns, Uses } from "../types.ts";

const LEADING_INT = /^[\t-\r ]*([+-]?)(?:(0x[\da-f]+|0b[01]+|0o[0-7]+)|(\d+))/i;

function parseLeadingInt(text: string): Int {
  const plain = parsePlainInt(text);
  if (plain !== undefined) return plain;
  const [, sign, prefixed, decimal] = LEADING_INT.exec(text) ?? [];
  if (decimal !== undefined) return parseDecimalInt(sign + decimal);
  if (prefixed === undefined) return 0;
  const size = prefixed.length > 100 ? MAX_INT + 1n : BigInt(prefixed);
  return clampToInt(sign === "-" ? -size : size);
}

/** The code points of a string, or the values of bytes. */
export function codesOf(world: World, text: string | Bytes): number[] {
  chargeForTakingApart(world, text instanceof Bytes ? text.data.length : text.length);
  if (text instanceof Bytes) return [...text.data];
  return Array.from(text, (character) => character.codePointAt(0) ?? 0);
}

export function isCodePoint(code: Value): code is number {
  return typeof code === "number" && code >= 0 && code <= 0x10ffff;
}

export function lowByteOf(code: Int): number {
  return typeof code === "number" ? code & 0xff : Number(code & 0xffn);
}

/** An array of codes ends at the first element that is no int. */
function leadingInts(world: World, items: readonly Value[]): Int[] {
  chargeForElements(world, items.length);
  const ints: Int[] = [];
  for (const item of items.map(live)) {
    if (!isInt(item)) break;
    ints.push(item);
  }
  return ints;
}

function textOfCodes(world: World, efun: string, items: readonly Value[]): string {
  const characters = leadingInts(world, items).map((code, index) =>
    isCodePoint(code) ? String.fromCodePoint(code) : fail(`${efun}(): Invalid character at index ${index}.`),
  );
  return world.text.admit(characters.join(""));
}

function bytesOfCodes(world: World, items: readonly Value[]): Uint8Array {
  return Uint8Array.from(leadingInts(world, items), lowByteOf);
}

function encodingNamed({ host }: Uses<"host">, efun: string, name: string): Encoding {
  return host.encoding(name) ?? fail(`Bad arg 2 to ${efun}(): Unsupported encoding '${name}'.`);
}

function boxedToString(parts: Uses<"names" | "world">, value: Value): string {
  if (value instanceof Float) return formatGeneral(value.value);
  if (value instanceof LpcObject) {
    return value.lightweight ? `<lightweight object /${value.program.path}>` : parts.names.nameOf(value);
  }
  if (Array.isArray(value)) return textOfCodes(parts.world, "to_text", value);
  if (value instanceof Struct) return `<struct ${value.type?.name ?? "anonymous"}>`;
  if (value instanceof Closure) return describeClosure(value, false);
  if (value instanceof Coroutine) return describeCoroutine(value);
  if (value instanceof TypeValue) return formatType(value.type);
  if (value instanceof LpcSymbol) return value.name;
  return fail(`Bad arg 1 to to_string(): type ${parts.world.semantics.wording.typeName(value)}`);
}

function elementsOf(world: World, value: string | Bytes | LpcSymbol | Struct | TypeValue): Value[] {
  if (typeof value === "string" || value instanceof Bytes) return codesOf(world, value);
  if (value instanceof LpcSymbol) return codesOf(world, value.name);
  if (value instanceof Struct) return value.values.slice();
  return membersOf(value.type).map((member) => new TypeValue(member));
}

export const conversionEfuns = {
  to_int(_, value) {
    if (value instanceof Float) {
      return Number.isFinite(value.value)
        ? truncateToInt(value.value)
        : fail(`Numeric overflow: to_int(${formatGeneral(value.value)})`);
    }
    if (typeof value === "string") return parseLeadingInt(value);
    if (!(value instanceof Closure)) return value;
    return closureIndex(value) ?? fail("Bad arg 1 to to_int(): not a lfun or variable closure.");
  },

  to_float: (_, value) => new Float(typeof value === "string" ? parseLeadingFloat(value) : toDouble(value)),

  to_string: (parts, value) => (typeof value === "object" ? boxedToString(parts, value) : `${value}`),

  to_array({ world }, value) {
    if (Array.isArray(value)) return value;
    if (value instanceof QuotedArray) return value.items;
    const elements = elementsOf(world, value);
    world.checkArraySize(elements.length);

    return elements;
  },

  to_bytes(parts, value, encoding) {
    const { world } = parts;
    if (encoding === undefined) {
      if (typeof value === "string") fail("Bad arg 1 to to_bytes(): unicode string given without encoding.");
      return value instanceof Bytes ? value : new Bytes(bytesOfCodes(world, value));
    }
    if (value instanceof Bytes) fail("Bad arg 1 to to_bytes(): byte string and encoding given.");
    const codec = encodingNamed(parts, "to_bytes", encoding);
    const text = typeof value === "string" ? value : textOfCodes(world, "to_bytes", value);
    const bytes = codec.encode(text);
    if (!bytes) {
      chargeForTakingApart(world, text.length);
      const index = [...text].findIndex((character) => !codec.encode(character));
      fail(`to_bytes(): Invalid character sequence at index ${index}.`);
    }
    world.checkBytesLength(bytes.length);
    return new Bytes(bytes);
  },

  to_text(parts, value, encoding) {
    const { world } = parts;
    if (encoding === undefined) {
      if (value instanceof Bytes) fail("Bad arg 1 to to_text(): byte string given without encoding.");
      return typeof value === "string" ? value : textOfCodes(world, "to_text", value);
    }
    if (typeof value === "string") fail("Bad arg 1 to to_text(): unicode string and encoding given.");
    const codec = encodingNamed(parts, "to_text", encoding);
    const bytes = value instanceof Bytes ? value.data : bytesOfCodes(world, value);
    const text = /\/\/REPLACE/i.test(encoding) ? codec.decodeLeniently(bytes) : codec.decode(bytes);
    if (text !== undefined) return world.text.admit(text);
    const [valid] = codec.decodeLeniently(bytes).split("\ufffd", 1);
    return fail(`to_text(): Invalid character sequence at byte ${codec.encodeLeniently(valid).length}.`);
  },

  quote(_, value) {
    if (typeof value === "string") return new LpcSymbol(value);
    if (Array.isArray(value)) return new QuotedArray(value);
    return value instanceof LpcSymbol
      ? new LpcSymbol(value.name, value.quotes + 1)
      : new QuotedArray(value.items, value.quotes + 1);
  },

  unquote(_, value) {
    if (value instanceof LpcSymbol) return value.quotes > 1 ? new LpcSymbol(value.name, value.quotes - 1) : value.name;
    return value.quotes > 1 ? new QuotedArray(value.items, value.quotes - 1) : value.items;
  },
} satisfies Efuns<"host" | "names" | "world">;
