import * as fluffos from "../generated/fluffos/tables.ts";
import * as ldmud from "../generated/ldmud/tables.ts";
import type { Profile } from "../profile.ts";
import {
  type Condition,
  type EfunDeclaration,
  type EfunSignature,
  evaluateCondition,
  holdsFor,
  namesIn,
  signatureOf,
} from "../specs/index.ts";
import { parsePrototype } from "./parse-signature.ts";

const TABLES = { ldmud, fluffos };

/** Profiles are copied between threads and settings, so they are told apart by content. */
function perProfile<Result>(derive: (profile: Profile) => Result): (profile: Profile) => Result {
  const byContent = new Map<string, Result>();
  const byIdentity = new WeakMap<Profile, Result>();
  return (profile) => {
    const known = byIdentity.get(profile);
    if (known) return known;
    const content = JSON.stringify(profile);
    const result = byContent.get(content) ?? derive(profile);
    byContent.set(content, result);
    byIdentity.set(profile, result);
    return result;
  };
}

/** The efuns that exist under a profile, aliases included, by name. */
export const efunsOf = perProfile((profile): ReadonlyMap<string, EfunSignature> => {
  const overloads = new Map<string, EfunDeclaration[]>();
  const added = (profile.addedEfuns ?? []).map(parsePrototype);
  for (const declaration of [...TABLES[profile.dialect].efuns(), ...added]) {
    if (!holdsFor(profile, declaration.when)) continue;
    overloads.set(declaration.name, [...(overloads.get(declaration.name) ?? []), declaration]);
  }
  return new Map([...overloads].map(([name, declarations]) => [name, signatureOf(declarations)]));
});

/** The option, or `LEGACY`, that would bring an efun into being if it alone were switched on or off. */
export function switchFor(profile: Profile, efun: string): { name: string; isOn: boolean } | undefined {
  for (const when of missingEfunsOf(profile).get(efun) ?? []) {
    const name = namesIn(when).find((switched) =>
      evaluateCondition(when, (each) => holdsFor(profile, each) !== (each === switched)),
    );
    if (name !== undefined) return { name, isOn: !holdsFor(profile, name) };
  }
  return undefined;
}

const missingEfunsOf = perProfile((profile): ReadonlyMap<string, Condition[]> => {
  const conditions = new Map<string, Condition[]>();
  for (const { name, when } of TABLES[profile.dialect].efuns()) {
    if (when !== undefined && !efunsOf(profile).has(name))
      conditions.set(name, [...(conditions.get(name) ?? []), when]);
  }
  return conditions;
});

/** The names of the functions that the driver calls in objects. */
export const appliesOf = perProfile((profile): ReadonlySet<string> => {
  const applies = TABLES[profile.dialect].applies().filter(({ when }) => holdsFor(profile, when));
  return new Set(applies.map(({ name }) => name));
});

/** The text of the headers that come with the driver, by their name in an `#include`. */
export const headersOf = perProfile((profile): ReadonlyMap<string, string> => {
  const headers = new Map<string, string>();
  for (const [name, lines] of TABLES[profile.dialect].headers()) {
    const guard = `__LPCC_${name.toUpperCase().replace(/\W/g, "_")}__`;
    const body = lines.filter(({ when }) => holdsFor(profile, when)).map(({ text }) => text);
    headers.set(name, [`#ifndef ${guard}`, `#define ${guard}`, ...body, "#endif", ""].join("\n"));
  }
  return headers;
});
