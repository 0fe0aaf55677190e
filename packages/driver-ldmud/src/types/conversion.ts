import { parseLeadingFloat, spellsFloat } from "@lpcc/data";
import {
  arrayOf,
  formatType,
  isArrayType,
  isStructType,
  isSubtype,
  type LpcType,
  membersOf,
} from "@lpcc/dialects/types";
import {
  Bytes,
  Closure,
  conformsTo,
  Float,
  fail,
  type Int,
  isInt,
  LpcObject,
  LpcSymbol,
  live,
  MAX_INT,
  Mapping,
  MIN_INT,
  narrowInt,
  QuotedArray,
  Struct,
  type StructType,
  TypeValue,
  truncateToInt,
  type Value,
  type World,
} from "@lpcc/runtime";
import type { EfunAccess } from "../closures/efun-access.ts";
import type { SimulEfuns } from "../master/simul-efuns.ts";
import type { Objects } from "../objects/objects.ts";
import { typeNameOf } from "../semantics/wording.ts";
import { parseType } from "./parse.ts";
import { currentStructType, optionOf, structOfArray, structOfMapping, typeOfStruct } from "./structs.ts";

const INTEGER = /^([+-]?)(\d+|0[xX][\da-fA-F]+|0[oO][0-7]+|0[bB][01]+)$/;
const OUT_OF_RANGE = "Number exceeds numeric limits.";

const allows = (type: LpcType, wanted: LpcType): boolean => isSubtype(wanted, type);

function elementTypeOf(type: LpcType): LpcType | undefined {
  return type === "mixed" ? type : membersOf(type).findLast(isArrayType)?.element;
}

function readInteger(text: string): Int | undefined {
  const [, sign, digits] = INTEGER.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const number = sign === "-" ? -BigInt(digits) : BigInt(digits);
  return number < MIN_INT || number > MAX_INT ? fail(OUT_OF_RANGE) : narrowInt(number);
}

const isCodePoint = (item: Value): boolean => typeof item === "number" && item >= 0 && item <= 0x10ffff;

interface ConversionParts {
  readonly world: World;
  readonly efuns: EfunAccess;
  readonly simulEfuns: SimulEfuns;
  readonly objects: Objects;
}

/** `to_type`. Each kind of value tries the types that it can become, in a fixed order. */
export class Conversion {
  constructor(
    private readonly parts: ConversionParts,
    private readonly options: Struct | undefined,
  ) {}

  convert(given: Value, type: LpcType): Value {
    const value = live(given) ?? 0;
    this.parts.world.charge(1);
    const isKept = value === 0 ? optionOf(this.options, "keep_zero") !== 0 : conformsTo(value, type);
    if (isKept) return value instanceof LpcSymbol ? new LpcSymbol(value.name) : value;
    return this.attempt(value, type) ?? fail(`Cannot convert ${typeNameOf(value)} to ${formatType(type)}.`);
  }

  private attempt(value: Value, type: LpcType): Value | undefined {
    if (isInt(value)) return this.fromInt(value, type);
    if (typeof value === "string") return this.fromString(value, type);
    if (Array.isArray(value)) return this.fromArray(value, type);
    if (value instanceof QuotedArray)
      return conformsTo(value.items, type) ? value.items : this.fromArray(value.items, type);
    if (value instanceof Mapping) return this.fromMapping(value, type);
    if (value instanceof Bytes) return this.fromBytes(value, type);
    return (
      this.fromOther(value, type) ?? (allows(type, "string") ? this.describe(value) : this.codesOfSymbol(value, type))
    );
  }

  private describe(value: Value): Value {
    if (value instanceof LpcObject) {
      return value.lightweight ? `<lightweight object /${value.program.path}>` : `/${value.name}`;
    }
    return value instanceof Struct ? `<struct ${value.type?.name}>` : this.parts.efuns.call("to_string", value);
  }

  private codesOfSymbol(value: Value, type: LpcType): Value | undefined {
    return value instanceof LpcSymbol && allows(type, arrayOf("int"))
      ? this.parts.efuns.call("to_array", value)
      : undefined;
  }

  private fromOther(value: Value, type: LpcType): Value | undefined {
    if (value instanceof Struct) return this.fromStruct(value, type);
    if (value instanceof Float && allows(type, "int")) {
      return Math.abs(value.value) < 2 ** 63 ? truncateToInt(value.value) : fail(OUT_OF_RANGE);
    }
    if (value instanceof Closure) {
      if (value.kind !== "unbound-lambda" && conformsTo(value.owner, type)) return value.owner;
      const hasIndex = value.kind === "function" || value.kind === "variable";
      return hasIndex && allows(type, "int") ? this.parts.efuns.call("to_int", value) : undefined;
    }
    if (!(value instanceof TypeValue)) return undefined;
    const members = membersOf(value.type).map((member) => new TypeValue(member));
    return allows(type, arrayOf("lpctype")) ? members : allows(type, "mapping") ? this.setOf(members) : undefined;
  }

