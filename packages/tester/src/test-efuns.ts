import type { MemoryHost, ScriptedClient } from "@lpcc/memory-host";
import { type Closure, Float, fail, live, Thrown, type TraceEntry, type Value, type World } from "@lpcc/runtime";
import { placesOf } from "@lpcc/world";
import type { TestFailure } from "./results.ts";
import { haveSameContents, showValue } from "./values.ts";

export const TEST_EFUN_PROTOTYPES = [
  "void expect_true(mixed, void|string)",
  "void expect_false(mixed, void|string)",
  "void expect_equal(mixed, mixed, void|string)",
  "void expect_contains(mixed, mixed, void|string)",
  "void expect_error(closure, void|string)",
  "void advance_time(int|float)",
  "void when_settled(closure)",
  "int connect_player(void|int)",
  "string player_types(int, string)",
  "string player_reads(int)",
  "void player_hangs_up(int)",
  "int player_is_connected(int)",
];

/** The efuns that only a world under `lpcc test` has. */
export class TestEfuns {
  /** The first failed assertion or uncaught error since it was last cleared. A `catch` in the test does not undo it. */
  failure: TestFailure | undefined;
  /** What `when_settled` has put off. */
  readonly continuations: Closure[] = [];
  private readonly world: World;
  private readonly host: MemoryHost;
  /** While `expect_error` runs, it takes the errors of commands and timers too. */
  private awaitedErrors: string[] | undefined;
  private readonly players: ScriptedClient[] = [];

  constructor(world: World, host: MemoryHost) {
    this.world = world;
    this.host = host;
  }

  readonly implementations = {
    expect_true: (value: Value, note?: string): void => {
      if (!live(value)) this.failAssertion(note ?? "The value is 0.", "anything but 0", "0");
    },
    expect_false: (value: Value, note?: string): void => {
      if (live(value) || value === "") this.failAssertion(note ?? "The value is not 0.", "0", showValue(value));
    },
    expect_equal: (actual: Value, expected: Value, note?: string): void => {
      if (haveSameContents(actual, expected)) return;
      this.failAssertion(note ?? "The values differ.", showValue(expected), showValue(actual));
    },
    expect_contains: (whole: Value, part: Value, note?: string): void => {
      if (contains(whole, part)) return;
      this.failAssertion(note ?? "A part is missing.", `something that holds ${showValue(part)}`, showValue(whole));
    },
    expect_error: (work: Closure, part = ""): void => {
      const { world } = this;
      const outer = this.awaitedErrors;
      const uncaught: string[] = [];
      this.awaitedErrors = uncaught;
      let caught: Value;
      try {
        caught = world.errors.catch(world.depth, () => world.closures.call(work, []), { nolog: true });
      } finally {
        this.awaitedErrors = outer;
      }
      const errors = caught === 0 ? uncaught : [...uncaught, caught];
      const expected = part === "" ? "an error" : `an error that holds ${showValue(part)}`;
      if (errors.length === 0) this.failAssertion("No error was raised.", expected, "no error");
      const other = part === "" ? undefined : errors.find((error) => !contains(error, part));
      if (other !== undefined) this.failAssertion("Another error was raised.", expected, showValue(other));
    },
    advance_time: (amount: number | Float): void => {
      const seconds = amount instanceof Float ? amount.value : amount;
      if (!(seconds >= 0 && seconds <= LONGEST_ADVANCE)) fail("advance_time() takes from 0 seconds up to a year.");
      this.outside(() => this.host.clock.advance(Math.round(seconds * 1000)));
    },
    when_settled: (next: Closure): void => void this.continuations.push(next),
    connect_player: (port?: number): number => this.players.push(this.outside(() => this.host.network.dial(port))),
    player_types: (handle: number, line: string): string => {
      const player = this.player(handle);
      if (!this.outside(() => player.isConnected)) fail(`Player ${handle} is no longer connected.`);
      return this.world.text.admit(this.outside(() => player.type(line)));
    },
    player_reads: (handle: number): string => {
      const player = this.player(handle);
      return this.world.text.admit(this.outside(() => player.read()));
    },
    player_hangs_up: (handle: number): void => {
      const player = this.player(handle);
      this.outside(() => player.hangUp());
    },
    player_is_connected: (handle: number): number => {
      const player = this.player(handle);
      return Number(this.outside(() => player.isConnected));
    },
  };

  /** Waits for something outside the world. An uncaught error in a callback meanwhile fails the test. */
  async whileWaitingFor<Result>(promise: Promise<Result>): Promise<Result> {
    const { errors } = this.world;
    const { onUncaught } = errors;
    errors.onUncaught = (message, trace) => this.noteUncaught(message, trace);
    try {
      return await promise;
    } finally {
      errors.onUncaught = onUncaught;
    }
  }

  private player(handle: number): ScriptedClient {
    return this.players[handle - 1] ?? fail(`${handle} is not a player that connect_player() gave.`);
  }

  /** Commands and timers must not find the test on their call stack, nor share its limits. */
  private outside<Result>(work: () => Result): Result {
    const { errors } = this.world;
    const { onUncaught } = errors;
    errors.onUncaught = (message, trace) => this.noteUncaught(message, trace);
    try {
      return this.world.suspend(work);
    } catch (error) {
      return fail(`${(error as Error).message}.`);
    } finally {
      errors.onUncaught = onUncaught;
    }
  }

  private noteUncaught(message: string, trace: readonly TraceEntry[]): void {
    if (this.awaitedErrors) this.awaitedErrors.push(message);
    else this.failure ??= { message: `Uncaught in the game: ${message.trim()}`, trace: placesOf(trace) };
  }

  private failAssertion(message: string, expected: string, actual: string): never {
    const trace = placesOf(this.world.tracer.capture());
    this.failure ??= { message, expected, actual, trace };
    throw new Thrown(`${message}\n`);
  }
}

const LONGEST_ADVANCE = 366 * 24 * 60 * 60;

function contains(whole: Value, part: Value): boolean {
  if (typeof whole === "string") return typeof part === "string" && whole.includes(part);
  return Array.isArray(whole) && whole.some((item) => haveSameContents(item, part));
}
