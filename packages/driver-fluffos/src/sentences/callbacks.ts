import type { Value } from "@lpcc/runtime";
import type { Attempt, Phrase } from "./reading.ts";
import { describeRule, slotName } from "./rules.ts";

/**
 * The forms of a callback's name, in the order in which they are tried. For "put OBJ in OBJ" they are
 * can_put_obj_in_obj, can_put_obj_word_obj, can_verb_obj_word_obj and can_verb_rule.
 */
export const callForms = ["exact", "anyWord", "anyVerb", "anyRule"] as const;
export type CallForm = (typeof callForms)[number];

function namesVerb(form: CallForm): boolean {
  return form === "exact" || form === "anyWord";
}

/** `objects` has an entry for each object of the rule. An array there makes the name say "obs" or "lvs". */
export function callName({ verb, rule }: Attempt, prefix: string, form: CallForm, objects: readonly Value[]): string {
  if (form === "anyRule") return `${prefix}_verb_rule`;
  let name = `${prefix}_${namesVerb(form) ? verb.name : "verb"}`;
  let slotIndex = 0;
  for (const part of rule.parts) {
    if (part.kind === "literal") name += form === "exact" ? `_${part.word}` : "_word";
    else if (part.kind === "object")
      name += `_${slotName(part.living, Array.isArray(objects[slotIndex++])).toLowerCase()}`;
    else name += part.kind === "STR" ? "_str" : "_wrd";
  }
  return name;
}

/** What the name leaves out, then the objects and texts, then the same as they were typed. */
export function callArguments(
  attempt: Attempt,
  phrases: readonly Phrase[],
  form: CallForm,
  objects: readonly Value[],
): Value[] {
  const { verb, rule } = attempt;
  const typed = phrases.map((phrase) => attempt.typed(phrase));
  const args: Value[] = namesVerb(form) ? [] : [verb.name];
  if (form === "anyRule") args.push(describeRule(rule));
  let phraseIndex = 0;
  let slotIndex = 0;
  for (const part of rule.parts) {
    if (part.kind !== "literal") {
      const text = typed[phraseIndex++];
      args.push(part.kind === "object" ? objects[slotIndex++] : text);
    } else if (form === "anyWord" || form === "anyVerb") {
      args.push(part.word);
    }
  }
  if (!namesVerb(form)) args.push(attempt.typed({ first: 0, last: 0 }));
  return args.concat(typed);
}
