import type * as t from "@babel/types";
import { isArrayType } from "@lpcc/dialects/types";
import { isPure, isVariable, Kind, type Variable } from "../analysis/index.ts";
import type { Expression, Index, Lvalue, Member, Position, Range } from "../checked/index.ts";
import { lowerOperand, lowerValue } from "./expressions.ts";
import type { FunctionContext } from "./function-context.ts";
import * as js from "./js.ts";
import { after, double, guarded, intTests, isUntyped, type Lowered } from "./lowered.ts";
import { asIdentifierPart, SELF } from "./names.ts";

/** What code does with a variable: it only looks at the value, or may keep the value, or makes a reference to the variable. */
type Use = "borrow" | "share" | "lend";

const SLOTS: Readonly<Record<Use, string>> = { borrow: "slots", share: "sharedSlots", lend: "lentSlots" };

/** The JavaScript place that holds a variable's value. */
export function variableSlot(
  node: Variable,
  context: FunctionContext,
  use: Use = "share",
): t.Identifier | t.MemberExpression {
  if (node.kind === "global") {
    const { module } = context;
    const slots = js.member(SELF, SLOTS[module.mayGrowInPlace(node) ? use : "borrow"]);
    return js.element(slots, context.table(module.variableField(node)));
  }
  if (node.kind === "outer") return js.member(context.table(context.module.outerField(node.name)), "value");
  const storage = context.storageOf(node.local);
  if (storage.kind === "context") return js.element(context.context(), js.number(storage.index));
  return storage.kind === "cell" ? js.member(storage.name, "value") : storage.name;
}

export function ownershipFlag(node: Variable, context: FunctionContext): t.Identifier | undefined {
  const storage = node.kind === "local" ? context.storageOf(node.local) : undefined;
  return storage?.kind === "plain" ? storage.owned : undefined;
}

/** Lowers an operand that is looked at but not kept. Unlike a plain read, it leaves an array unshared. */
export function lowerBorrowed(node: Expression, context: FunctionContext): Lowered {
  return isVariable(node) ? context.stored(readVariable(node, context, "borrow")) : lowerOperand(node, context);
}

export function holdsDouble(node: Variable, context: FunctionContext): boolean {
  return node.kind === "local" && context.storageOf(node.local).kind === "double";
}

function readVariable(node: Variable, context: FunctionContext, use: Use): Lowered {
  const slot = variableSlot(node, context, use);
  return holdsDouble(node, context) ? double(slot) : context.resultOf(node, slot);
}

export function lowerRead(node: Lvalue, context: FunctionContext): Lowered {
  switch (node.kind) {
    case "index":
      return lowerIndex(node, context);
    case "range":
      return context.resultOf(node, lowerRange(node, context));
    case "member":
      return context.resultOf(
        node,
        memberOf(node, lowerValue(node.object, context), lowerValue(node.name, context), context),
      );
    case "mapping-member": {
      const [object, key] = [lowerValue(node.object, context), lowerValue(node.key, context)];
      if (node.optional) return context.resultOf(node, context.call("optionalEntry", object, key));
      return context.resultOf(node, context.call("index", context.call("mappingOf", object), key));
    }
    default: {
      const owned = ownershipFlag(node, context);
      return after(owned ? [js.assign(owned, js.boolean(false))] : [], readVariable(node, context, "share"));
    }
  }
}

/** The last argument of a helper that takes an index. It is left out for an index that counts from the start. */
export function anchorOf({ from }: Position): [anchor?: js.Expression] {
  return from === "start" ? [] : [js.string(from)];
}

export function looksLikeElement(container: Lowered, index: Lowered): boolean {
  return isArrayType(container.hint) || (isUntyped(container.hint) && index.hint === "int");
}

/** The test that an operand is an array, unless that is proven. */
export function arrayTests({ node, fact }: Lowered, context: FunctionContext): js.Expression[] {
  return fact.kinds === Kind.array ? [] : [context.call("isArray", node)];
}

// list[i]  =>  $isArray(list) && typeof i === "number" && ($1 = list[i]) !== undefined ? $1 : $index(list, i)
export function elementOf(
  container: Lowered,
  index: Lowered,
  slow: () => js.Expression,
  context: FunctionContext,
): js.Expression {
  const found = context.temporary();
  const isPresent = js.differs(js.assign(found, js.element(container.node, index.node)), js.UNDEFINED);
  return guarded([...arrayTests(container, context), ...intTests(index), isPresent], found, slow);
}

interface Subscripted {
  readonly setup: js.Expression[];
  readonly container: Lowered;
  readonly indexes: Lowered[];
}

