import type { Clock } from "@lpcc/host";

const SECOND = 1000;
/** While typed-ahead commands keep coming, their output is gathered for this long, to go out in fewer packets. */
const GATHERING_MS = 5;

export interface Client {
  readonly commandsPerSecond: number;
  /** Handles one command or telnet signal. False if there was none. */
  step(): boolean;
  hasInput(): boolean;
  flush(): void;
}

interface Allowance {
  second: number;
  spent: number;
}

/** Gives the clients turns of one command each, so that none can hold up the others, and sends their output. */
export class Scheduler {
  /** Those whose next turn is booked. */
  private readonly waiting = new WeakSet<Client>();
  private readonly allowances = new WeakMap<Client, Allowance>();
  private readonly unflushed = new Set<Client>();
  private lastFlush = 0;
  private isInTurn = false;
  private isFlushBooked = false;

  constructor(private readonly clock: Clock) {}

  /** Input has arrived. Call this only from the event loop. */
  serve(client: Client): void {
    if (this.waiting.has(client)) return;
    const now = this.clock.now();
    const allowance = this.allowanceOf(client, Math.floor(now / SECOND));
    if (allowance.spent >= client.commandsPerSecond) {
      this.serveLater(client, SECOND - (now % SECOND));
      this.flushAll();
      return;
    }
    this.isInTurn = true;
    try {
      if (!client.step()) return;
      allowance.spent++;
      if (client.hasInput()) this.serveLater(client);
    } finally {
      this.isInTurn = false;
      if (!this.waiting.has(client) || Math.abs(now - this.lastFlush) >= GATHERING_MS) this.flushAll();
    }
  }

  serveLater(client: Client, delay = 0): void {
    if (this.waiting.has(client)) return;
    this.waiting.add(client);
    this.clock.after(delay, () => {
      this.waiting.delete(client);
      this.serve(client);
    });
  }

  flushLater(client: Client): void {
    this.unflushed.add(client);
    if (this.isInTurn || this.isFlushBooked) return;
    this.isFlushBooked = true;
    this.clock.after(0, () => {
      this.isFlushBooked = false;
      this.flushAll();
    });
  }

  flushAll(): void {
    for (const client of this.unflushed) client.flush();
    this.unflushed.clear();
    this.lastFlush = this.clock.now();
  }

  private allowanceOf(client: Client, second: number): Allowance {
    let allowance = this.allowances.get(client);
    if (allowance?.second !== second) {
      allowance = { second, spent: 0 };
      this.allowances.set(client, allowance);
    }
    return allowance;
  }
}
