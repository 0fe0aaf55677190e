import type { Profile } from "@lpcc/dialects";
import { type CheckTraits, checkTraits, isSimulEfun } from "@lpcc/dialects/check-traits";
import type { FunctionBinding } from "@lpcc/dialects/interface";
import { type LpcObject, Reach } from "@lpcc/runtime";

/** The simul_efun object, and the spares that stand in for functions that it has lost. */
export class SimulEfuns {
  /** It may be dead. */
  primary: LpcObject | null = null;
  spares: string[] = [];
  /** How far a call of a simul_efun reaches into the object. */
  readonly reach: Reach;
  private readonly traits: CheckTraits;

  constructor(profile: Profile) {
    this.traits = checkTraits(profile);
    this.reach = this.traits.hasProtectedSimulEfuns ? Reach.protected : Reach.public;
  }

  /** Null from its destruction until a simul_efun is next called. */
  get object(): LpcObject | null {
    return this.primary?.dead ? null : this.primary;
  }

  bindingOf(name: string): FunctionBinding | undefined {
    const binding = this.object?.program.scope.findFunction(name);
    return binding && isSimulEfun(binding, this.traits) ? binding : undefined;
  }
}