/** The operands of `a[i]` or `a[i..j]`. If one has an effect, they are evaluated in the order that the dialect has. */
function lowerSubscripted(object: Expression, indexes: readonly Expression[], context: FunctionContext): Subscripted {
  const setup: js.Expression[] = [];
  const lowerIndexes = indexes.map((index) => () => lowerOperand(index, context));
  const lowerContainer = (): Lowered => lowerBorrowed(object, context);
  if (indexes.every(({ kind }) => kind === "int" || kind === "string") || [object, ...indexes].every(isPure)) {
    return { setup, container: lowerContainer(), indexes: lowerIndexes.map((lower) => lower()) };
  }
  if (context.module.traits.indexOrder === "container-first") {
    // A call in an index could append to a global array that has already been fetched.
    const lowerFirst = object.kind === "global" ? () => lowerOperand(object, context) : lowerContainer;
    const [container, ...pinned] = context.pinInOrder([lowerFirst, ...lowerIndexes], setup);
    return { setup, container, indexes: pinned };
  }
  const pinned = context.pinInOrder([...lowerIndexes, lowerContainer], setup);
  return { setup, container: pinned[indexes.length], indexes: pinned.slice(0, -1) };
}

/** For `m["hp"]`, the link-time constant that remembers where the key was last found. */
export function keySite(
  { key, position: { from, offset } }: Index,
  context: FunctionContext,
): t.Identifier | undefined {
  if (key || from !== "start" || offset.kind !== "string") return undefined;
  const name = `$${asIdentifierPart(offset.value).slice(0, 40)}$key`;
  return context.module.constant(`key ${offset.value}`, name, "keySite", offset.value);
}

function lowerIndex(node: Index, context: FunctionContext): Lowered {
  const { object, key, position } = node;
  const { setup, container, indexes } = lowerSubscripted(
    object,
    key ? [key, position.offset] : [position.offset],
    context,
  );
  const site = keySite(node, context);
  const give = (element: js.Expression): Lowered => after(setup, context.resultOf(node, element));
  if (site) return give(context.call("entry", container.node, site));
  const [first, second] = indexes;
  if (key) return give(context.call("column", container.node, first.node, second.node, ...anchorOf(position)));
  if (position.from === "end") return give(context.call("indexFromEnd", container.node, first.node));
  if (position.from === "either")
    return give(context.call("indexAt", container.node, first.node, ...anchorOf(position)));
  if (!looksLikeElement(container, first)) {
    return give(context.call(container.hint === "string" ? "character" : "index", container.node, first.node));
  }
  const [array, index] = [context.pin(container, setup), context.pin(first, setup)];
  return give(elementOf(array, index, () => context.call("index", array.node, index.node), context));
}

type EmittedBounds = [start: js.Expression, end: js.Expression, startAnchor?: js.Expression, endAnchor?: js.Expression];

/** The arguments that the runtime's range functions take after the container. A missing end is given as `<1`, the last element. */
export function boundsOf({ start, end }: Range, lower: (node: Expression) => js.Expression): EmittedBounds {
  const [first, last] = [lower(start.offset), end ? lower(end.offset) : js.number(1)];
  const endAnchor = end?.from ?? "end";
  if (endAnchor === "start") return [first, last, ...anchorOf(start)];
  return [first, last, js.string(start.from), js.string(endAnchor)];
}

function lowerRange(node: Range, context: FunctionContext): js.Expression {
  const operands = [node.key, node.start.offset, node.end?.offset].filter((operand) => operand !== undefined);
  const { setup, container, indexes } = lowerSubscripted(node.object, operands, context);
  const bounds = boundsOf(node, (offset) => indexes[operands.indexOf(offset)].node);
  const range = node.key
    ? context.call("columnRange", container.node, indexes[0].node, ...bounds)
    : sequenceRange(node, container.node, bounds, context);
  return js.sequence([...setup, range]);
}

/** The two commonest shapes have helpers that are small enough for V8 to inline. */
function sequenceRange(
  { start, end, warnsOutOfBounds }: Range,
  container: js.Expression,
  bounds: EmittedBounds,
  context: FunctionContext,
): js.Expression {
  if (warnsOutOfBounds) return context.call("checkedRange", container, ...bounds);
  if (start.from === "start" && !end) return context.call("rangeFrom", container, bounds[0]);
  if (start.from === "start" && end?.from === "start")
    return context.call("rangeBetween", container, bounds[0], bounds[1]);
  return context.call("range", container, ...bounds);
}

/** The array that holds a struct's known member, and the member's index in it. */
export function knownMember(
  { slot, name }: Member,
  struct: js.Expression,
  context: FunctionContext,
): [values: js.Expression, index: js.Expression] | undefined {
  if (!slot || name.kind !== "string") return undefined;
  const { struct: type, index } = slot;
  const key = `member ${type.program} ${type.name} ${index}`;
  const site = context.module.constant(key, "$member$site", "memberSite", type.name, type.program, name.value, index);
  return [context.call("membersOf", struct, site), js.number(index)];
}

export function memberOf(
  node: Member,
  struct: js.Expression,
  name: js.Expression,
  context: FunctionContext,
): js.Expression {
  const known = knownMember(node, struct, context);
  return known ? js.element(...known) : context.call("member", struct, name, js.boolean(node.strict));
}
