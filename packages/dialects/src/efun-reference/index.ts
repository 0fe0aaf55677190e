import * as fluffos from "../generated/fluffos/reference.ts";
import * as ldmud from "../generated/ldmud/reference.ts";
import type { Profile } from "../profile.ts";

const DESCRIPTIONS = { ldmud: new Map(ldmud.descriptions()), fluffos: new Map(fluffos.descriptions()) };

/** What the reference says of an efun, in Markdown. It is apart from the efun tables, since only an editor needs it. */
export function efunDescription({ dialect }: Profile, name: string): string | undefined {
  return DESCRIPTIONS[dialect].get(name);
}
