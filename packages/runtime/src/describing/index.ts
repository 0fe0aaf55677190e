import { formatType } from "@lpcc/dialects/types";
import { Closure } from "../calls/closure.ts";
import { Coroutine } from "../calls/coroutine.ts";
import { LpcObject } from "../objects/object.ts";
import { Bytes, Float, LpcSymbol, QuotedArray, Struct } from "../values/boxes.ts";
import { Mapping } from "../values/mapping.ts";
import { decay } from "../values/reference.ts";
import { type Argument, live, type Value } from "../values/value.ts";

const MOST_ITEMS = 20;
const MOST_LEVELS = 3;

export function membersOf({ type, values }: Struct): Record<string, Value> {
  return Object.fromEntries(values.map((value, index) => [type?.members[index].name ?? index, value]));
}

/** One line in LPC's notation. It runs no LPC, so it is safe at any pause. */
export function describeValue(argument: Argument | undefined, levels = MOST_LEVELS): string {
  const value = live(decay(argument ?? 0));
  const inner = (item: Value | undefined): string => describeValue(item, levels - 1);
  const list = <Item>(open: string, items: readonly Item[], show: (item: Item) => string, close: string): string => {
    const shown = items.slice(0, levels > 0 ? MOST_ITEMS : 0).map(show);
    return `${open} ${[...shown, ...(shown.length < items.length ? ["..."] : [])].join(", ")} ${close}`;
  };
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object" || value === null) return `${value ?? 0}`;
  if (Array.isArray(value)) return list("({", value, inner, "})");
  if (value instanceof Float) return Number.isInteger(value.value) ? value.value.toFixed(1) : `${value.value}`;
  if (value instanceof LpcObject) return `/${value.name}`;
  if (value instanceof Mapping) {
    const entry = (key: Value): string => `${inner(key)}: ${(value.getRow(key) ?? []).map(inner).join("; ")}`;
    return list("([", value.keys(), entry, "])");
  }
  if (value instanceof Struct) {
    const member = ([name, item]: [string, Value]): string => `${name}: ${inner(item)}`;
    return list(`(<${value.type?.name ?? ""}>`, Object.entries(membersOf(value)), member, ")");
  }
  if (value instanceof Closure) return `(: ${value.name} :)`;
  if (value instanceof Bytes) return list("bytes(", [...value.data.subarray(0, MOST_ITEMS + 1)], String, ")");
  if (value instanceof LpcSymbol) return "'".repeat(value.quotes) + value.name;
  if (value instanceof QuotedArray) return "'".repeat(value.quotes) + inner(value.items);
  return value instanceof Coroutine ? `<coroutine ${value.method.name}>` : `[${formatType(value.type)}]`;
}
