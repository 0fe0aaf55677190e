import { isVariable, Kind, type Variable } from "../analysis/index.ts";
import type { Expression, Index, Lvalue, Member, Range } from "../checked/index.ts";
import { lowerOperand } from "./expressions.ts";
import type { FunctionContext } from "./function-context.ts";
import * as js from "./js.ts";
import { guarded, intTests, type Lowered, storedValue } from "./lowered.ts";
import {
  anchorOf,
  arrayTests,
  boundsOf,
  elementOf,
  holdsDouble,
  keySite,
  knownMember,
  looksLikeElement,
  ownershipFlag,
  variableSlot,
} from "./reads.ts";
import { lowerReference } from "./references.ts";

/** The target of an assignment. After `operands` and then `lookups` have run, it can be read and written freely. */
export interface Place {
  /** Evaluates the indexes and calls in the target, once each. */
  readonly operands: readonly js.Expression[];
  /** Fetches the container. The drivers do that only after they have evaluated every operand. */
  readonly lookups: readonly js.Expression[];
  /** Reading adds a missing key to a mapping, since the place is about to be written. */
  read(): js.Expression;
  /** Stands in for `read` where only a part of the value is about to be written. */
  readAsContainer?(): js.Expression;
  /** `value` must be an atom unless `takesAnyValue`. The result is only good for its effect. */
  write(value: js.Expression): js.Expression;
  readonly takesAnyValue?: boolean;
  /** For a local that keeps its floats without a box: reads it and writes it in that form. */
  readonly unboxed?: Pick<Place, "read" | "write">;
}

export function isLvalue(node: Expression): node is Lvalue {
  return isVariable(node) || ["index", "range", "member", "mapping-member"].includes(node.kind);
}

/** `outlivesCode` says that LPC runs between finding the place and writing it, and may change the variables in it. */
export function lowerPlace(node: Lvalue, context: FunctionContext, outlivesCode = false): Place {
  if (isVariable(node)) return variablePlace(node, context);
  if (node.kind === "member" && node.slot) return memberPlace(node, context, outlivesCode);
  if (node.kind === "index" && !node.key) return elementPlace(node, context, outlivesCode);
  if (node.kind === "range" && !node.key) return rangePlace(node, context, outlivesCode);
  const operands: js.Expression[] = [];
  const reference = context.pin(storedValue(lowerReference(node, context), "mixed"), operands);
  return slotPlace(js.member(reference.node, "value"), operands, []);
}

function slotPlace(slot: Parameters<typeof js.assign>[0], operands: js.Expression[], lookups: js.Expression[]): Place {
  return { operands, lookups, read: () => slot, write: (value) => js.assign(slot, value) };
}

function variablePlace(node: Variable, context: FunctionContext): Place {
  const slot = variableSlot(node, context);
  const owned = ownershipFlag(node, context);
  const arrivedDead = node.kind === "local" ? context.arrivedDeadFlag(node.local) : undefined;
  const place: Place = {
    operands: [],
    lookups: [],
    read: () => slot,
    takesAnyValue: true,
    write(value) {
      if (slot.type === "Identifier") context.localWrites++;
      return js.sequence([
        js.assign(slot, value),
        ...(owned ? [js.assign(owned, js.boolean(false))] : []),
        ...(arrivedDead ? [js.assign(arrivedDead, context.call("isDead", slot))] : []),
      ]);
    },
  };
  if (!holdsDouble(node, context)) return place;
  return {
    ...place,
    read: () => context.construct("Float", slot),
    write: (value) => place.write(js.member(value, "value")),
    unboxed: place,
  };
}

function memberPlace(node: Member, context: FunctionContext, outlivesCode: boolean): Place {
  const operands: js.Expression[] = [];
  const struct = context.pin(lowerOperand(node.object, context), operands, outlivesCode);
  const [values, index] = knownMember(node, struct.node, context) ?? [js.NULL, js.NULL];
  return slotPlace(js.element(values, index), operands, []);
}

interface Container extends Pick<Place, "operands" | "lookups"> {
  readonly value: Lowered;
  readonly indexes: readonly Lowered[];
  /** A store into a string, or one that resizes an array, gives a new container. This puts it where the old one was. */
  storeBack(store: js.Expression): js.Expression;
}

