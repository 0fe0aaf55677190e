import type { ValueTraits } from "@lpcc/dialects/value-traits";
import type { Closure } from "../calls/closure.ts";
import type { CompileRulings } from "../loading/index.ts";
import type { Reach } from "../objects/method.ts";
import type { LpcObject } from "../objects/object.ts";
import type { OperatorRules } from "../operators/rules.ts";
import type { MappingOrder } from "../values/mapping-order.ts";
import type { Argument, Value } from "../values/value.ts";
import type { ErrorReport } from "./recovery.ts";
import type { Wording } from "./wording.ts";
import type { World } from "./world.ts";

/** A stand-in for one C driver, as the tools see it. */
export interface Driver {
  readonly world: World;
  readonly rulings: CompileRulings;
  readonly efuns: {
    /** Supplies an efun that the profile declares among its `addedEfuns`. Call it before the boot. */
    implement(name: string, implementation: (driver: unknown, ...args: never[]) => unknown): void;
  };
  /** Loads the master and the simul_efuns, which is all that a build needs. */
  bootMaster(): void;
  /** Loads what the master names for preloading. */
  preload(): void;
  /** The whole boot, in the C driver's order: master, flags, preloads, timers and ports. */
  start(): void;
  /** Finds or loads an object by any form of its name, on the master's behalf. Call it inside `world.execute`. */
  loadObject(name: string): LpcObject;
  /** Runs `work` as if the master had called an efun. Call it inside `world.execute`. */
  onBehalfOfMaster<Result>(work: () => Result): Result;
  /** Why an efun could not compile this regular expression. It is for `lpcc check`. */
  patternFault(efun: string, source: string, flags: number): string | undefined;
  /** The open connections, whether or not they have logged in. */
  countPlayers(): number;
  readonly liveEdits: {
    /** Brings the driver's own records up to date with an object's new program. */
    noteNewProgram?(object: LpcObject): void;
    /** Gives an object fresh variables and timers, and runs its `create()` again. The master and users are refused. */
    restart(object: LpcObject): boolean;
  };
}

/** An efun as compiled code calls it. */
export type EfunGuard = (depth: number, ...args: Argument[]) => Value;

/** The fixed rules of a dialect, as data. */
export interface Semantics extends ValueTraits {
  readonly wording: Wording;
  readonly operators: OperatorRules;
  /** Without one, keys come in the order in which they were added. */
  readonly mappingOrder?: MappingOrder;
  /** The least visible function that each kind of caller reaches by name. */
  readonly reach: Readonly<Record<"other" | "self" | "internal" | "driver", Reach>>;
  /** Whether a call on an array passes over elements that are neither objects, names nor 0. */
  readonly skipsBadCallTargets: boolean;
  /** Whether a call on an array goes on after one of the calls has destructed the caller. */
  readonly finishesCallsOnArrays: boolean;
  /** Whether a call goes on past a shadow whose function of that name is out of the caller's reach. */
  readonly skipsUnreachableInShadows: boolean;
  /** Whether `x...` takes a value that is no array as one argument. */
  readonly spreadsAnything: boolean;
  /** "values" compare by what they call, and read as 0 once their object is gone. "handles" do neither. */
  readonly closures: "values" | "handles";
  /** Whether a call keeps the object of a closure, and each shadow that it passes, from being idle. */
  readonly indirectCallsAreUse: boolean;
  /** Whether `previous_object()` in a heart beat is the object itself. */
  readonly heartBeatsCallThemselves: boolean;
  /** The cost that `catch` keeps back to handle running out, or "uncatchable". */
  readonly catchReserve: number | "uncatchable";
}

/** A parsed format. It gives `undefined` for an input that it leaves to the general way. */
export interface QuickFormat<Input, Result> {
  apply(input: Input): Result | undefined;
}

/** What a world asks of its driver. */
export interface DriverHooks {
  /** For a call on a name. Finds or loads the object, or raises the driver's error. */
  loadObject(name: string): LpcObject;
  /** For a name among the targets of one call, where the driver passes over one that it cannot find. */
  loadIfPresent?(name: string): LpcObject | undefined;
  /** `counted` asks for a guard that also checks the number of arguments. An unknown name raises an error. */
  efun(name: string, counted: boolean): EfunGuard;
  /** The object that has this simul_efun now. The answer is kept until it dies or `calls.forgetSimulEfuns`. */
  findSimulEfun(name: string): LpcObject | undefined;
  /** Called for each error, caught or not, with the frames of the error still on the stack and fresh fuel. */
  onError(report: ErrorReport): void;
  /** A run-time warning, without a final newline. */
  warn(message: string): void;
  /** The value of a predefined macro that varies between boots. */
  macroValue(name: string): Value;
  /** `sprintf`, for arguments that are neither dead nor references. */
  format(format: string, args: readonly Value[]): string;
  /** The quick way through a format of `sprintf` or `sscanf`, if it has one. A call with a literal format keeps it. */
  plainFormat(format: string): QuickFormat<readonly Value[], string> | undefined;
  plainScan(format: string, targetCount: number): QuickFormat<string, readonly (Value | undefined)[]> | undefined;
  /** `sscanf`: the result, then a value or `undefined` for each target. `targets` is given if a width may lie there. */
  scanFormat(
    input: Value,
    format: Value,
    targetCount: number,
    targets?: readonly Value[],
  ): readonly (Value | undefined)[];
  /** `parse_command`, with a result like that of `scanFormat`. */
  parseCommand(command: Value, where: Value, pattern: Value, targets: readonly Value[]): readonly (Value | undefined)[];
  /** Answers for a closure whose function is no longer in its object, or declines with `undefined`. */
  danglingCall?(args: readonly Argument[]): Value | undefined;
  /** `#'+`, `#'?` and their kin. */
  operatorClosure?(name: string, owner: LpcObject): Closure;
}
