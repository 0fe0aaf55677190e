import type { Bounds as BoundsOf } from "@lpcc/dialects/module";
import { fail } from "../core/errors.ts";
import type { World } from "../core/world.ts";
import { ByteBuffer, Bytes } from "../values/boxes.ts";
import { Mapping } from "../values/mapping.ts";
import {
  Cell,
  ElementReference,
  EntryReference,
  RangeReference,
  type Reference,
  resolve,
  storeArgument,
} from "../values/reference.ts";
import { isInt, type Value } from "../values/value.ts";
import { applyRule, operand } from "./arithmetic.ts";
import { type Anchor, offsetFrom } from "./indexing.ts";
import { offsetAfter, type TextEdit, TextEdits } from "./text-edits.ts";

const PAST_ANY_END = 2 ** 30 - 1;

type Sequence = string | Value[] | Bytes;

/** `[start..end]` as written. An open end is `[start..<1]`. */
export type Bounds = BoundsOf<Value>;

export function createRanges(world: World) {
  const { text, semantics } = world;
  const { wording, operators: rules } = semantics;

  function sequenceOf(container: Value, writes: boolean): Sequence {
    const isSequence = typeof container === "string" || Array.isArray(container) || container instanceof Bytes;
    return isSequence ? container : fail(wording.notSliceable(operand(container), writes));
  }

  function sizeOf(sequence: Sequence): number {
    return typeof sequence === "string"
      ? text.length(sequence)
      : Array.isArray(sequence)
        ? sequence.length
        : sequence.data.length;
  }

  function bound(value: Value, anchor: Anchor, size: number): number {
    const number = typeof value === "number" ? value : operand(value);
    if (!isInt(number)) fail(`Bad type '${wording.typeName(number)}' of a bound of a [..] range.`);
    return offsetFrom(anchor === "start" && rules.negativeBoundsFromEnd ? "either" : anchor, Number(number), size);
  }

  function cut(sequence: Sequence, start: number, end: number): Sequence {
    const stop = Math.max(start, end);
    if (typeof sequence === "string") return text.slice(sequence, start, stop);
    if (Array.isArray(sequence)) return sequence.slice(start, stop);
    return bytesLike(sequence, Uint8Array.from(sequence.data.subarray(start, stop)));
  }

  function range(
    container: Value,
    first: Value,
    last: Value,
    startAnchor: Anchor = "start",
    endAnchor: Anchor = "start",
  ): Value {
    const sequence = sequenceOf(container, false);
    const size = sizeOf(sequence);
    return cut(sequence, Math.max(bound(first, startAnchor, size), 0), bound(last, endAnchor, size) + 1);
  }

  /** `range` with bounds that count from the start and are not negative. */
  function plainCut(container: Value, start: number, end: number): Value | undefined {
    if (Array.isArray(container)) return container.slice(start, end);
    const isPlainText = typeof container === "string" && text.isPlain(container);
    return isPlainText ? String.prototype.slice.call(container, start, end) : undefined;
  }

  /** The start, and the offset just past the end. */
  function assignedSpan(
    size: number,
    ...[first, last, startAnchor = "start", endAnchor = "start"]: Bounds
  ): [number, number] {
    const start = bound(first, startAnchor, size);
    const end = bound(last, endAnchor, size) + 1;
    const fits = rules.assignedRanges === "ordered" ? start <= end : end > 0;
    if (start < 0 || start > size || end > size || !fits) {
      fail(`Illegal range [${start}..${end - 1}] for assignment to a value of size ${size}.`);
    }
    return [start, end];
  }

  function spanOf(sequence: Sequence, ...bounds: Bounds): [number, number] {
    const size = sizeOf(sequence);
    if (typeof sequence !== "string" || !rules.signedTextOffsets) return assignedSpan(size, ...bounds);
    const signed = (value: Value, anchor: Anchor = "start"): number => {
      const offset = bound(value, "either", 0);
      return anchor !== "end" ? offset : offset === 0 ? size + 1 : -offset;
    };
    return assignedSpan(size, signed(bounds[0], bounds[2]), signed(bounds[1], bounds[3]), "either", "either");
  }

  /** Changes an array or a buffer in place when the size stays the same. */
  function splice(sequence: Sequence, start: number, end: number, value: Value): Sequence {
    if (typeof sequence === "string" && typeof value === "string") {
      world.checkStringLength(sequence.length - (end - start) + value.length);
      return text.slice(sequence, 0, start) + value + text.slice(sequence, end);
    }
    if (Array.isArray(sequence) && Array.isArray(value)) {
      world.checkArraySize(sequence.length - (end - start) + value.length);
      if (value.length !== end - start) return sequence.slice(0, start).concat(value, sequence.slice(end));
      value.slice().forEach((item, index) => {
        sequence[start + index] = item;
      });
      return sequence;
    }
    const inserted =
      sequence instanceof ByteBuffer ? applyRule(world, "+", "+=", cut(sequence, 0, 0), operand(value)) : value;
    if (!(sequence instanceof Bytes && inserted instanceof Bytes)) {
      fail(`Illegal rhs to ${wording.typeName(sequence)} range lvalue: got '${wording.typeName(value)}'.`);
    }
    if (sequence instanceof ByteBuffer && inserted.data.length === end - start) {
      sequence.data.set(inserted.data, start);
      return sequence;
    }
    const data = new Uint8Array(sequence.data.length - (end - start) + inserted.data.length);
    world.checkBytesLength(data.length);
    data.set(sequence.data.subarray(0, start));
    data.set(inserted.data, start);
    data.set(sequence.data.subarray(end), start + inserted.data.length);
    return bytesLike(sequence, data);
  }

  function wideMapping(container: Value): Mapping {
    return container instanceof Mapping
      ? container
      : fail(`Indexing on illegal type: ${wording.typeName(container)}, expected mapping.`);
  }

  function rowOf(mapping: Mapping, key: Value): Value[] {
    return mapping.getRow(key) ?? new Array(mapping.width).fill(0);
  }

  return {
    range,

    /** `container[first..last]`. */
    rangeBetween(container: Value, first: Value, last: Value): Value {
      const arePlain = typeof first === "number" && typeof last === "number" && first >= 0 && last >= 0;
      return (arePlain ? plainCut(container, first, last + 1) : undefined) ?? range(container, first, last);
    },

    /** `container[first..]`. */
    rangeFrom(container: Value, first: Value): Value {
      const isPlain = typeof first === "number" && first >= 0;
      return (
        (isPlain ? plainCut(container, first, PAST_ANY_END) : undefined) ?? range(container, first, 1, "start", "end")
      );
    },

    /** `range`, under the pragma that warns of bounds outside an array. */
    checkedRange(container: Value, ...bounds: Bounds): Value {
      const result = range(container, ...bounds);
      if (!Array.isArray(container)) return result;
      const { length } = container;
      const [start, end] = [
        bound(bounds[0], bounds[2] ?? "start", length),
        bound(bounds[1], bounds[3] ?? "start", length),
      ];
      const fault = rangeFault(start, end, length);
      if (fault) world.hooks.warn(`Warning: ${fault}.`);
      return result;
    },

    /** Gives the container to store back. */
    storeRange(container: Value, value: Value, ...bounds: Bounds): Value {
      const sequence = sequenceOf(container, true);
      return splice(sequence, ...spanOf(sequence, ...bounds), value);
    },

    /** The range grows and shrinks with what is assigned to it. Its holder follows while it holds the same value. */
    referToRange(holder: Reference, ...bounds: Bounds): Reference {
      let sequence = sequenceOf(holder.value, true);
      let [start, end] = spanOf(sequence, ...bounds);
      const edits = Array.isArray(sequence) ? undefined : new TextEdits(holder);
      const follow = (edit: TextEdit): void => {
        if (edit.sizeBefore !== sizeOf(sequence)) return;
        [start, end] = [offsetAfter(edit, start), offsetAfter(edit, end)];
        sequence = sequenceOf(edit.result, true);
      };
      const isAttached = (): boolean => {
        edits?.catchUp(follow);
        const held = holder.value;
        const isText = typeof held === "string" || held instanceof Bytes;
        if (isText && typeof held === typeof sequence && sizeOf(held) === sizeOf(sequence)) sequence = held;
        return held === sequence || resolve(holder) instanceof RangeReference;
      };
      const read = (): Value => {
        isAttached();
        return cut(sequence, start, end);
      };
      const write = (value: Value): void => {
        const attached = isAttached();
        const sizeBefore = sizeOf(sequence);
        sequence = splice(sequence, start, end, value);
        const growth = sizeOf(sequence) - sizeBefore;
        if (attached && growth !== 0)
          edits?.record({ sizeBefore, start, end, length: end - start + growth, result: sequence });
        end += growth;
        if (attached) holder.value = sequence;
      };
      const outer = resolve(holder);
      const element = (offset: number): Reference =>
        outer instanceof RangeReference
          ? outer.element(start + offset)
          : new ElementReference(sequence as Value[], start + offset);
      return new RangeReference(read, write, element, () => ({
        holder: isAttached() ? holder : new Cell(sequence),
        start,
        end,
      }));
    },

    /** `mapping[key, start..end]`. */
    columnRange(container: Value, key: Value, ...bounds: Bounds): Value {
      return range(rowOf(wideMapping(container), key), ...bounds);
    },

    referToColumnRange(container: Value, key: Value, ...bounds: Bounds): Reference {
      const mapping = wideMapping(container);
      const [start, end] = assignedSpan(mapping.width, ...bounds);
      const cells: Value[] = [];
      for (let column = start; column < end; column++) {
        storeArgument(cells, column - start, new EntryReference(mapping, key, column));
      }
      return new RangeReference(
        () => cells.slice(),
        (value) => {
          if (Array.isArray(value) && value.length !== cells.length) {
            fail(`Assignment to mapping range of different width: ${value.length} vs. ${cells.length}.`);
          }
          world.checkMappingSize(mapping, mapping.has(key) ? 0 : 1);
          splice(cells, 0, cells.length, value);
        },
        (offset) => new EntryReference(mapping, key, start + offset),
        () => ({ mapping, key, start, end }),
      );
    },
  };
}

function rangeFault(start: number, end: number, length: number): string | undefined {
  const [startIsOutside, endIsOutside] = [start, end].map((offset) => offset < 0 || offset >= length);
  if (startIsOutside && endIsOutside) return `Out-of-bounds range limits: [${start}..${end}], length ${length}`;
  if (startIsOutside) return `Out-of-bounds lower range limits: ${start}, length ${length}`;
  if (endIsOutside) return `Out-of-bounds upper range limits: ${end}, length ${length}`;
  return start > end + 1 ? `Ranges of negative length: ${start}..${end}` : undefined;
}

function bytesLike(model: Bytes, data: Uint8Array): Bytes {
  return model instanceof ByteBuffer ? new ByteBuffer(data) : new Bytes(data);
}