/** A local in a cell may be an alias of a range of some array, as after `x = &(list[1..2])`. */
function mayBeRange(node: Expression, context: FunctionContext): boolean {
  return node.kind === "range" || (node.kind === "local" && context.storageOf(node.local).kind === "cell");
}

function lowerContainer(
  object: Expression,
  indexes: readonly Expression[],
  context: FunctionContext,
  outlivesCode: boolean,
): Container {
  const objectOperands: js.Expression[] = [];
  const holder = isLvalue(object) ? lowerPlace(object, context, outlivesCode) : undefined;
  const unheld = holder ? undefined : context.pin(lowerOperand(object, context), objectOperands, true);
  const indexOperands: js.Expression[] = [];
  const writes = context.localWrites;
  const lowered = indexes.map((index) => lowerOperand(index, context));
  // A variable is copied wherever another operand might assign to it before it is used.
  const mayChange = outlivesCode || writes !== context.localWrites || (holder?.operands ?? objectOperands).length > 0;
  const pinned = lowered.map((index) => context.pin(index, indexOperands, mayChange));
  const parts = [holder?.operands ?? objectOperands, indexOperands];
  const lookups = [...(holder?.lookups ?? [])];
  const value =
    unheld ??
    context.pin(
      context.resultOf(object, holder?.readAsContainer?.() ?? holder?.read() ?? js.NULL),
      lookups,
      outlivesCode,
    );
  return {
    operands: (context.module.traits.indexOrder === "index-first" ? parts.reverse() : parts).flat(),
    lookups,
    value,
    indexes: pinned,
    storeBack(store) {
      if (!holder) return store;
      const changed = context.temporary();
      // A range is a copy, so it goes back even when it was changed in place.
      if (mayBeRange(object, context)) return js.sequence([js.assign(changed, store), holder.write(changed)]);
      return js.and(js.differs(js.assign(changed, store), value.node), holder.write(changed));
    },
  };
}

// name[0] = 'X'  =>  ($1 = $store(name, 0, 88)) !== name && (name = $1)
function elementPlace(node: Index, context: FunctionContext, outlivesCode: boolean): Place {
  const { object, position } = node;
  const {
    operands,
    lookups,
    value: container,
    indexes,
    storeBack,
  } = lowerContainer(object, [position.offset], context, outlivesCode);
  const site = keySite(node, context);
  if (site) {
    return {
      operands,
      lookups,
      read: () => context.call("entryForUpdate", container.node, site),
      readAsContainer: () => context.call("innerEntry", container.node, site),
      write: (value) => context.call("storeEntry", container.node, site, value),
    };
  }
  const [index] = indexes;
  const anchor = anchorOf(position);
  const changesInPlace = !(container.fact.kinds & (Kind.string | Kind.other)) && !mayBeRange(object, context);
  const isElement = anchor.length === 0 && !mayBeRange(object, context) && looksLikeElement(container, index);
  const readWith = (helper: "indexForUpdate" | "innerAt"): js.Expression => {
    const slow = (): js.Expression => context.call(helper, container.node, index.node, ...anchor);
    return isElement ? elementOf(container, index, slow, context) : slow();
  };
  return {
    operands,
    lookups,
    read: () => readWith("indexForUpdate"),
    readAsContainer: () => readWith("innerAt"),
    write(value) {
      const finish = (store: js.Expression): js.Expression => (changesInPlace ? store : storeBack(store));
      if (anchor.length > 0) return finish(context.call("storeAt", container.node, index.node, value, ...anchor));
      const slow = (): js.Expression => finish(context.call("store", container.node, index.node, value));
      if (!isElement) return slow();
      const slot = js.element(container.node, index.node);
      const tests = [...arrayTests(container, context), ...intTests(index), js.differs(slot, js.UNDEFINED)];
      return guarded(tests, js.assign(slot, value), slow);
    },
  };
}

function rangePlace(node: Range, context: FunctionContext, outlivesCode: boolean): Place {
  const offsets = node.end ? [node.start.offset, node.end.offset] : [node.start.offset];
  const {
    operands,
    lookups,
    value: container,
    indexes,
    storeBack,
  } = lowerContainer(node.object, offsets, context, outlivesCode);
  const bounds = boundsOf(node, (offset) => indexes[offsets.indexOf(offset)].node);
  return {
    operands,
    lookups,
    read: () => context.call("range", container.node, ...bounds),
    write: (value) => storeBack(context.call("storeRange", container.node, value, ...bounds)),
  };
}
