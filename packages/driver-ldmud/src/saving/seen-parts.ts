/** Up to here, searching a list takes less time than having V8 give each part a hash. */
const LONGEST_LIST = 128;

/** A set of the arrays, mappings and other parts that a save has met. */
export class SeenParts {
  private readonly list: object[] = [];
  private set: Set<object> | undefined;

  has(part: object): boolean {
    return this.set ? this.set.has(part) : this.list.indexOf(part) >= 0;
  }

  /** Whether it is new. */
  add(part: object): boolean {
    const { set, list } = this;
    if (set) return set.size < set.add(part).size;
    if (this.has(part)) return false;
    if (list.push(part) > LONGEST_LIST) this.set = new Set(list);
    return true;
  }
}
