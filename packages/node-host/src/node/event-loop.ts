import { WorldEntrance } from "@lpcc/host";

/** The way from Node's event loop into a world. It also knows what keeps that loop alive, to close it at the end. */
export class EventLoop extends WorldEntrance {
  private readonly closers = new Set<() => Promise<void> | void>();

  /** Registers something to close at the end. Call the result if it closes earlier. */
  hold(close: () => Promise<void> | void): () => void {
    this.closers.add(close);
    return () => this.closers.delete(close);
  }

  async closeAll(): Promise<void> {
    const closers = [...this.closers];
    this.closers.clear();
    await Promise.allSettled(closers.map(async (close) => close()));
  }
}
