/** Remembers what was built from recent keys. When full it starts afresh, which keeps a hit down to one lookup. */
export class BoundedCache<Item> {
  private readonly items = new Map<string, Item>();

  constructor(
    private readonly build: (key: string) => Item,
    private readonly capacity = 2048,
  ) {}

  get(key: string): Item {
    return this.items.get(key) ?? this.add(key);
  }

  entries(): Iterable<[string, Item]> {
    return this.items;
  }

  private add(key: string): Item {
    const item = this.build(key);
    if (this.items.size >= this.capacity) this.items.clear();
    this.items.set(key, item);
    return item;
  }
}
