import { type Clock, type Endpoint, HostError, type Stream, type StreamEvents, type TlsOptions } from "@lpcc/host";

/** What the system would buffer for a peer that is reading. */
const WINDOW_BYTES = 4 << 20;

/** One end of a connection in memory. */
export class PipeEnd implements Stream {
  readonly local: Endpoint;
  readonly remote: Endpoint;
  readonly tls = undefined;
  protocol: Stream["protocol"];
  private readonly clock: Clock;
  private peer: PipeEnd | undefined;
  private events: StreamEvents | undefined;
  private inbox: Uint8Array[] = [];
  private unreadBytes = 0;
  private ending: { readonly error?: HostError } | undefined;
  private isPaused = false;
  private isBacklogged = false;
  private isOpen = true;

  constructor(clock: Clock, local: Endpoint, remote: Endpoint) {
    this.clock = clock;
    this.local = local;
    this.remote = remote;
  }

  /** Makes the far end, as a server's accept does. */
  establish(): PipeEnd {
    const peer = new PipeEnd(this.clock, this.remote, this.local);
    peer.peer = this;
    this.peer = peer;
    this.clock.after(0, () => this.isOpen && this.events?.connect?.());
    return peer;
  }

  /** The far end is gone. */
  end(error?: HostError): void {
    this.ending = { error };
    this.deliverSoon();
  }

  get pendingBytes(): number {
    const { peer } = this;
    return peer ? Math.max(0, peer.unreadBytes - (peer.isPaused ? 0 : WINDOW_BYTES)) : 0;
  }

  receive(events: StreamEvents): void {
    this.events = events;
    this.deliverSoon();
  }

  write(bytes: Uint8Array): void {
    const { peer } = this;
    if (!this.isOpen || !peer?.isOpen) return;
    peer.inbox.push(bytes);
    peer.unreadBytes += bytes.length;
    if (this.pendingBytes > 0) this.isBacklogged = true;
    peer.deliverSoon();
  }

  pause(): void {
    this.isPaused = true;
  }

  resume(): void {
    this.isPaused = false;
    this.deliverSoon();
  }

  startTls(_role: "client" | "server", _options: TlsOptions): void {
    throw new HostError("ENOTSUP", "A world in memory has no TLS");
  }

  close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    this.peer?.end();
  }

  abort(): void {
    this.close();
  }

  deliver(): void {
    while (this.events && this.isOpen && !this.isPaused) {
      const bytes = this.inbox.shift();
      if (bytes) {
        this.unreadBytes -= bytes.length;
        this.events.data(bytes);
        continue;
      }
      if (this.ending) {
        this.isOpen = false;
        this.events.close(this.ending.error);
      } else {
        this.peer?.drained();
      }
      return;
    }
  }

  private drained(): void {
    if (!this.isBacklogged) return;
    this.isBacklogged = false;
    this.events?.drain?.();
  }

  private deliverSoon(): void {
    this.clock.after(0, () => this.deliver());
  }
}
