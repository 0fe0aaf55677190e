/** Each key is followed by its slot. A key whose place is taken lies in the next free one. */
type Pairs = (number | undefined)[];

/** 2^32 over the golden ratio. The high bits of its multiples spread any run of evenly spaced keys. */
const SPREADER = 0x9e3779b1 | 0;

function placeOf(pairs: Pairs, key: number): number {
  const last = pairs.length - 2;
  for (let place = (Math.imul(key, SPREADER) >>> Math.clz32(last)) & last; ; place = (place + 2) & last) {
    const found = pairs[place];
    if (found === undefined || found === key) return place;
  }
}

function put(pairs: Pairs, key: number, slot: number | undefined): void {
  const place = placeOf(pairs, key);
  pairs[place] = key;
  pairs[place + 1] = slot;
}

/** The slots of keys that are 32-bit ints. Nothing is ever removed, which lets it fill much faster than a `Map`. */
export class IntSlots {
  private pairs: Pairs = new Array(16);
  private count = 0;

  get(key: number): number | undefined {
    return this.pairs[placeOf(this.pairs, key) + 1];
  }

  /** The key is a new one. */
  add(key: number, slot: number): void {
    if (++this.count * 3 > this.pairs.length) this.grow();
    put(this.pairs, key, slot);
  }

  private grow(): void {
    const { pairs } = this;
    const larger: Pairs = new Array(pairs.length * 2);
    for (let place = 0; place < pairs.length; place += 2) {
      const key = pairs[place];
      if (key !== undefined) put(larger, key, pairs[place + 1]);
    }
    this.pairs = larger;
  }
}
