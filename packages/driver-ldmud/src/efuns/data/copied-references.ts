import {
  aliasAt,
  Cell,
  CharacterReference,
  ElementReference,
  EntryReference,
  isAbsentEntry,
  type Mapping,
  placeOf,
  RangeReference,
  type Reference,
  storeArgument,
  type Value,
  type World,
} from "@lpcc/runtime";

/** What the references need of the `deep_copy` that they are part of. */
interface Copier {
  copy(value: Value): Value;
  /** The copy of an array, a mapping, or the slots of a struct or a lightweight object, if it has one. */
  copyMadeOf<Container extends Mapping | Value[]>(original: Container): Container | undefined;
}

/** Ties the slots of a deep copy to each other as stored references tie those of its original. */
export class CopiedReferences {
  private readonly aliases: { readonly items: Value[]; readonly index: number; readonly original: Reference }[] = [];
  private readonly places = new Map<Reference, Reference>();

  constructor(
    private readonly world: World,
    private readonly copier: Copier,
  ) {}

  /** If the original slot is an alias, notes that `items[index]` has to become one, and returns true. */
  takesOver(originals: readonly Value[], originalIndex: number, items: Value[], index: number): boolean {
    const original = aliasAt(originals, originalIndex);
    if (original) this.aliases.push({ items, index, original });
    return original !== undefined;
  }

  /** Call it once all else is copied, since a reference may lead to any part of the value. */
  tie(): void {
    for (const { items, index, original } of this.aliases) storeArgument(items, index, this.counterpart(original));
  }

  private counterpart(original: Reference): Reference {
    const place = isAbsentEntry(original) ? original : placeOf(original);
    const copy = this.places.get(place) ?? this.copyPlace(place);
    this.places.set(place, copy);
    return copy;
  }

  private copyPlace(place: Reference): Reference {
    const { copier } = this;
    const { operators } = this.world;
    if (place instanceof CharacterReference)
      return operators.referToIndex(this.counterpart(place.holder()), place.offset);
    if (place instanceof RangeReference) {
      const source = place.source();
      const bounds = [source.start, source.end - 1] as const;
      return "holder" in source
        ? operators.referToRange(this.counterpart(source.holder), ...bounds)
        : operators.referToColumnRange(copier.copy(source.mapping), copier.copy(source.key), ...bounds);
    }
    if (place instanceof EntryReference) {
      const mapping = copier.copyMadeOf(place.mapping);
      if (mapping) return new EntryReference(mapping, copier.copy(place.key), place.column);
    } else if (place instanceof ElementReference) {
      const items = copier.copyMadeOf(place.items);
      if (items) return new ElementReference(items, place.index);
    }
    return new Cell(copier.copy(place.value));
  }
}
