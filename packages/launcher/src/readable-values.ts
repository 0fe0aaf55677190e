import {
  type Argument,
  Bytes,
  Closure,
  Coroutine,
  Float,
  LpcObject,
  LpcSymbol,
  Mapping,
  QuotedArray,
  Reference,
  Struct,
  TypeValue,
  type Value,
} from "@lpcc/runtime";
import { describeValue, membersOf } from "@lpcc/runtime/describing";

function entriesOf(mapping: Mapping): Map<Value, Value | undefined> {
  return new Map(mapping.keys().map((key) => [key, mapping.width === 1 ? mapping.get(key) : mapping.getRow(key)]));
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
  addHook(LpcObject.prototype, "debug.properties", (object) => ({ ...object.variables }));
  Object.assign(globalThis, { lpc: (value: Argument) => describeValue(value) });
}
