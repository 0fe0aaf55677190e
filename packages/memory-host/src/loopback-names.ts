import { type Clock, isLoopback } from "@lpcc/host";

export const LOOPBACK = "127.0.0.1";

/** The name look-ups of a machine that knows only itself. */
export class LoopbackNames<OwnClock extends Clock = Clock> {
  readonly hostName = "localhost";
  protected readonly clock: OwnClock;

  constructor(clock: OwnClock) {
    this.clock = clock;
  }

  lookUpAddress(name: string, done: (address: string | undefined) => void): void {
    this.clock.after(0, () => done(name === "localhost" ? LOOPBACK : /^[\d.]+$/.test(name) ? name : undefined));
  }

  lookUpName(address: string, done: (name: string | undefined) => void): void {
    this.clock.after(0, () => done(isLoopback(address) ? "localhost" : undefined));
  }
}
