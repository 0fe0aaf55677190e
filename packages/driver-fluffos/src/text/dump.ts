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
  if (value instanceof Float) return formatFixed(value.value, 6);
  if (value instanceof LpcObject) return dumpObject(master, value);

  const margin = spaces(indent);
  const onOwnLine = (item: Value, depth: number): string =>
    (depth > maxIndent ? "" : spaces(depth)) + dump(world, master, item, depth);
  const list = (items: readonly Value[]): string => {
    world.charge(items.length);
    let text = "";
    for (let index = 0; index < items.length; index++)
      text += (index > 0 ? ",\n" : "") + onOwnLine(items[index], indent + 2);
    return text.length > world.limits.stringLength ? text.slice(0, world.limits.stringLength) : text;
  };
  if (Array.isArray(value)) {
    return value.length === 0 ? "({ })" : `({ /* sizeof() == ${value.length} */\n${list(value)}\n${margin}})`;
  }
  if (value instanceof Struct) {
    const { length } = value.values;
    return `CLASS( ${length} element${length === 1 ? "" : "s"}\n${list(value.values)}\n${margin} )`;
  }
  if (value instanceof Mapping) {
    if (value.size === 0) return "([ ])";
    world.charge(value.size);
    const end = indent + 4 > maxIndent ? "" : ",\n";
    const slots = slotsAsDumped(value);
    const values = value.values(0, slots);
    const entries = value
      .keys(slots)
      .map((key, index) => `${onOwnLine(key, indent + 2)} : ${dump(world, master, values[index], indent + 4)}${end}`);
    return `([ /* sizeof() == ${value.size} */\n${entries.join("")}${margin}])`;
  }
  if (value instanceof Bytes) {
    if (value.data.length === 0) return "BUFFER ( )";
    const lines = Array.from(value.data, (byte) => `${margin}  0x${byte.toString(16)}`);
    return `BUFFER ( /* sizeof() == ${lines.length} */\n${lines.join(",\n")}\n${margin})`;
  }
  if (!(value instanceof Closure)) return "0";
  return `(: ${[functionName(value), ...[...value.context, ...value.boundArguments].map((item) => onOwnLine(item, indent))].join(", ")} :)`;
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
