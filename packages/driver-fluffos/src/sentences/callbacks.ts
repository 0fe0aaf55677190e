import type { Value } from "@lpcc/runtime";
import type { Attempt, Call, Phrase } from "./reading.ts";
import { describeRule, slotName } from "./rules.ts";

/**
 * The forms of a callback's name, in the order in which they are tried. For "put OBJ in OBJ" they are
 * can_put_obj_in_obj, can_put_obj_word_obj, can_verb_obj_word_obj and can_verb_rule.
 */
export const callForms = ["exact", "anyWord", "anyVerb", "anyRule"] as const;
export type CallForm = (typeof callForms)[number];

/** What a callback is told about the rule's first or second object. An array makes the name say "obs" or "lvs". */
export type ObjectArgument = (phrase: Phrase, slotIndex: number) => Value;

export function buildCall(
  attempt: Attempt,
  phrases: readonly Phrase[],
  prefix: string,
  form: CallForm,
  objectArgument: ObjectArgument,
): Call {
  const { verb, rule } = attempt;
  const namesVerb = form === "exact" || form === "anyWord";
  let name = `${prefix}_${namesVerb ? verb.name : "verb"}`;
  const args: Value[] = namesVerb ? [] : [verb.name];
  if (form === "anyRule") args.push(describeRule(rule));

  let phraseIndex = 0;
  let slotIndex = 0;
  for (const part of rule.parts) {
    if (part.kind === "literal") {
      name += form === "exact" ? `_${part.word}` : "_word";
      if (form === "anyWord" || form === "anyVerb") args.push(part.word);
    } else if (part.kind === "object") {
      const argument = objectArgument(phrases[phraseIndex++], slotIndex++);
      name += `_${slotName(part.living, Array.isArray(argument)).toLowerCase()}`;
      args.push(argument);
    } else {
      name += `_${part.kind.toLowerCase()}`;
      args.push(attempt.typed(phrases[phraseIndex++]));
    }
  }

  if (!namesVerb) args.push(attempt.typed({ first: 0, last: 0 }));
  for (const phrase of phrases) args.push(attempt.typed(phrase));
  return { name: form === "anyRule" ? `${prefix}_verb_rule` : name, args };
}
