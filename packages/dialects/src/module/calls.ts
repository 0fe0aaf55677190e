import type { Argument, Depth, RuntimeTypes } from "./runtime-types.ts";

/** A helper whose name ends in `ByReference` passes references on, and may give one. */
export interface Calls<T extends RuntimeTypes, Value = T["value"], Passed = Argument<T>> {
  /** `target->name(a, b, c)`. More arguments go through `callOtherWith`. */
  readonly callOther: (depth: Depth, target: Value, name: T["selector"], a?: Value, b?: Value, c?: Value) => Value;
  /** The same on a constant path. */
  readonly callPath: (depth: Depth, site: T["pathSite"], name: T["selector"], a?: Value, b?: Value, c?: Value) => Value;
  readonly callOtherWith: (depth: Depth, target: Value, name: T["selector"], args: Value[]) => Value;
  /** LDMud's `target.name()`, for which a missing function is an error. */
  readonly callStrict: (depth: Depth, target: Value, name: T["selector"], args: Value[]) => Value;
  /** `call_other` with a computed name. */
  readonly callNamed: (depth: Depth, target: Value, name: Value, args: Value[]) => Value;
  /** `"prefix" + rest`, where that is the name of a function. */
  readonly prefixedName: (prefix: T["namePrefix"], rest: Value) => Value;
  readonly callOtherByReference: (
    depth: Depth,
    strict: boolean,
    target: Value,
    name: Value,
    ...args: Passed[]
  ) => Passed;
  /** A call within the object that has references among its arguments. `depth` is that of the function called. */
  readonly passReferences: (method: T["method"], self: T["object"], depth: number, args: Passed[]) => Passed;
  readonly simulEfunByReference: (depth: Depth, name: string, args: Passed[]) => Passed;
  /** `funcall` and `evaluate`. */
  readonly evaluate: (depth: Depth, closure: Value, ...args: Value[]) => Value;
  readonly evaluateByReference: (depth: Depth, closure: Value, args: Passed[]) => Passed;
}

export interface Closures<T extends RuntimeTypes, Closure = T["closure"]> {
  readonly literalClosure: (
    form: "expression" | "block",
    self: T["object"],
    method: T["method"],
    usesObject: boolean,
    context?: T["value"][],
  ) => Closure;
  readonly functionClosure: (self: T["object"], method: T["method"]) => Closure;
  readonly variableClosure: (self: T["object"], slot: number, name: string) => Closure;
  readonly efunClosure: (name: string) => Closure;
  readonly simulEfunClosure: (name: string) => Closure;
  readonly operatorClosure: (name: string) => Closure;
  /** `(: name, args... :)`. */
  readonly withArguments: (closure: Closure, args: T["value"][]) => Closure;
}

export interface CatchOptions {
  readonly nolog?: boolean;
  readonly publish?: boolean;
  /** The cost to keep back for handling the error. */
  readonly reserve?: number;
  /** The most that the body may cost. */
  readonly limit?: number;
}

export interface Control<T extends RuntimeTypes, Value = T["value"]> {
  readonly catchError: (depth: Depth, body: () => unknown, options?: CatchOptions) => Value;
  /** Gives an error back, with a note of the variables of the function that it is ending. Parameters come first. */
  readonly noted: (error: unknown, depth: Depth, parameterCount: number, ...variables: Argument<T>[]) => unknown;
  /** Checks the `reserve` or `limit` of a `catch`. */
  readonly costOf: (value: Value) => number;
  /** `time_expression`. */
  readonly timeOf: (body: () => unknown) => number;
  readonly yielding: (value: Argument<T>, next?: Value) => T["suspension"];
  readonly awaiting: (next: Value, value: Argument<T>) => T["suspension"];
  /** Raises the error for a `yield` or an `await` inside a `catch`. */
  readonly suspendingInCatch: (suspension: T["suspension"]) => never;
  /** Evaluates a default argument of the function at `depth`, as its caller if that is another object. */
  readonly asCaller: (depth: Depth, evaluate: () => Value) => Value;
  /** A function that calls `defer` takes a mark when it starts, and runs what was deferred since then when it ends. */
  readonly deferMark: () => number;
  readonly runDeferred: (depth: Depth, mark: number) => void;
}

/** What a scan gives: its count, and then a value for each target, or `undefined` for one that it did not reach. */
type Scanned<Value> = readonly (Value | undefined)[];

/** The efuns that compiled code calls in a form of their own. */
export interface Intrinsics<T extends RuntimeTypes, Value = T["value"]> {
  /** `sprintf` with a literal format. */
  readonly format: (depth: Depth, site: T["formatSite"], args: Value[]) => Value;
  /** `sscanf`. It gets the old values of the targets if the format may take a width from one of them. */
  readonly scanFormat: (depth: Depth, input: Value, format: Value, count: number, targets?: Value[]) => Scanned<Value>;
  /** The same with a literal format. */
  readonly scan: (depth: Depth, input: Value, site: T["scanSite"], targets?: Value[]) => Scanned<Value>;
  readonly parseCommand: (
    depth: Depth,
    command: Value,
    where: Value,
    pattern: Value,
    targets: Value[],
  ) => Scanned<Value>;
  /** A predefined macro whose value belongs to the running game. */
  readonly macroValue: (name: string) => Value;
}
