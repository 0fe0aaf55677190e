import type { Dialect } from "@lpcc/driver-contract";
import type { AddedEfun } from "@lpcc/launcher";
import type { Driver } from "@lpcc/runtime";
import { Float, fail, type LpcObject, type Value } from "@lpcc/runtime";
import { type Failure, guardedCall } from "@lpcc/world";
import type * as Api from "./public.js";
import { ValueBridge } from "./values.ts";

export class LpcError extends Error implements Api.LpcError {
  override readonly name = "LpcError";
  readonly trace: Failure["trace"];

  constructor({ message, trace }: Failure) {
    super(message);
    this.trace = trace;
  }
}

/** What differs between a world that serves and one in memory. */
export type Controls = Pick<Api.World, "advance" | "close">;

/** Adds the efuns, so call it before the boot. */
export function wrapWorld(
  dialect: Dialect,
  driver: Driver,
  efuns: readonly AddedEfun[],
  controls: Controls,
): Api.World {
  const { world } = driver;
  let isClosed = false;

  const run = (work: () => Value): Api.Value => {
    if (isClosed) throw new Error("This world has been closed");
    const result = guardedCall(world, () => bridge.toJavaScript(work()));
    if ("value" in result) return result.value;
    throw new LpcError(result);
  };

  const makeHandle = (object: LpcObject): Api.LpcObject => ({
    get name() {
      return `/${object.name}`;
    },
    get destructed() {
      return object.dead;
    },
    call(name, ...args) {
      const values = args.map((argument) => bridge.toLpc(argument));
      return run(() => {
        if (object.dead) fail(`/${object.name} has been destructed.`);
        const result = world.calls.apply(object, name, values);
        return result === undefined ? fail(`/${object.name} has no function ${name}().`) : result;
      });
    },
  });

  const bridge: ValueBridge = new ValueBridge(world, dialect.bytesType === "buffer", makeHandle);
  for (const efun of efuns) driver.efuns.implement(efun.signature.name, adapt(efun, bridge));

  return {
    load: (name) => run(() => driver.loadObject(name)) as Api.LpcObject,
    advance: controls.advance,
    close() {
      isClosed = true;
      return controls.close();
    },
  };
}

function adapt({ signature, returnsFloat, run }: AddedEfun, bridge: ValueBridge) {
  return (_driver: unknown, ...args: (Value | undefined)[]): Value => {
    try {
      const result = run(
        ...(args.map((value) => (value === undefined ? value : bridge.toJavaScript(value))) as never[]),
      );
      return returnsFloat && typeof result === "number" ? new Float(result) : bridge.toLpc(result);
    } catch (error) {
      return fail(`${signature.name}(): ${error instanceof Error ? error.message : String(error)}`);
    }
  };
}
