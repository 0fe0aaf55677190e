import type { FunctionBinding } from "@lpcc/dialects/interface";
import { fail, type LpcObject, Reach, reachOf } from "@lpcc/runtime";
import type { LdmudDriver } from "../create-driver.ts";

/** The simul_efun object, and the spares that stand in for functions that it has lost. */
export class SimulEfuns {
  private primary: LpcObject | null = null;
  private spares: string[] = [];

  constructor(private readonly driver: LdmudDriver) {}

  /** Null from its destruction until a simul_efun is next called. */
  get object(): LpcObject | null {
    return this.primary?.dead ? null : this.primary;
  }

  /** Asks the master. False if that names an object without having loaded it. */
  install(): boolean {
    const { master, objects, log, world } = this.driver;
    const [name, ...spares] = [master.apply("get_simul_efun")].flat();
    if (this.object || typeof name !== "string") return true;
    this.primary = objects.find(name) ?? null;
    this.spares = spares.filter((spare) => typeof spare === "string");
    world.calls.forgetSimulEfuns();
    if (!this.primary) log.complain(`The master's get_simul_efun() names ${name}, but did not load it.`);
    return this.primary !== null;
  }

  bindingOf(name: string): FunctionBinding | undefined {
    const binding = this.object?.program.scope.findFunction(name);
    return binding && !binding.declaration.missing && reachOf(binding.visibility) === Reach.public
      ? binding
      : undefined;
  }

  /** The object that answers a call of this simul_efun. */
  providerOf(name: string): LpcObject {
    const { objects, world } = this.driver;
    if (!this.object) this.install();
    const primary = this.object ?? fail("Couldn't load simul_efun object.");
    if (world.calls.find(primary, name, Reach.public)) return primary;
    for (const spareName of this.spares) {
      const spare = objects.load(spareName);
      if (spare && world.calls.find(spare, name, Reach.public)) return spare;
    }
    return fail(`Calling a vanished simul_efun: ${name}`);
  }
}
