import type { LdmudEfuns } from "../generated/efuns.ts";
import type { Parts } from "../parts.ts";

/** The parts of the driver that a function may use. */
export type Uses<Names extends keyof Parts> = Pick<Parts, Names>;

/** A family of efuns that use only the named parts. Their specs give the types of their arguments and results. */
export type Efuns<Names extends keyof Parts = never> = Partial<LdmudEfuns<Uses<Names>>>;

export type Efun<Name extends keyof Efuns, Names extends keyof Parts> = LdmudEfuns<Uses<Names>>[Name];