  private fromInt(value: Int, type: LpcType): Value | undefined {
    if (allows(type, "int")) return value;
    if (allows(type, "float")) return new Float(Number(value));
    return allows(type, "string") ? `${value}` : value === 0 ? 0 : undefined;
  }

  private fromString(text: string, type: LpcType): Value | undefined {
    const { parts } = this;
    if (allows(type, "symbol")) return new LpcSymbol(text);
    const integer = allows(type, "int") ? readInteger(text) : undefined;
    if (integer !== undefined) return integer;
    if (allows(type, "float") && (text === "" || spellsFloat(text))) return new Float(parseLeadingFloat(text));
    const spelled = allows(type, "lpctype") ? parseType(parts, text) : undefined;
    if (spelled) return new TypeValue(spelled);
    const object = parts.objects.find(text);
    if (object && conformsTo(object, type)) return object;
    const encoding = optionOf(this.options, "target_encoding");
    if (encoding !== 0 && allows(type, "bytes")) return parts.efuns.call("to_bytes", text, encoding);
    return allows(type, arrayOf("int")) ? parts.efuns.call("to_array", text) : undefined;
  }

  private fromBytes(bytes: Bytes, type: LpcType): Value | undefined {
    const encoding = optionOf(this.options, "source_encoding");
    if (encoding !== 0 && allows(type, "string")) return this.parts.efuns.call("to_text", bytes, encoding);
    return allows(type, arrayOf("int")) ? [...bytes.data] : undefined;
  }

  private fromArray(items: Value[], type: LpcType): Value | undefined {
    const elementType = elementTypeOf(type);
    if (elementType) return items.map((item) => this.convert(item, elementType));
    if (allows(type, "string") && items.every(isCodePoint)) {
      return this.parts.world.text.admit(items.map((code) => String.fromCodePoint(Number(code))).join(""));
    }
    if (allows(type, "bytes") && items.every(isInt)) return new Bytes(Uint8Array.from(items, Number));
    if (allows(type, "quoted_array")) return new QuotedArray(items);
    if (allows(type, "struct")) return structOfArray(items);
    const fitting = this.structTypesIn(type).find(({ members }) => members.length >= items.length);
    if (fitting) return this.fill(fitting, (_, index) => items[index]);
    return allows(type, "mapping") ? this.setOf(items) : undefined;
  }

  private fromMapping(mapping: Mapping, type: LpcType): Value | undefined {
    const keys = mapping.dropDeadKeys().keys();
    const rowOf = (key: Value): Value[] => mapping.getRow(key) ?? [];
    if (mapping.width > 0 && keys.every((key) => typeof key === "string")) {
      if (allows(type, "struct")) return structOfMapping(mapping);
      const fitting = this.structTypesIn(type).find((struct) => keys.every((key) => struct.indexOf(key) >= 0));
      if (fitting) return this.fill(fitting, (name) => (mapping.width > 1 ? mapping.getRow(name) : mapping.get(name)));
    }
    const elementType = elementTypeOf(type);
    if (!elementType) return undefined;
    const entries = keys.map((key) => this.fromArray([key, ...rowOf(key)], elementType));
    return entries.every((entry) => entry !== undefined) ? entries : undefined;
  }

  private fromStruct(struct: Struct, type: LpcType): Value | undefined {
    const own = typeOfStruct(struct);
    const derived = this.structTypesIn(type).find((candidate) => candidate.derivesFrom(own));
    if (derived) return this.fill(derived, (_, index) => struct.values[index]);
    if (allows(type, "mapping"))
      return Mapping.from(own.members.map(({ name }, index) => [name, struct.values[index]]));
    const elementType = elementTypeOf(type);
    return elementType && struct.values.map((member) => this.convert(member, elementType));
  }

  private structTypesIn(type: LpcType): StructType[] {
    const names = membersOf(type).filter(isStructType);
    return names.map((name) => currentStructType(this.parts, name));
  }

  private fill(type: StructType, sourceOf: (name: string, index: number) => Value | undefined): Struct {
    const values = type.members.map((member, index) => {
      const source = sourceOf(member.name, index);
      return source === undefined ? 0 : this.convert(source, member.type);
    });
    return new Struct(type, values);
  }

  private setOf(items: readonly Value[]): Mapping {
    const set = new Mapping(0);
    for (const item of items) set.setRow(item, []);
    this.parts.world.checkMappingSize(set);
    return set;
  }
}
