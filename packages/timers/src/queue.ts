export interface Queued {
  readonly due: number;
  /** Breaks ties: of two entries that are due together, the earlier one comes first. */
  readonly sequence: number;
  /** The queue's own: where the entry is in the heap, or -1. */
  position: number;
}

export function compareQueued(left: Queued, right: Queued): number {
  return left.due - right.due || left.sequence - right.sequence;
}

/** A binary heap whose entries know their place, so that cancelling one takes logarithmic time too. */
export class TimerQueue<Entry extends Queued> {
  private readonly heap: Entry[] = [];

  get size(): number {
    return this.heap.length;
  }

  get first(): Entry | undefined {
    return this.heap[0];
  }

  has(entry: Entry): boolean {
    return entry.position >= 0 && this.heap[entry.position] === entry;
  }

  add(entry: Entry): void {
    this.heap.push(entry);
    this.rise(entry, this.heap.length - 1);
  }

  remove(entry: Entry): void {
    const { position } = entry;
    if (position < 0) return;
    entry.position = -1;
    const last = this.heap.pop();
    if (last === undefined || last === entry) return;
    this.rise(last, position);
    this.sink(last);
  }

  inOrder(): Entry[] {
    return this.heap.toSorted(compareQueued);
  }

  private place(entry: Entry, position: number): void {
    this.heap[position] = entry;
    entry.position = position;
  }

  private rise(entry: Entry, from: number): void {
    let position = from;
    while (position > 0) {
      const parent = this.heap[(position - 1) >> 1];
      if (compareQueued(parent, entry) < 0) break;
      const vacated = parent.position;
      this.place(parent, position);
      position = vacated;
    }
    this.place(entry, position);
  }

  private sink(entry: Entry): void {
    const { heap } = this;
    for (let left = entry.position * 2 + 1; left < heap.length; left = entry.position * 2 + 1) {
      const child = left + 1 < heap.length && compareQueued(heap[left + 1], heap[left]) < 0 ? left + 1 : left;
      if (compareQueued(entry, heap[child]) < 0) return;
      this.place(heap[child], entry.position);
      this.place(entry, child);
    }
  }
}
