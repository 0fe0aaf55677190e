import type { FunctionDeclaration } from "@lpcc/dialects/interface";
import { isArrayType, type LpcType } from "@lpcc/dialects/types";
import type { Dialect } from "@lpcc/driver-contract";
import type { Host } from "@lpcc/host";
import {
  type Closure,
  type Driver,
  fail,
  type LpcObject,
  type Program,
  type Selector,
  selectorOf,
  type Value,
  type World,
} from "@lpcc/runtime";
import { failureOf, guardedCall } from "../guarded-call.ts";
import { LpcError } from "./lpc-error.ts";
import { PendingResults } from "./pending-results.ts";
import type * as Api from "./public.js";
import { publicFunctions } from "./public-functions.ts";
import { ValueBridge } from "./values.ts";

/** Lets JavaScript call into one world. */
export class Bridge {
  readonly driver: Driver;
  readonly values: ValueBridge;
  readonly pending: PendingResults;
  /** For each error that a closure has raised in an efun, what the runtime had thrown. */
  readonly causes = new WeakMap<object, unknown>();
  /** How many times JavaScript has called a closure. */
  closureCalls = 0;
  private readonly lastCalls = new WeakMap<Closure, number>();
  private readonly world: World;
  private isClosed = false;

  constructor(driver: Driver, { bytesType }: Pick<Dialect, "bytesType">, host: Pick<Host, "clock" | "process">) {
    this.driver = driver;
    this.world = driver.world;
    this.values = new ValueBridge(driver.world, bytesType === "buffer", {
      object: (object) => this.objectHandle(object),
      closure: (closure) => this.closureHandle(closure),
    });
    this.pending = new PendingResults(driver.world, host);
  }

  /** Runs LPC as an execution of its own, or inside the running one. Throws an `LpcError`. */
  run(work: () => Value): Api.Value {
    if (this.isClosed) throw new Error("This world has been closed");
    const result = guardedCall(this.world, () => this.values.toJavaScript(work()));
    if ("value" in result) return result.value;
    throw new LpcError(result);
  }

  /** What `closureCalls` came to when this one was last called. */
  lastCallOf(closure: Closure): number {
    return this.lastCalls.get(closure) ?? 0;
  }

  close(): void {
    this.isClosed = true;
    this.pending.abandon();
  }

  private objectHandle(object: LpcObject): Api.LpcObject {
    let known: { readonly program: Program; readonly functions: Api.LpcObject["functions"] } | undefined;
    const functionsNow = (): Api.LpcObject["functions"] => {
      if (known?.program !== object.program) known = { program: object.program, functions: this.functionsOf(object) };
      return known.functions;
    };
    return {
      get name() {
        return `/${object.name}`;
      },
      get destructed() {
        return object.dead;
      },
      get functions() {
        return functionsNow();
      },
      call: (name, ...args) => this.apply(object, selectorOf(name), this.toArguments(args)),
    };
  }

  private functionsOf(object: LpcObject): Api.LpcObject["functions"] {
    const entries = publicFunctions(object.program.scope).map(({ declaration }) => {
      const selector = selectorOf(declaration.name);
      const call = (...args: unknown[]) => this.apply(object, selector, this.toArguments(args, declaration));
      return [declaration.name, call] as const;
    });
    return Object.fromEntries(entries);
  }

  /** Converts the list in place. */
  private toArguments(args: unknown[], declaration?: FunctionDeclaration): Value[] {
    // An argument that is left out at the end lets the function's default value apply.
    while (declaration && args.length > 0 && args[args.length - 1] === undefined) args.pop();
    for (let index = 0; index < args.length; index++) {
      args[index] = this.values.toDeclared(args[index], declaration && typeAt(declaration, index));
    }
    return args as Value[];
  }

  private apply(object: LpcObject, selector: Selector, args: readonly Value[]): Api.Value {
    return this.run(() => {
      if (object.dead) fail(`/${object.name} has been destructed.`);
      const result = this.world.calls.apply(object, selector, args);
      return result === undefined ? fail(`/${object.name} has no function ${selector.name}().`) : result;
    });
  }

  private closureHandle(closure: Closure): Api.LpcClosure {
    const isGone = (): boolean => this.isClosed || closure.owner.dead || closure.target.dead;
    const handle = (...args: unknown[]): Api.Value => {
      if (isGone()) return 0;
      const values = this.toArguments(args);
      this.lastCalls.set(closure, ++this.closureCalls);
      if (this.world.stack.top > 0) return this.callFromEfun(closure, values);
      return this.run(() => this.world.closures.call(closure, values));
    };
    return Object.defineProperties(handle, {
      kind: { value: "closure" },
      destructed: { get: isGone },
    }) as Api.LpcClosure;
  }

  /**
   * An error is not reported here, since the efun or an LPC `catch` around it may take it. But the world is put back
   * to where the call began, so that an efun that does take it can go on.
   */
  private callFromEfun(closure: Closure, args: readonly Value[]): Api.Value {
    const { world } = this;
    const { stack, depth, thisPlayer, limits } = world;
    const { top, current } = stack;
    try {
      return this.values.toJavaScript(world.closures.call(closure, args));
    } catch (thrown) {
      const error = new LpcError(failureOf(world, thrown));
      this.causes.set(error, thrown);
      stack.unwindTo(top, current);
      Object.assign(world, { depth, thisPlayer });
      if (world.limits !== limits) world.setLimits(limits);
      throw error;
    }
  }
}

function typeAt({ parameters }: FunctionDeclaration, index: number): LpcType | undefined {
  const parameter = parameters[Math.min(index, parameters.length - 1)];
  if (!parameter?.rest) return index < parameters.length ? parameter.type : undefined;
  return isArrayType(parameter.type) ? parameter.type.element : undefined;
}
