import type { Mapping } from "./mapping.ts";
import type { Argument, Value } from "./value.ts";

/** A place that can be read and written: what `&x` and `ref x` pass. */
export abstract class Reference {
  abstract get value(): Value;
  abstract set value(value: Value);
}

/** A local variable that is referred to. It holds its own value until it is made an alias of another place. */
export class Cell extends Reference {
  private content: Argument;

  constructor(content: Argument) {
    super();
    this.content = content;
  }

  get value(): Value {
    return decay(this.content);
  }

  set value(value: Value) {
    if (this.content instanceof Reference) this.content.value = value;
    else this.content = value;
  }

  /** Whether it stands for another place. */
  get isAlias(): boolean {
    return this.content instanceof Reference;
  }

  /** Replaces what it holds, without writing through an alias. */
  hold(content: Argument): void {
    this.content = content;
  }

  /** The place at the end of the chain of aliases. */
  get target(): Reference {
    return this.content instanceof Reference ? resolve(this.content) : this;
  }
}

/** The array slot that a reference stands for, if it stands for one. */
export function slotOfReference(reference: Reference): ElementReference | undefined {
  if (!(reference instanceof EntryReference)) return reference instanceof ElementReference ? reference : undefined;
  const { cells, index } = reference.mapping.pinCell(reference.key, reference.column);
  return new ElementReference(cells, index);
}

/** The place at the end of a chain of aliases. */
export function resolve(reference: Reference): Reference {
  if (reference instanceof Cell) return reference.target;
  const slot = slotOfReference(reference);
  const alias = slot && aliasAt(slot.items, slot.index);
  return alias ? resolve(alias) : reference;
}

const placesBySlot = new WeakMap<readonly Value[], Reference[]>();

/** Like `resolve`, but all references to one place give the same object, which can serve as a key. */
export function placeOf(reference: Reference): Reference {
  const end = resolve(reference);
  const slot = slotOfReference(end);
  if (!slot) return end;
  const places = placesBySlot.get(slot.items) ?? [];
  placesBySlot.set(slot.items, places);
  places[slot.index] ??= end;
  return places[slot.index];
}

/** Whether it refers to a key that its mapping does not have. Resolving such a reference adds the key. */
export function isAbsentEntry(reference: Reference): boolean {
  return reference instanceof EntryReference && !reference.mapping.has(reference.key);
}

function isSamePlace(left: Reference, right: Reference): boolean {
  const [a, b] = [slotOfReference(left), slotOfReference(right)];
  return a && b ? a.items === b.items && a.index === b.index : left === right;
}

/** `x = &y`: the place, and everything that refers to it, stands for `target` from now on. */
export function aliasPlace(place: Reference, target: Reference): void {
  const [own, end] = [resolve(place), resolve(target)];
  if (own instanceof RangeReference && end instanceof RangeReference && Array.isArray(end.value)) {
    own.value = end.value;
    referToElements(end).forEach((element, offset) => {
      if (element instanceof Reference) aliasPlace(own.element(offset), element);
    });
  } else if (!isSamePlace(own, end)) {
    rebindPlace(own, end);
  }
}

/** `&x = y`: replaces what the place holds, without writing through an alias there. */
export function rebindPlace(place: Reference, content: Argument): void {
  const held = content instanceof Reference ? resolve(content) : content;
  if (held instanceof Reference && isSamePlace(place, held)) return;
  const slot = slotOfReference(place);
  if (slot) storeArgument(slot.items, slot.index, held);
  else if (place instanceof Cell) place.hold(held);
  else place.value = decay(held);
}

/** An element of an array, a member of a struct, or a variable of an object. */
export class ElementReference extends Reference {
  constructor(
    readonly items: Value[],
    readonly index: number,
  ) {
    super();
  }

  get value(): Value {
    return this.items[this.index];
  }

  set value(value: Value) {
    this.items[this.index] = value;
  }
}

/** One value of a mapping's key. */
export class EntryReference extends Reference {
  constructor(
    readonly mapping: Mapping,
    readonly key: Value,
    readonly column = 0,
    /** Whether writing adds the key if it is absent. */
    private readonly addsKey = true,
  ) {
    super();
  }

