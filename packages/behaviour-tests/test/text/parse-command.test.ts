import { boot, callLpc, DIALECTS } from "@lpcc/test-worlds";
import fc from "fast-check";

const THING = `
  string *nouns, *adjectives;
  void set_names(string *n, string *a) { nouns = n; adjectives = a; }
  string *parse_command_id_list() { return nouns; }
  string *parse_command_plural_id_list() { return ({}); }
  string *parse_command_adjectiv_id_list() { return adjectives; }
  string *parse_command_adjective_id_list() { return adjectives; }`;
const TEST = `
  int finds(string command, string *nouns, string *adjectives) {
    object thing = load_object("/thing"), found;
    thing->set_names(nouns, adjectives);
    return parse_command(command, ({ thing }), "%o", found);
  }`;

test.each(DIALECTS)("%s: parse_command finds a name of one word as it finds one of several", (dialect) => {
  const world = boot({ dialect, files: { "thing.c": THING, "test.c": TEST } });
  const word = fc.constantFrom("red", "re", "box");
  const phrase = (maxLength) => fc.array(word, { minLength: 1, maxLength }).map((words) => words.join(" "));
  const phrases = fc.array(phrase(2), { maxLength: 3 });
  fc.assert(
    fc.property(phrase(4), phrase(2), phrases, (command, noun, adjectives) => {
      const before = adjectives.map((adjective) => `${adjective} `).join("|");
      const finds = (spell) => callLpc(world, "/test", "finds", command, [spell(noun)], adjectives.map(spell));
      const found = finds((name) => name);
      expect(finds((name) => ` ${name} `)).toBe(found);
      if (command === noun && !adjectives.includes(noun)) expect(found).toBe(1);
      if (found) expect(command).toMatch(new RegExp(`^(${before})*${noun}$`));
    }),
    { seed: 245, numRuns: 300 },
  );
});
