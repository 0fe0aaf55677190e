import { formatType } from "@lpcc/dialects/types";
import {
  type Argument,
  Bytes,
  Closure,
  Coroutine,
  decay,
  Float,
  LpcObject,
  LpcSymbol,
  live,
  Mapping,
  QuotedArray,
  Reference,
  Struct,
  TypeValue,
  type Value,
} from "@lpcc/runtime";

const MOST_ITEMS = 20;
const MOST_LEVELS = 3;

function entriesOf(mapping: Mapping): Map<Value, Value | undefined> {
  return new Map(mapping.keys().map((key) => [key, mapping.width === 1 ? mapping.get(key) : mapping.getRow(key)]));
}

function membersOf({ type, values }: Struct): Record<string, Value> {
  return Object.fromEntries(values.map((value, index) => [type?.members[index].name ?? index, value]));
}

/** One line in LPC's notation. It runs no LPC, so it is safe at any pause. */
function describeValue(argument: Argument | undefined, levels = MOST_LEVELS): string {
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

/**
 * VS Code shows what `debug.description` and `debug.properties` give. Chrome shows the real fields, and beside them the
 * getters: `lpc`, `entries`, `members`, and an object's own `variables`. Both have `lpc(value)` for watches and logpoints.
 */
export function makeValuesReadable(): void {
  const addGetter = <Instance extends object>(
    prototype: Instance,
    name: string,
    read: (of: Instance) => unknown,
  ): void => {
    Object.defineProperty(prototype, name, {
      configurable: true,
      get(this: Instance) {
        return read(this);
      },
    });
  };
  const addHook = <Instance extends object>(
    prototype: Instance,
    name: string,
    read: (of: Instance) => unknown,
  ): void => {
    Object.defineProperty(prototype, Symbol.for(name), {
      configurable: true,
      value(this: Instance) {
        return read(this);
      },
    });
  };

  const classes = [
    Float,
    Mapping,
    Struct,
    LpcObject,
    Closure,
    Bytes,
    LpcSymbol,
    QuotedArray,
    TypeValue,
    Coroutine,
    Reference,
  ];
  for (const { prototype } of classes) {
    addGetter<Argument & object>(prototype, "lpc", describeValue);
    addHook<Argument & object>(prototype, "debug.description", describeValue);
  }
  addGetter(Mapping.prototype, "entries", entriesOf);
  addGetter(Struct.prototype, "members", membersOf);
  addHook(Mapping.prototype, "debug.properties", (mapping) =>
    Object.fromEntries(Array.from(entriesOf(mapping), ([key, value]) => [describeValue(key), value])),
  );
  addHook(Struct.prototype, "debug.properties", membersOf);
  addHook(LpcObject.prototype, "debug.properties", (object) => object.variables);
  Object.assign(globalThis, { lpc: (value: Argument) => describeValue(value) });
}
