import { once } from "@lpcc/dialects/basics";
import type { ProgramScope } from "@lpcc/dialects/interface";
import type { CompileRulings, Refusal } from "@lpcc/runtime/loading";
import type { Inquiry, Source } from "./inquiry.ts";
import type { Digest } from "./platform.ts";
import { ABSENT, type Answer, type ComparisonOperator, fingerprintOfFile, type Question } from "./questions.ts";

const COMPARISONS: Readonly<Record<ComparisonOperator, (difference: number) => boolean>> = {
  "<": (difference) => difference < 0,
  "<=": (difference) => difference <= 0,
  ">": (difference) => difference > 0,
  ">=": (difference) => difference >= 0,
  "==": (difference) => difference === 0,
  "!=": (difference) => difference !== 0,
};

/**
 * Asks recorded questions again, and returns the first whose answer has changed. It stops there, because the changed
 * program might never ask the later ones, and the master would notice the extra questions.
 */
export function firstChange(answers: readonly Answer[], inquiry: Inquiry): Question | undefined {
  return answers.find((answer) => fingerprintOf(answer[0], inquiry) !== answer[1])?.[0];
}

/** Asks a question now. */
export function fingerprintOf(question: Question, inquiry: Inquiry): string {
  const { rulings, fallbackEncoding } = inquiry.surroundings;
  const { digest } = inquiry;
  switch (question[0]) {
    case "source":
      return fingerprintOfSource(inquiry.source);
    case "settings":
      return `${settingsFingerprint(rulings, digest)}${fallbackEncoding ?? ""}`;
    case "macro-names":
      return digest([...rulings.predefinedMacros().keys()].sort().join());
    case "include":
      return fingerprintOfInclude(inquiry.include(question[1], question[2], question[3]));
    case "automatic":
      return inquiry.automaticInclude();
    case "automatic-for":
      return inquiry.automaticInclude({ path: question[1], isSystem: question[2] });
    case "macro": {
      const macro = rulings.predefinedMacros().get(question[1]);
      return macro ? `=${macro.body}` : ABSENT;
    }
    case "defined":
      return String(rulings.predefinedMacros().has(question[1]));
    case "comparison": {
      const value = Number(rulings.predefinedMacros().get(question[1])?.body);
      return Number.isNaN(value) ? ABSENT : String(COMPARISONS[question[2]](value - question[3]));
    }
    case "parent": {
      const parent = inquiry.parent(question[1], question[2], question[3]);
      return "scope" in parent ? parent.lineage : parent.message;
    }
    case "simul":
      return simulEfunFingerprint(inquiry.simulEfuns, question[1], digest);
    case "apply-role":
      return rulings.applyRole?.(question[1], inquiry.source.path) ?? ABSENT;
    case "simul-structs":
      return digest(JSON.stringify(inquiry.simulEfuns?.structs().map(ownPart) ?? []));
    case "privilege":
      return inquiry.permits(question[1], question[2], question[3]);
  }
}

export function fingerprintOfInclude(found: Source | Refusal | undefined): string {
  if (found === undefined) return ABSENT;
  return "refused" in found ? found.refused : fingerprintOfSource(found);
}

export function fingerprintOfSource({ content, encoding, path }: Source): string {
  return fingerprintOfFile(content.digest, encoding, path);
}

const settingsFingerprints = new WeakMap<object, string>();

/**
 * A macro from -D can replace any identifier, so every program depends on the names of all such macros. The driver's
 * own macros start with "__", which programs avoid, so a program depends on those only if it uses or tests them.
 */
function settingsFingerprint(rulings: CompileRulings, digest: Digest): string {
  const macros = rulings.predefinedMacros();
  return once(settingsFingerprints, macros, () => {
    const names = [...macros.keys()].filter(isNamedInSettings).sort();
    const { options, ...profile } = rulings.profile;
    return digest(JSON.stringify([profile, Object.entries(options).sort(), rulings.globalInclude, names]));
  });
}

export function isNamedInSettings(macro: string): boolean {
  return !macro.startsWith("__");
}

const simulEfunFingerprints = new WeakMap<ProgramScope, Map<string, string>>();

function simulEfunFingerprint(scope: ProgramScope | undefined, name: string, digest: Digest): string {
  const binding = scope?.findFunction(name);
  if (!scope || !binding) return ABSENT;
  const known = once(simulEfunFingerprints, scope, () => new Map<string, string>());
  return once(known, name, () => digest(JSON.stringify(ownPart(binding))));
}

/** A binding without the rest of the program that declares it. */
function ownPart(binding: { declaration: unknown; visibility: string; nomask: boolean }): unknown {
  return [binding.declaration, binding.visibility, binding.nomask];
}
