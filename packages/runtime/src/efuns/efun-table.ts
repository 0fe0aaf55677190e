import type { DefaultArgument, EfunSignature } from "@lpcc/dialects/specs";
import { Closure } from "../calls/closure.ts";
import type { EfunGuard } from "../core/driver.ts";
import { fail } from "../core/errors.ts";
import type { World } from "../core/world.ts";
import { type Argument, isDead, type Value } from "../values/value.ts";
import { type BadArgument, matchArguments, quickTestFor } from "./arguments.ts";
import { Pace } from "./pace.ts";

type Arguments = (Argument | undefined)[];

/** An implementation as guards see it. Its real parameter types are those that its spec gives. */
type Runner = (driver: unknown, ...args: Arguments) => Value;

/** Makes an efun's generated guard. `general` takes every call that the guard's quick tests do not pass. */
export type GuardFactory = (
  world: World,
  driver: unknown,
  run: Runner,
  general: (...args: Arguments) => Value,
  pace: Pace,
) => (depth: number, ...args: Arguments) => Value;

const generalGuard: GuardFactory =
  (world, _driver, _run, general, pace) =>
  (depth, ...args) => {
    world.depth = depth;
    return --pace.untimedCalls < 0 ? pace.time(depth, ...args) : general(...args);
  };

/** How a driver words its complaints about a call. */
export interface EfunWording {
  badArgument(efun: EfunSignature, problem: BadArgument): string;
  badArgumentCount(efun: EfunSignature, count: number): string;
}

export interface EfunTableOptions<Driver> {
  readonly driver: Driver;
  readonly signatures: ReadonlyMap<string, EfunSignature>;
  readonly implementations: object;
  readonly guards: Readonly<Record<string, GuardFactory>>;
  readonly wording: EfunWording;
}

/** The efuns of one world. Each guard is made when it is first asked for. */
export class EfunTable<Driver extends { readonly world: World }> {
  readonly signatures: ReadonlyMap<string, EfunSignature>;
  private readonly added = new Map<string, unknown>();
  private readonly guards = new Map<string, EfunGuard>();
  private readonly countingGuards = new Map<string, EfunGuard>();

  constructor(private readonly options: EfunTableOptions<Driver>) {
    this.signatures = options.signatures;
  }

  /** Supplies one of the profile's `addedEfuns`, before its first use. It gets the driver, then checked arguments. */
  implement(name: string, implementation: (driver: Driver, ...args: never[]) => unknown): void {
    this.added.set(name, implementation);
  }

  /** The compiler counts the arguments of a plain call. A closure or a spread call needs a guard that is `counted`. */
  guard(name: string, counted = false): EfunGuard {
    const made = counted ? this.countingGuards : this.guards;
    let guard = made.get(name);
    if (!guard) {
      const signature = this.signatures.get(name) ?? fail(`There is no efun ${name}().`);
      guard = counted ? this.createCountingGuard(signature) : this.createGuard(signature);
      made.set(name, guard);
    }
    return guard;
  }

  /** Calls an efun from another one. */
  call(name: string, ...args: Argument[]): Value {
    return this.guard(name, true)(this.options.driver.world.depth, ...args);
  }

  private createGuard(signature: EfunSignature): EfunGuard {
    const { driver, guards } = this.options;
    const { name, unsupported } = signature;
    const run = this.implementationOf(signature.aliasOf ?? name);
    if (unsupported !== undefined || !run) {
      return () => fail(`lpcc does not support the efun ${name}(). ${unsupported ?? ""}`.trim());
    }
    // An added efun has no generated guard to pass the usual calls quickly.
    const fits = this.added.has(name) ? quickTestFor(signature.overloads[0]) : undefined;
    const general = (...args: Arguments): Value => {
      const result: Value | undefined = run(driver, ...(fits?.(args) ? args : this.admit(signature, args)));
      return result === undefined ? 0 : result;
    };
    const factory = Object.hasOwn(guards, name) && !this.added.has(name) ? guards[name] : generalGuard;
    return new Pace(driver.world, (pace) => factory(driver.world, driver, run, general, pace)).guard;
  }

  /** Too few arguments fail the guard's own tests, but it would overlook too many. */
  private createCountingGuard(signature: EfunSignature): EfunGuard {
    const guard = this.guard(signature.name);
    const { maxArguments } = signature;
    if (maxArguments === Number.POSITIVE_INFINITY) return guard;
    return (depth, ...args) =>
      args.length > maxArguments
        ? fail(this.options.wording.badArgumentCount(signature, args.length))
        : guard(depth, ...args);
  }

  private implementationOf(name: string): Runner | undefined {
    const own = Object.getOwnPropertyDescriptor(this.options.implementations, name);
    return this.added.get(name) ?? own?.value;
  }

  private admit(signature: EfunSignature, args: Arguments): Arguments {
    const { driver, wording } = this.options;
    if (signature.noLightweight && driver.world.thisObject.lightweight) {
      fail(`${signature.name}() from lightweight object.`);
    }
    while (args.length > 0 && args.at(-1) === undefined) args.pop();
    // An alias's narrower prototype binds only the compiler.
    const target = signature.aliasOf === undefined ? undefined : this.signatures.get(signature.aliasOf);
    const overloads = target ? [...signature.overloads, ...target.overloads] : signature.overloads;
    const match = matchArguments(overloads, args.map(this.withoutDead), this.valueOfDefault);
    if (Array.isArray(match)) return match;
    return fail(match ? wording.badArgument(signature, match) : wording.badArgumentCount(signature, args.length));
  }

  private readonly withoutDead = (argument: Argument | undefined): Argument | undefined => {
    if (!isDead(argument)) return argument;
    const { stack, unset } = this.options.driver.world;
    return argument instanceof Closure && argument.isPosthumous && argument.owner === stack.current
      ? argument.asHandle()
      : unset;
  };

  private readonly valueOfDefault = (name: DefaultArgument): Argument => {
    if (name === "this_object") return this.options.driver.world.thisObject;
    return name === "this_player" ? (this.options.driver.world.thisPlayer ?? 0) : name;
  };
}
