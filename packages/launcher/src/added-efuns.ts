import { efunsOf, parseSignature } from "@lpcc/dialects/efuns";
import type { DriverSetup } from "@lpcc/driver-contract";
import type { Project } from "@lpcc/project";
import type { Efuns } from "@lpcc/world/bridge";

/** A project is plain data. Under a symbol, its functions are left behind when it goes to a worker or into a digest. */
const FUNCTIONS = Symbol("added efuns");

/** The compiler learns of added efuns through the profile, which also puts them in each module's key. */
export function declareEfuns(setup: DriverSetup, prototypes: readonly string[]): DriverSetup {
  if (prototypes.length === 0) return setup;
  const { profile } = setup.settings;
  const taken = new Set(efunsOf(profile).keys());
  for (const { name } of prototypes.map((prototype) => parseSignature(prototype))) {
    if (taken.has(name)) throw new TypeError(`There is already an efun named ${name}`);
    taken.add(name);
  }
  const addedEfuns = [...(profile.addedEfuns ?? []), ...prototypes];
  return { ...setup, settings: { ...setup.settings, profile: { ...profile, addedEfuns } } };
}

export function withEfuns(project: Project, efuns: Efuns = {}): Project {
  const setup = declareEfuns(project.setup, Object.keys(efuns));
  return Object.assign({ ...project, setup }, { [FUNCTIONS]: { ...addedEfunsOf(project), ...efuns } });
}

/** What `withEfuns` has added in this thread. */
export function addedEfunsOf(project: Project & { readonly [FUNCTIONS]?: Efuns }): Efuns {
  return project[FUNCTIONS] ?? {};
}

/** For the few commands that have plugins, the code that loads them is loaded too. */
export async function withPlugins(project: Project): Promise<Project> {
  return project.options.plugins?.length ? (await import("./plugins/index.ts")).loadPlugins(project) : project;
}
