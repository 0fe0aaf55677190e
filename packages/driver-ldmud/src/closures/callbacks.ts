import { Closure, fail, type LpcObject, Reach, type World } from "@lpcc/runtime";
import type { ErrorReporter } from "../errors/report.ts";
import type { Lambdas } from "../lambda/index.ts";

/** Vets what an efun is told to call later, while the mistake can still be traced to its maker. */
export class Callbacks {
  constructor(
    private readonly world: World,
    private readonly errors: ErrorReporter,
    private readonly lambdas: Lambdas,
  ) {}

  /** A closure that cannot run is an error, and a function that the current object lacks a warning. */
  check(efun: string, target: string | Closure): void {
    const { world, errors } = this;
    if (target instanceof Closure) {
      if (!this.isCode(target)) fail(`Bad arg 1 to ${efun}(): uncallable closure.`);
      return;
    }
    const object = world.thisObject;
    if (!this.answers(object, target)) errors.warn(`Function ${target}() not found in /${object.name}.`);
  }

  private isCode({ kind, name }: Closure): boolean {
    return kind === "operator" ? this.lambdas.isCallable(name) : kind !== "variable" && kind !== "unbound-lambda";
  }

  private answers(object: LpcObject, name: string): boolean {
    const { calls } = this.world;
    if (calls.find(object, name, Reach.static)) return true;
    for (const direction of ["shadowedBy", "shadowing"] as const) {
      for (let link = object[direction]; link; link = link[direction])
        if (calls.find(link, name, Reach.public)) return true;
    }
    return false;
  }
}
