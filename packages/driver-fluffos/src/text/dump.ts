import {
  Bytes,
  Closure,
  Float,
  formatFixed,
  LpcObject,
  live,
  Mapping,
  Struct,
  type Value,
  type World,
} from "@lpcc/runtime";
import { spaces } from "@lpcc/text/layout";
import { slotsAsDumped } from "../mappings/order.ts";
import type { Master } from "../master/master.ts";

const maxIndent = 20;

/** The text of `%O`. `indent` is that of the line on which the value starts. */
export function dump(world: World, master: Master, stored: Value, indent = 0): string {
  const value = live(stored);
  if (indent > maxIndent) return "...";
  if (typeof value === "string") return `"${value}"`;
  if (typeof value !== "object" || value === null) return `${value ?? 0}`;
  if (Array.isArray(value)) {
    if (value.length === 0) return "({ })";
    return `({ /* sizeof() == ${value.length} */\n${dumpItems(world, master, value, indent + 2)}\n${spaces(indent)}})`;
  }
  if (value instanceof Mapping) return dumpMapping(world, master, value, indent);
  if (value instanceof Float) return formatFixed(value.value, 6);
  if (value instanceof LpcObject) return dumpObject(master, value);
  if (value instanceof Struct) {
    const { length } = value.values;
    const items = dumpItems(world, master, value.values, indent + 2);
    return `CLASS( ${length} element${length === 1 ? "" : "s"}\n${items}\n${spaces(indent)} )`;
  }
  if (value instanceof Bytes) return dumpBuffer(value, spaces(indent));
  return value instanceof Closure ? dumpFunction(world, master, value, indent) : "0";
}

function onOwnLine(world: World, master: Master, item: Value, indent: number): string {
  return (indent > maxIndent ? "" : spaces(indent)) + dump(world, master, item, indent);
}

function dumpItems(world: World, master: Master, items: readonly Value[], indent: number): string {
  world.charge(items.length);
  let text = "";
  for (let index = 0; index < items.length; index++)
    text += (index > 0 ? ",\n" : "") + onOwnLine(world, master, items[index], indent);
  return text.length > world.limits.stringLength ? text.slice(0, world.limits.stringLength) : text;
}

function dumpMapping(world: World, master: Master, mapping: Mapping, indent: number): string {
  if (mapping.size === 0) return "([ ])";
  world.charge(mapping.size);
  const end = indent + 4 > maxIndent ? "" : ",\n";
  const slots = slotsAsDumped(mapping);
  const keys = mapping.keys(slots);
  const values = mapping.values(0, slots);
  let text = "";
  for (let index = 0; index < keys.length; index++)
    text += `${onOwnLine(world, master, keys[index], indent + 2)} : ${dump(world, master, values[index], indent + 4)}${end}`;
  return `([ /* sizeof() == ${mapping.size} */\n${text}${spaces(indent)}])`;
}

function dumpBuffer({ data }: Bytes, margin: string): string {
  if (data.length === 0) return "BUFFER ( )";
  const lines = Array.from(data, (byte) => `${margin}  0x${byte.toString(16)}`);
  return `BUFFER ( /* sizeof() == ${lines.length} */\n${lines.join(",\n")}\n${margin})`;
}

function dumpFunction(world: World, master: Master, closure: Closure, indent: number): string {
  const bound = [...closure.context, ...closure.boundArguments].map((item) => onOwnLine(world, master, item, indent));
  return `(: ${[functionName(closure), ...bound].join(", ")} :)`;
}

function dumpObject(master: Master, object: LpcObject): string {
  const path = `/${object.name}`;
  const name = master.safeApply("object_name", object);
  return typeof name === "string" ? `${path} ("${name}")` : path;
}

function functionName({ kind, name, owner, method }: Closure): string {
  if (kind === "function" && owner.dead) return "0";
  if (kind !== "expression" && kind !== "block") return name;
  // `length` leaves out parameters that have a default. The first two are the object and the call depth.
  const count = method.code.toString().split(")", 1)[0].split(",").length - 2 + method.context.length;
  return `<code>(${Array.from({ length: count }, (_, index) => `$${index + 1}`).join(", ")})`;
}
