import { fail, type LpcObject } from "@lpcc/runtime";
import { describeRule, type Rule, type RulePart, weightOf } from "./rules.ts";

export class Verb {
  /** Newest first. The array is replaced, never changed, so that a parse in progress keeps its own. */
  rules: readonly Rule[] = [];
  takesObjects = false;

  /** `name` is the word in the names of its callbacks. */
  constructor(readonly name: string) {}

  add(rule: Rule): void {
    this.rules = [rule, ...this.rules];
    this.takesObjects ||= rule.parts.some((part) => part.kind === "object");
  }

  removeRulesOf(handler: LpcObject): void {
    this.rules = this.rules.filter((rule) => rule.handler !== handler);
  }
}

interface Meaning {
  readonly verb: Verb;
  /** It shares all the rules of a verb that has another name. */
  readonly isSynonym: boolean;
}

/** What each word or phrase can mean at the start of a sentence. */
export class VerbTable {
  private readonly meanings = new Map<string, readonly Meaning[]>();

  verbsFor(typed: string): Verb[] {
    return (this.meanings.get(typed) ?? []).map(({ verb }) => verb);
  }

  addRule(name: string, parts: readonly RulePart[], handler: LpcObject): void {
    this.ownVerb(name, name).add({ parts, weight: weightOf(parts), handler });
  }

  addSynonym(typed: string, name: string): void {
    const verb = this.original(typed, name);
    if (!this.verbsFor(typed).includes(verb)) this.addMeaning(typed, { verb, isSynonym: true });
  }

  addRuleSynonym(typed: string, name: string, parts: readonly RulePart[], handler: LpcObject): void {
    const wanted = JSON.stringify(parts);
    const rule = this.original(typed, name).rules.find((candidate) => JSON.stringify(candidate.parts) === wanted);
    if (!rule) fail("No such rule defined.");
    if (rule.handler !== handler) fail("Rule owned by different object.");
    this.ownVerb(typed, name).add(rule);
  }

  removeRules(name: string, handler: LpcObject): void {
    this.find(name, name)?.removeRulesOf(handler);
  }

  removeHandler(handler: LpcObject): void {
    for (const meanings of this.meanings.values()) for (const { verb } of meanings) verb.removeRulesOf(handler);
  }

  describe(): string {
    const describeMeaning = (typed: string, { verb, isSynonym }: Meaning): string => {
      const heading = typed === verb.name ? `Verb ${typed}:\n` : `Verb ${typed} (${verb.name}):\n`;
      if (isSynonym) return `${heading}  Synonym for: ${verb.name}\n`;
      return heading + verb.rules.map((rule) => `  (/${rule.handler.name}) ${describeRule(rule)}\n`).join("");
    };
    return [...this.meanings].flatMap(([typed, all]) => all.map((one) => describeMeaning(typed, one))).join("");
  }

  private find(typed: string, name: string): Verb | undefined {
    return this.meanings.get(typed)?.find(({ verb, isSynonym }) => !isSynonym && verb.name === name)?.verb;
  }

  private original(typed: string, name: string): Verb {
    if (typed === name) fail("Verb cannot be a synonym for itself.");
    return this.find(name, name) ?? fail(`${name} is not a verb!`);
  }

  private ownVerb(typed: string, name: string): Verb {
    return this.find(typed, name) ?? this.addMeaning(typed, { verb: new Verb(name), isSynonym: false });
  }

  private addMeaning(typed: string, meaning: Meaning): Verb {
    this.meanings.set(typed, [meaning, ...(this.meanings.get(typed) ?? [])]);
    return meaning.verb;
  }
}
