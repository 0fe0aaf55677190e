import type { Host } from "@lpcc/host";
import { MemoryHost } from "@lpcc/memory-host";
import type { Closure, Value, World } from "@lpcc/runtime";

type Outcome = { readonly value: Value } | { readonly failure: string };

/** The promises that efuns have returned. Each hands its result to an LPC callback, in an execution of its own. */
export class PendingResults {
  private readonly world: World;
  private readonly host: Pick<Host, "clock" | "process">;
  private readonly awaited = new Set<{ readonly efun: string }>();
  private readonly waiters: (() => void)[] = [];

  constructor(world: World, host: Pick<Host, "clock" | "process">) {
    this.world = world;
    this.host = host;
  }

  /** The efuns that `settled` waits for. */
  get efuns(): string[] {
    return [...new Set([...this.awaited].map(({ efun }) => efun))];
  }

  /** The callback gets the result and 0, or 0 and the cause of the failure. A result of `undefined` calls nothing. */
  add(efun: string, result: Promise<Value | undefined>, callback: Closure | undefined): void {
    const { world, host } = this;
    const { thisPlayer } = world;
    const request = { efun };
    const deliver = (outcome: Outcome | undefined): void => {
      if (outcome && callback && !callback.owner.dead && !callback.target.dead) {
        world.execute(() => {
          world.thisPlayer = thisPlayer?.dead === false ? thisPlayer : null;
          world.closures.call(
            callback,
            "value" in outcome ? [outcome.value, 0] : [0, world.text.admit(outcome.failure)],
          );
        });
      } else if (outcome && "failure" in outcome) {
        host.process.log(`${efun}() failed, and no object is there to hear of it: ${outcome.failure}`);
      }
    };
    // The clock lets nothing in once the game has shut down. One in memory must be told to run what is due.
    const finish = (outcome: Outcome | undefined): void => {
      host.clock.after(0, () => deliver(outcome));
      if (host instanceof MemoryHost) {
        host.clock.settle();
        this.release(request);
      } else host.clock.after(0, () => this.release(request));
    };
    this.awaited.add(request);
    void result.then(
      (value) => finish(value === undefined ? undefined : { value }),
      (error) => finish({ failure: describeThrown(error) }),
    );
  }

  /** Resolves once nothing is pending, not even what the callbacks have started meanwhile. */
  settled(): Promise<void> {
    return new Promise((done) => {
      if (this.awaited.size === 0) done();
      else this.waiters.push(done);
    });
  }

  /** Stops waiting for what is pending now. Its callbacks still run. */
  abandon(): void {
    for (const request of this.awaited) this.release(request);
  }

  private release(request: { readonly efun: string }): void {
    this.awaited.delete(request);
    if (this.awaited.size === 0) for (const done of this.waiters.splice(0)) done();
  }
}

/** With its cause, since `fetch` says no more than "fetch failed". */
export function describeThrown(thrown: unknown): string {
  const { message, cause } = Object(thrown) as { message?: string; cause?: { message?: string } };
  return [message || String(thrown), cause?.message].filter(Boolean).join(": ");
}
