const capacity = 2048;
const longestKey = 2048;

/** Remembers what was built from recent keys. When full it starts afresh, which keeps a hit down to one lookup. */
export class BoundedCache<Item> {
  private readonly items = new Map<string, Item>();

  constructor(private readonly build: (key: string) => Item) {}

  get(key: string): Item {
    return this.items.get(key) ?? this.add(key);
  }

  entries(): Iterable<[string, Item]> {
    return this.items;
  }

  private add(key: string): Item {
    const item = this.build(key);
    if (key.length > longestKey) return item;
    if (this.items.size >= capacity) this.items.clear();
    this.items.set(key, item);
    return item;
  }
}
