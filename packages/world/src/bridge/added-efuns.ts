import { parseSignature, type SpecType } from "@lpcc/dialects/efuns";
import { arrayOf, type LpcType } from "@lpcc/dialects/types";
import { Closure, fail, type Value } from "@lpcc/runtime";
import type { Bridge } from "./bridge.ts";
import { describeThrown } from "./pending-results.ts";

/** JavaScript functions that LPC can call, by their LPC signatures. */
export type Efuns = Readonly<Record<string, (...args: never[]) => unknown>>;

/** The default export of a plugin. */
export interface Plugin {
  readonly efuns: Efuns;
}

export function efunsOfPlugins(plugins: readonly Plugin[]): Efuns {
  return Object.assign({}, ...plugins.map(({ efuns }) => efuns));
}

export function returnsNothing(prototype: string): boolean {
  return parseSignature(prototype).overloads[0].returns.every(({ name }) => name === "void");
}

/** The driver's profile must declare them. Call it before the boot. */
export function addEfuns(bridge: Bridge, efuns: Efuns): void {
  for (const [prototype, run] of Object.entries(efuns)) {
    bridge.driver.efuns.implement(parseSignature(prototype).name, adapt(prototype, run, bridge));
  }
}

function adapt(prototype: string, run: Efuns[string], bridge: Bridge) {
  const { name, overloads } = parseSignature(prototype);
  const isVoid = returnsNothing(prototype);
  const resultType = floatTypeOf(overloads[0].returns);
  const { values, pending } = bridge;

  const handOver = (promise: PromiseLike<unknown>, args: readonly (Value | undefined)[], callsBefore: number): void => {
    const callback = args.findLast((argument) => argument instanceof Closure);
    // An efun that resolves to nothing after it has called the callback itself has given its answer.
    const isAnswered = (): boolean => callback !== undefined && bridge.lastCallOf(callback) > callsBefore;
    const result = Promise.resolve(promise).then((value) =>
      value === undefined && isAnswered() ? undefined : values.toLpc(value),
    );
    pending.add(name, result, isVoid ? callback : undefined);
    if (!isVoid) throw new TypeError("an efun that returns a promise must be void, and hand its result to a closure");
  };

  return (_driver: unknown, ...args: (Value | undefined)[]): Value => {
    try {
      const { closureCalls } = bridge;
      const result = run(
        ...(args.map((value) => (value === undefined ? value : values.toJavaScript(value))) as never[]),
      );
      if (isPromise(result)) handOver(result, args, closureCalls);
      return isVoid ? 0 : values.toDeclared(result, resultType);
    } catch (error) {
      // A closure's error goes on as it was raised, so that `catch` and the trace are as around any other efun.
      const cause = bridge.causes.get(Object(error));
      if (cause) throw cause;
      return fail(`${name}(): ${describeThrown(error)}`);
    }
  };
}

function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof value === "object" && typeof (value as PromiseLike<unknown> | null)?.then === "function";
}

/** `float`, `float *` and so on. No other type changes how a result crosses. */
function floatTypeOf([{ name, dimensions }, ...others]: readonly SpecType[]): LpcType | undefined {
  if (name !== "float" || others.length > 0) return undefined;
  return Array.from({ length: dimensions }).reduce<LpcType>((element) => arrayOf(element), "float");
}
