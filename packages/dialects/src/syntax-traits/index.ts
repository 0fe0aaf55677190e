import type { Profile } from "../profile.ts";
import { fluffosSyntax } from "./fluffos.ts";
import { ldmudSyntax } from "./ldmud.ts";
import type { SyntaxTraits } from "./traits.ts";

export type * from "./traits.ts";

export function syntaxTraits(profile: Profile): SyntaxTraits {
  return profile.dialect === "ldmud" ? ldmudSyntax(profile) : fluffosSyntax(profile);
}
