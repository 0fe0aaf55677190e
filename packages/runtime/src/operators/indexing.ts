import type { Anchor } from "@lpcc/dialects/module";
import { fail } from "../core/errors.ts";
import type { IndexedKind } from "../core/wording.ts";
import type { World } from "../core/world.ts";
import { ByteBuffer, Bytes } from "../values/boxes.ts";
import { indexOfValue } from "../values/equality.ts";
import { KeySite, Mapping } from "../values/mapping.ts";
import {
  Cell,
  CharacterReference,
  ComputedReference,
  ElementReference,
  EntryReference,
  RangeReference,
  type Reference,
  resolve,
} from "../values/reference.ts";
import { codeOfCharacter, unitCount } from "../values/text.ts";
import { isInt, type Value } from "../values/value.ts";
import { chargeForElements } from "./allocation.ts";
import { operand } from "./arithmetic.ts";

export type { Anchor };

export function offsetFrom(anchor: Anchor, index: number, size: number): number {
  return anchor === "end" ? size - index : anchor === "either" && index < 0 ? size + index : index;
}

const LAST_CODE_POINT = 0x10ffff;

/** Reading and writing one element. Strings and bytes are values, so a store gives the container to store back. */
export function createIndexing(world: World) {
  const { text, unset, semantics } = world;
  const { wording, operators: rules } = semantics;

  function locate(
    container: Value,
    kind: IndexedKind,
    size: number,
    index: Value,
    anchor: Anchor,
    writes: boolean,
  ): number {
    const number = operand(index);
    if (!isInt(number)) fail(wording.badIndexType(container, number));
    const offset = offsetFrom(anchor, Number(number), size);
    const isCluster =
      writes &&
      typeof container === "string" &&
      offset >= 0 &&
      !text.isPlain(container) &&
      codeOfCharacter(text.slice(container, offset, offset + 1)) < 0;
    if (isCluster) fail("Indexed character is multi-codepoint.");
    // Reading just past a string's end gives 0, as it did when strings ended in a NUL.
    const last = kind === "string" && !writes ? size : size - 1;
    if (offset < 0 || offset > last) fail(wording.outOfBounds(kind, number, size, anchor === "end", writes));
    return offset;
  }

  function keyed(container: Value, anchor: Anchor, writes: boolean): Mapping {
    if (!(container instanceof Mapping) || anchor !== "start") fail(wording.notIndexable(operand(container), writes));
    return container.width > 0 ? container : fail("Indexing a mapping of width 0.");
  }

  function characterAt(string: string, offset: number): number {
    if (offset < unitCount(string) && text.isPlain(string)) return text.unitAt(string, offset);
    const code = codeOfCharacter(text.slice(string, offset, offset + 1));
    return code < 0 ? fail("String index only work for single codepoint character.") : code;
  }

  function indexAt(container: Value, index: Value, anchor: Anchor = "start"): Value {
    if (Array.isArray(container)) return container[locate(container, "array", container.length, index, anchor, false)];
    if (typeof container === "string") {
      if (anchor === "end" && typeof index === "number") {
        if (rules.signedTextOffsets && index < 0 && -index <= text.length(container)) return indexAt(container, -index);
        if (!rules.signedTextOffsets && index === 1 && container === "") return 0;
      }
      return characterAt(container, locate(container, "string", text.length(container), index, anchor, false));
    }
    if (container instanceof Bytes) {
      return container.data[locate(container, "bytes", container.data.length, index, anchor, false)];
    }
    const value = keyed(container, anchor, false).get(index);
    return value === undefined ? unset : value;
  }

  /** `container[index]`, where a string is expected. */
  function character(container: Value, index: Value): Value {
    if (typeof container === "string" && typeof index === "number" && text.isPlain(container)) {
      if (index >= 0 && index < unitCount(container)) return String.prototype.charCodeAt.call(container, index);
    }
    return indexAt(container, index);
  }

  function elementCode(value: Value, kind: "string" | "bytes"): number {
    const number = operand(value);
    if (!isInt(number)) fail(`Illegal rhs to ${kind === "string" ? "char" : "byte"} lvalue`);
    const truncates = rules.oversizedElements === "truncate";
    if (kind === "bytes") {
      if (!truncates && (number < 0 || number > 255)) fail("Buffer byte value out of range: must be 0..255.");
      return Number(BigInt.asUintN(8, BigInt(number)));
    }
    if (number === 0 && !truncates) fail("Strings cannot contain 0 byte.");
    const isCharacter = number >= 0 && number <= LAST_CODE_POINT && (number < 0xd800 || number > 0xdfff);
    return isCharacter ? Number(number) : fail("Strings cannot contain invalid utf8 codepoint.");
  }

  function storeInMapping(mapping: Mapping, key: Value, value: Value): void {
    const { size } = mapping;
    mapping.set(key, value);
    const { limits } = world;
    if (mapping.size === size) return;
    if (size >= limits.mappingKeys || (size + 1) * (mapping.width + 1) > limits.mappingSize)
      retract(mapping, key, value);
  }

  /** Takes back a key that is one too many, unless dead keys can make room for it. */
  function retract(mapping: Mapping, key: Value, value: Value): void {
    mapping.delete(key);
    world.checkMappingSize(mapping, 1);
    mapping.set(key, value);
  }

  function storeAt(container: Value, index: Value, value: Value, anchor: Anchor = "start"): Value {
    if (Array.isArray(container)) {
      container[locate(container, "array", container.length, index, anchor, true)] = value;
    } else if (typeof container === "string") {
      const offset = locate(container, "string", text.length(container), index, anchor, true);
      const code = elementCode(value, "string");
      const cluster = code >= 0x20 && code < 0x80 ? String.fromCharCode(code) : text.admit(String.fromCodePoint(code));
      return text.slice(container, 0, offset) + cluster + text.slice(container, offset + 1);
    } else if (container instanceof Bytes) {
      const offset = locate(container, "bytes", container.data.length, index, anchor, true);
      const target = container instanceof ByteBuffer ? container : new Bytes(Uint8Array.from(container.data));
      target.data[offset] = elementCode(value, "bytes");
      return target;
    } else {
      storeInMapping(keyed(container, anchor, true), index, value);
    }
    return container;
  }

  function valueForUpdate(mapping: Mapping, key: Value): Value {
    const value = mapping.get(key);
    if (value !== undefined) return value;
    storeInMapping(mapping, key, unset);
    return unset;
  }

  /** Reads an element that is about to be changed, which adds a missing key to a mapping. */
  function indexForUpdate(container: Value, index: Value, anchor: Anchor = "start"): Value {
    if (container instanceof Mapping) {
      const isKeyed = container.width > 0 && anchor === "start";
      return valueForUpdate(isKeyed ? container : keyed(container, anchor, true), index);
    }
    const isSequence = Array.isArray(container) || typeof container === "string" || container instanceof Bytes;
    return isSequence ? indexAt(container, index, anchor) : fail(wording.notIndexable(operand(container), true));
  }

  /** The store into it is about to fail, and only some drivers have added the key by then. */
  function missingInner(mapping: Mapping, key: Value): Value {
    return rules.referenceAddsKey === "when-written" ? unset : valueForUpdate(mapping, key);
  }

  function referToEntry(mapping: Mapping, key: Value, column: number): Reference {
    const addsLater = rules.referenceAddsKey === "when-written";
    if (!addsLater) valueForUpdate(mapping, key);
    else if (!mapping.has(key)) world.checkMappingSize(mapping, 1);
    return new EntryReference(mapping, key, column, addsLater);
  }

  function columnOf(container: Value, column: Value, anchor: Anchor): [Mapping, number] {
    if (!(container instanceof Mapping))
      fail(`Indexing on illegal type: ${wording.typeName(container)}, expected mapping.`);
    const number = operand(column);
    if (!isInt(number)) fail(`Illegal sub-index type: ${wording.typeName(number)}, expected number.`);
    const offset = offsetFrom(anchor, Number(number), container.width);
    if (offset < 0 || offset >= container.width)
      fail(`Illegal sub-index ${number}, mapping width is ${container.width}.`);
    return [container, offset];
  }

  return {
    indexAt,
    character,

    /** `member` and `member_array` on a whole array. */
    indexOf(items: readonly Value[], wanted: Value): number {
      chargeForElements(world, items.length);
      return indexOfValue(items, wanted);
    },

    /** `container[<index]`. */
    indexFromEnd(container: Value, index: Value): Value {
      const isElement = Array.isArray(container) && typeof index === "number" && index > 0 && index <= container.length;
      return isElement ? container[container.length - index] : indexAt(container, index, "end");
    },

    storeAt,

    /** `container[index]`, with the common cases first. */
    index(container: Value, index: Value): Value {
      if (container instanceof Mapping && container.width > 0) {
        const value = container.get(index);
        return value === undefined ? unset : value;
      }
      const element = Array.isArray(container) && typeof index === "number" ? container[index] : undefined;
      return element === undefined ? character(container, index) : element;
    },

    keySite: (key: string): KeySite => new KeySite(key),

    /** `container["key"]`. */
    entry(container: Value, site: KeySite): Value {
      if (!(container instanceof Mapping) || container.width === 0) return indexAt(container, site.key);
      const value = container.getAt(site);
      return value === undefined ? unset : value;
    },

    entryForUpdate(container: Value, site: KeySite): Value {
      const mapping = container instanceof Mapping && container.width > 0 ? container : keyed(container, "start", true);
      const value = mapping.getAt(site);
      return value === undefined ? valueForUpdate(mapping, site.key) : value;
    },

    /** The `outer["key"]` of `outer["key"][inner] = value`. */
    innerEntry(container: Value, site: KeySite): Value {
      const mapping = container instanceof Mapping && container.width > 0 ? container : keyed(container, "start", true);
      const value = mapping.getAt(site);
      return value === undefined ? missingInner(mapping, site.key) : value;
    },

    /** The `outer[index]` of `outer[index][inner] = value`. */
    innerAt(container: Value, index: Value, anchor: Anchor = "start"): Value {
      if (!(container instanceof Mapping) || container.width === 0 || anchor !== "start")
        return indexForUpdate(container, index, anchor);
      const value = container.get(index);
      return value === undefined ? missingInner(container, index) : value;
    },

    storeEntry(container: Value, site: KeySite, value: Value): void {
      const isReplaced = container instanceof Mapping && container.width > 0 && container.replaceAt(site, value);
      if (!isReplaced) storeAt(container, site.key, value);
    },

    /** `container[index] = value`, with the common cases first. */
    store(container: Value, index: Value, value: Value): Value {
      if (!(container instanceof Mapping) || container.width === 0) return storeAt(container, index, value);
      storeInMapping(container, index, value);
      return container;
    },

    indexForUpdate,

    /** `&(container[index])`. A character belongs to the place that holds its string, so that is what is passed. */
    referToIndex(holder: Reference, index: Value, anchor: Anchor = "start"): Reference {
      const container = holder.value;
      if (Array.isArray(container)) {
        const offset = locate(container, "array", container.length, index, anchor, true);
        const place = resolve(holder);
        return place instanceof RangeReference ? place.element(offset) : new ElementReference(container, offset);
      }
      if (typeof container === "string" || container instanceof Bytes) {
        const [kind, size] =
          typeof container === "string"
            ? (["string", text.length(container)] as const)
            : (["bytes", container.data.length] as const);
        const offset = locate(container, kind, size, index, anchor, true);
        return characterReference(
          container instanceof ByteBuffer ? new Cell(container) : holder,
          container,
          offset,
          indexAt,
          storeAt,
        );
      }
      return referToEntry(keyed(container, anchor, true), index, 0);
    },

    /** `mapping[key, column]`. */
    column(container: Value, key: Value, column: Value, anchor: Anchor = "start"): Value {
      const [mapping, offset] = columnOf(container, column, anchor);
      return mapping.getColumn(key, offset) ?? 0;
    },

    referToColumn(container: Value, key: Value, column: Value, anchor: Anchor = "start"): Reference {
      const [mapping, offset] = columnOf(container, column, anchor);
      return referToEntry(mapping, key, offset);
    },

    /** The mapping of `mapping.key`. */
    mappingOf(container: Value): Mapping {
      return container instanceof Mapping
        ? container
        : fail("Tried to take a member of something that isn't a mapping.");
    },

    /** `mapping?.key`. */
    optionalEntry(container: Value, key: Value): Value {
      return (container instanceof Mapping ? container.get(key) : unset) ?? unset;
    },
  };
}

/** Once its holder has been given text of another size or type, the reference goes on with the text that it knew. */
function characterReference(
  holder: Reference,
  original: string | Bytes,
  offset: number,
  read: (container: Value, index: Value) => Value,
  write: (container: Value, index: Value, value: Value) => Value,
): Reference {
  let known: Value = original;
  const sizeOf = (value: Value): number =>
    typeof value === "string" ? [...value].length : value instanceof Bytes ? value.data.length : -1;
  const size = sizeOf(original);
  const isAttached = (): boolean => holder.value === known || sizeOf(holder.value) === size;
  const get = (): Value => read(isAttached() ? holder.value : known, offset);
  const set = (value: Value): void => {
    const attached = isAttached();
    known = write(attached ? holder.value : known, offset, value);
    if (attached) holder.value = known;
  };
  return typeof original === "string"
    ? new CharacterReference(get, set, () => (isAttached() ? holder : new Cell(known)), offset)
    : new ComputedReference(get, set);
}
