/**
 * The one way from Node's event loop into a world. It keeps a fault in one callback from ending the game, and
 * lets nothing in once the driver has asked to exit.
 */
export class EventLoop {
  private readonly reportFault: (error: unknown) => void;
  private readonly closers = new Set<() => Promise<void> | void>();
  private isStopped = false;

  constructor(reportFault: (error: unknown) => void) {
    this.reportFault = reportFault;
  }

  run(callback: () => void): void {
    if (this.isStopped) return;
    try {
      callback();
    } catch (error) {
      this.reportFault(error);
    }
  }

  stop(): void {
    this.isStopped = true;
  }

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
