import { hasOption } from "@lpcc/dialects";
import { fail } from "@lpcc/runtime";
import type { Efuns } from "../types.ts";

export const parserEfuns = {
  parse_init: ({ sentences, world }) => sentences.known.add(world.thisObject),
  parse_refresh: ({ sentences, world }) => sentences.refresh(world.thisObject),
  parse_add_rule: ({ sentences, world }, verb, rule) => sentences.addRule(world.thisObject, verb, rule),
  parse_remove: ({ sentences, world }, verb) => sentences.verbs.removeRules(verb, world.thisObject),
  parse_dump: ({ sentences }) => sentences.verbs.describe(),

  parse_add_synonym({ sentences, world }, synonym, verb, rule) {
    if (rule === undefined) sentences.verbs.addSynonym(synonym, verb);
    else sentences.verbs.addRuleSynonym(synonym, verb, sentences.partsOf(rule), world.thisObject);
  },

  parse_sentence(parts, text, debug, objects, nicknames) {
    const { sentences, messages, world } = parts;
    const trace = debug ? (line: string): void => messages.tell(world.thisPlayer, `${line}\n`) : undefined;
    if (debug && !hasOption(parts.profile, "PARSE_DEBUG"))
      fail("Parser debugging not enabled. (compile with -DDEBUG or -DPARSE_DEBUG).");
    return sentences.perform({ user: world.thisObject, text, objects, nicknames, trace });
  },

  parse_my_rules({ sentences, world }, user, text, performs) {
    const request = { user, text, onlyHandler: world.thisObject };
    return performs ? sentences.perform(request) : sentences.preview(request);
  },
} satisfies Efuns<"profile" | "world" | "messages" | "sentences">;
