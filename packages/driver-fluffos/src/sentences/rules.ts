import { fail, type LpcObject } from "@lpcc/runtime";

export interface ObjectSlot {
  readonly kind: "object";
  readonly living: boolean;
  readonly plural: boolean;
  /** The object need only be in sight, not within reach. */
  readonly visibleSuffices: boolean;
  /** The first candidate is taken, whatever others there are. */
  readonly choosesFirst: boolean;
}

export type RulePart =
  ObjectSlot | { readonly kind: "STR" | "WRD" } | { readonly kind: "literal"; readonly word: string };

/** One form of a verb, such as "OBJ in OBJ". */
export interface Rule {
  readonly parts: readonly RulePart[];
  /** Of the rules that fit a sentence, the heaviest wins. */
  readonly weight: number;
  readonly handler: LpcObject;
}

const maxParts = 9;

export function parseRule(text: string, literals: readonly string[]): RulePart[] {
  const parts = text
    .split(" ")
    .filter(Boolean)
    .map((token) => parsePart(token, literals));
  const slots = parts.filter((part) => part.kind === "object");
  if (slots.length > 2) fail("Only two object tokens allowed per rule.");
  if (slots.filter((slot) => slot.plural).length > 1) fail("Only one plural token allowed per rule.");
  if (parts.length > maxParts) fail(`Only ${maxParts + 1} tokens permitted per rule!`);
  return parts;
}

function parsePart(token: string, literals: readonly string[]): RulePart {
  const [, name, modifiers = ""] = /^(OBJ|OBS|LIV|LVS|STR|WRD)(?::(.+))?$/.exec(token) ?? [];
  if (name === undefined) {
    if (!literals.includes(token)) fail(`Unknown token '${token.length > 50 ? `${token.slice(0, 50)}...` : token}'`);
    return { kind: "literal", word: token };
  }
  if (name === "STR" || name === "WRD") {
    return modifiers ? fail(`Illegal to have modifiers to '${name}'`) : { kind: name };
  }
  const unknown = /[^lvpc]/.exec(modifiers);
  if (unknown) fail(`Unknown modifier '${unknown[0]}'`);
  return {
    kind: "object",
    living: name[0] === "L" || modifiers.includes("l"),
    plural: name[2] === "S" || modifiers.includes("p"),
    visibleSuffices: modifiers.includes("v"),
    choosesFirst: modifiers.includes("c"),
  };
}

/** The more a part demands, the more it weighs. */
export function weightOf(parts: readonly RulePart[]): number {
  const weigh = (part: RulePart): number =>
    part.kind === "object" ? 3 + Number(part.living) - Number(part.plural) - Number(part.visibleSuffices) : 1;
  return parts.reduce((sum, part) => sum + weigh(part), 1);
}

export function slotName(living: boolean, plural: boolean): string {
  if (living) return plural ? "LVS" : "LIV";
  return plural ? "OBS" : "OBJ";
}

export function describeRule({ parts }: Rule): string {
  const describe = (part: RulePart): string => {
    if (part.kind === "object") return slotName(part.living, part.plural);
    return part.kind === "literal" ? part.word : part.kind;
  };
  return parts.map(describe).join(" ");
}
