import type { FunctionBinding } from "@lpcc/dialects/interface";
import { type LpcObject, Reach, reachOf } from "@lpcc/runtime";

/** The simul_efun object, and the spares that stand in for functions that it has lost. */
export class SimulEfuns {
  /** It may be dead. */
  primary: LpcObject | null = null;
  spares: string[] = [];

  /** Null from its destruction until a simul_efun is next called. */
  get object(): LpcObject | null {
    return this.primary?.dead ? null : this.primary;
  }

  bindingOf(name: string): FunctionBinding | undefined {
    const binding = this.object?.program.scope.findFunction(name);
    return binding && !binding.declaration.missing && reachOf(binding.visibility) === Reach.public
      ? binding
      : undefined;
  }
}
