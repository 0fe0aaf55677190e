import { parseDecimalInt, parseLeadingFloat, parsePlainInt, toDouble } from "@lpcc/data";
import {
  ByteBuffer,
  chargeForElements,
  Float,
  fail,
  type Int,
  isInt,
  isObject,
  kindOf,
  Mapping,
  Struct,
  truncateToInt,
  type Value,
  type World,
} from "@lpcc/runtime";
import { rebuiltCopyOf } from "../../mappings/order.ts";
import { DEEPEST_NESTING } from "../../saving/writer.ts";
import { KIND_NAMES } from "../table.ts";
import type { Efuns } from "../types.ts";

const TOO_DEEP_TO_COPY = `Mappings, arrays and/or classes nested too deep (${DEEPEST_NESTING}) for copy() -- possibly a reference loop; see has_cycle()`;

function sizeOfOther(value: Value): number {
  if (value instanceof Mapping) return value.size;
  if (value instanceof ByteBuffer) return value.data.length;
  return value instanceof Struct ? value.values.length : 0;
}

/** Text that does not start with a number gives the undefined zero. The empty string gives a plain one. */
function parseLeadingInt(text: string): Int | null {
  const plain = parsePlainInt(text);
  if (plain !== undefined) return plain;
  const digits = /^[\t-\r ]*([+-]?\d+)/.exec(text)?.[1];
  return digits !== undefined ? parseDecimalInt(digits) : text === "" ? 0 : null;
}

/** What is shared in the original is copied twice. Keys are kept as they are. */
function deepCopy(world: World, original: Value): Value {
  let depth = 0;
  const copy = (value: Value): Value => {
    if (typeof value !== "object") return value;
    if (!(Array.isArray(value) || value instanceof Mapping || value instanceof Struct)) {
      return value instanceof ByteBuffer ? new ByteBuffer(value.data.slice()) : value;
    }
    if (depth++ >= DEEPEST_NESTING) fail(TOO_DEEP_TO_COPY);
    world.charge(1 + ((Array.isArray(value) ? value.length : sizeOfOther(value)) >> 3));
    let copied: Value;
    if (Array.isArray(value)) copied = copyAll(value, copy);
    else if (value instanceof Mapping) copied = rebuiltCopyOf(value).transform(copy);
    else copied = new Struct(value.type, copyAll(value.values, copy));
    depth--;
    return copied;
  };
  return copy(original);
}

function copyAll(items: readonly Value[], copy: (item: Value) => Value): Value[] {
  const copies = items.slice();
  for (let index = 0; index < copies.length; index++) {
    if (typeof copies[index] === "object") copies[index] = copy(copies[index]);
  }
  return copies;
}

function instanceFor(efun: string, value: Value, position?: number): Struct {
  if (!(value instanceof Struct)) fail(`Argument to ${efun}() not a class.`);
  if (position !== undefined && (position < 0 || position >= value.values.length)) fail("Class index out of bounds.");
  return value;
}

export const valueEfuns = {
  intp: (_, value) => (isInt(value) || value === null ? 1 : 0),
  floatp: (_, value) => (value instanceof Float ? 1 : 0),
  stringp: (_, value) => (typeof value === "string" ? 1 : 0),
  pointerp: (_, value) => (Array.isArray(value) ? 1 : 0),
  objectp: (_, value) => (isObject(value) ? 1 : 0),
  mapp: (_, value) => (value instanceof Mapping ? 1 : 0),
  bufferp: (_, value) => (value instanceof ByteBuffer ? 1 : 0),
  classp: (_, value) => (value instanceof Struct ? 1 : 0),
  undefinedp: (_, value) => (value === null ? 1 : 0),
  typeof: (_, value) => KIND_NAMES.get(kindOf(value)) ?? "*unknown*",

  sizeof(parts, value) {
    if (Array.isArray(value)) return value.length;
    return typeof value === "string" ? parts.world.text.length(value) : sizeOfOther(value);
  },

  to_int(_, value) {
    if (value instanceof Float) return truncateToInt(value.value);
    if (typeof value === "string") return parseLeadingInt(value);
    if (!(value instanceof ByteBuffer)) return value;
    return value.data.length < 4 ? 0 : new DataView(value.data.buffer, value.data.byteOffset).getInt32(0);
  },

  to_float: (_, value) => new Float(typeof value === "string" ? parseLeadingFloat(value) : toDouble(value)),

  copy: ({ world }, value) => deepCopy(world, value),

  assemble_class({ world }, values) {
    chargeForElements(world, values.length);
    return new Struct(null, values.slice());
  },

  disassemble_class: (_, value) => instanceFor("disassemble_class", value).values.slice(),

  fetch_class_member: (_, value, position) => instanceFor("fetch_class_member", value, position).values[position],

  store_class_member(_, value, position, member) {
    instanceFor("store_class_member", value, position).values[position] = member;
    return value;
  },
} satisfies Efuns<"world">;