  get value(): Value {
    const value = this.mapping.getColumn(this.key, this.column);
    return value === undefined ? 0 : value;
  }

  set value(value: Value) {
    if (this.addsKey || this.mapping.has(this.key)) this.mapping.setColumn(this.key, this.column, value);
  }
}

/** A place given by how to read and write it, such as a character or a range. */
export class ComputedReference extends Reference {
  constructor(
    private readonly read: () => Value,
    private readonly write: (value: Value) => void,
  ) {
    super();
  }

  get value(): Value {
    return this.read();
  }

  set value(value: Value) {
    this.write(value);
  }
}

/** One character of a string. */
export class CharacterReference extends ComputedReference {
  constructor(
    read: () => Value,
    write: (value: Value) => void,
    /** The place of its string. */
    readonly holder: () => Reference,
    readonly offset: number,
  ) {
    super(read, write);
  }
}

/** What a range is part of. `end` is the offset just past it. */
export type RangeSource = { readonly start: number; readonly end: number } & (
  | { readonly holder: Reference }
  | { readonly mapping: Mapping; readonly key: Value }
);

/** A range of an array, a string or a mapping's row. */
export class RangeReference extends ComputedReference {
  constructor(
    read: () => Value,
    write: (value: Value) => void,
    /** For a range of an array, the place of one of its elements. */
    readonly element: (offset: number) => Reference,
    readonly source: () => RangeSource,
  ) {
    super(read, write);
  }
}

export function decay(argument: Argument): Value {
  return typeof argument === "object" && argument instanceof Reference ? argument.value : argument;
}

export function hasReference(args: readonly (Argument | undefined)[]): boolean {
  for (let index = 0; index < args.length; index++) {
    const argument = args[index];
    if (typeof argument === "object" && argument instanceof Reference) return true;
  }
  return false;
}

interface AliasGetter {
  (): Value;
  reference?: Reference;
}

/** The arrays in which a slot has been made an alias. Most mudlibs never make one. */
let aliasHolders: WeakSet<readonly Value[]> | undefined;

/** A quick test to make before `aliasAt`, which is slow. */
export function mayHoldAliases(items: readonly Value[]): boolean {
  return aliasHolders?.has(items) === true;
}

/** The reference that this slot is an alias of, if any. */
export function aliasAt(items: readonly Value[], index: number): Reference | undefined {
  return (Object.getOwnPropertyDescriptor(items, index)?.get as AliasGetter | undefined)?.reference;
}

/**
 * Replaces a slot, whatever it was an alias of. A reference makes the slot an accessor, so that code which reads
 * arrays needs no check, and other arrays pay nothing.
 */
export function storeArgument(items: Value[], index: number, argument: Argument): void {
  const common = { configurable: true, enumerable: true };
  if (!(argument instanceof Reference)) {
    Object.defineProperty(items, index, { ...common, value: argument, writable: true });
    return;
  }
  aliasHolders ??= new WeakSet();
  aliasHolders.add(items);
  const get: AliasGetter = () => argument.value;
  get.reference = argument;
  const set = (value: Value): void => {
    argument.value = value;
  };
  Object.defineProperty(items, index, { ...common, get, set });
}

/** An array in which the references among `args` stay aliases. */
export function arrayOfArguments(args: readonly Argument[]): Value[] {
  const items = args.map(decay);
  args.forEach((argument, index) => {
    if (argument instanceof Reference) storeArgument(items, index, argument);
  });
  return items;
}

/** `&list...`: a reference to each element. Anything but an array stands for itself. */
export function referToElements(list: Argument): Argument[] {
  const items = decay(list);
  if (!Array.isArray(items)) return [list];
  const place = list instanceof Reference ? resolve(list) : undefined;
  return items.map((_, index) =>
    place instanceof RangeReference ? place.element(index) : new ElementReference(items, index),
  );
}

/** The reverse of `arrayOfArguments`: spreading an array passes its aliases on. */
export function argumentsOfArray(items: readonly Value[]): Argument[] {
  return items.map((item, index) => aliasAt(items, index) ?? item);
}
