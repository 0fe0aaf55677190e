import { jest } from "@jest/globals";
import { Pattern, parsePcre, parseTraditional, unicodeWordCharacters } from "@lpcc/regexp";
import fc from "fast-check";

const unlimited = { charge() {}, exhausted() {} };
const syntax = {
  quantifiers: "*+?",
  escapedOperators: "<>B",
  maxGroups: 9,
  wordCharacters: unicodeWordCharacters,
  messages: {},
};

/** V8 takes over only after many searches, so the first of these is new at each call, and the second is V8's. */
function versionsOf(parse) {
  const used = Pattern.compile(parse, unlimited);
  if (!(used instanceof Pattern)) return undefined;
  used.prepareFor(Number.POSITIVE_INFINITY);
  return [() => Pattern.compile(parse, unlimited), used];
}

function outcome(pattern, text, from, anchored) {
  const match = pattern.find(text, from, { anchored });
  return [match?.start, match?.end, match?.groups(), pattern.test(text, { anchored }), pattern.findBounds(text)];
}

function patterns(atoms, anchors, brackets, quantifiers) {
  return fc.letrec((tie) => ({
    atom: fc.oneof(
      { maxDepth: 2, depthSize: "small" },
      { weight: 3, arbitrary: fc.constantFrom(...atoms) },
      fc.tuple(fc.constantFrom(...brackets), tie("pattern")).map(([open, inner]) => `${open}${inner})`),
    ),
    piece: fc.oneof(
      {
        weight: 5,
        arbitrary: fc.tuple(tie("atom"), fc.constantFrom("", "", ...quantifiers)).map((parts) => parts.join("")),
      },
      fc.constantFrom(...anchors),
    ),
    branch: fc.array(tie("piece"), { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join("")),
    pattern: fc.array(tie("branch"), { minLength: 1, maxLength: 2 }).map((branches) => branches.join("|")),
  })).pattern;
}

const characters = fc.array(fc.constantFrom("a", "a", "b", "A", "1", " ", "\n", "é", "É", "世", "👍"), {
  maxLength: 7,
});
const searches = fc.array(fc.tuple(characters, fc.nat(3), fc.boolean()), { minLength: 6, maxLength: 6 });

function expectAgreement(parse, given) {
  const versions = versionsOf(parse);
  for (const [letters, skipped, anchored] of versions ? given : []) {
    const search = [letters.join(""), letters.slice(0, skipped).join("").length, anchored];
    expect(outcome(versions[1], ...search)).toEqual(outcome(versions[0](), ...search));
  }
}

describe("V8 finds what the matcher finds", () => {
  test("in PCRE", () => {
    const source = patterns(
      ["a", "b", "é", "👍", ".", "[^a]", "[a-é]", "\\w", "\\W", "\\s", "\\d", "[^\\s\\d]"],
      ["^", "$", "\\b", "\\B", "\\z", "\\Z", "(?<=a)", "(?<!\\w)"],
      ["(", "(", "(?:", "(?=", "(?!"],
      ["*", "+", "?", "*?", "+?", "{2}", "{0}", "{1,2}", "{2,}"],
    );
    const flag = fc.boolean();
    const options = fc.record({ ignoreCase: flag, multiline: flag, dotAll: flag, unicodeClasses: flag });
    fc.assert(
      fc.property(source, options, searches, (text, chosen, given) =>
        expectAgreement(() => parsePcre(text, chosen), given),
      ),
      { seed: 1, numRuns: 300 },
    );
  });

  test("in traditional patterns", () => {
    const source = patterns(
      ["a", "b", "世", ".", "[^a]", "[a-z ]"],
      ["^", "$", "\\<", "\\>", "\\B"],
      ["("],
      ["*", "+", "?"],
    );
    fc.assert(
      fc.property(source, searches, (text, given) =>
        expectAgreement(() => parseTraditional(text, syntax, false), given),
      ),
      { seed: 1, numRuns: 200 },
    );
  });

  const names = "alnum alpha ascii blank cntrl digit graph lower print punct space upper word xdigit".split(" ");
  const classes = [...names.map((name) => `[[:${name}:]]`), "\\v", "\\h", "\\P{Han}", "(?i)k", "(?i)[^S-Z]", "(*F)"];
  const samples = [...Array(256).keys(), 0x17f, 0x2028, 0x212a, 0x4e16, 0x1f44d].map((code) =>
    String.fromCodePoint(code),
  );
  test.each(classes)("for the class %s", (source) => {
    for (const unicodeClasses of [false, true]) {
      const [fresh, used] = versionsOf(() => parsePcre(source, { unicodeClasses }));
      expect(samples.filter((text) => used.test(text))).toEqual(samples.filter((text) => fresh().test(text)));
    }
  });
});

describe("a search that may take long stays with the matcher, which can be stopped", () => {
  test.each([
    ["(a|aa)+b", 60],
    ["(a+)+b", 60],
    ["(?:a*c?a)*b", 60],
    ["a*a*a*a*a*b", 500],
    ["(?=a*a*a*a*b)", 500],
    ["a*a+(?=a*c)b", 1000],
    [".a*b", 100_000],
  ])("%s", (source, length) => {
    let charges = 0;
    const charge = () => {
      if (++charges > 100) throw new Error("stopped");
    };
    const pattern = Pattern.compile(() => parsePcre(source, {}), { ...unlimited, charge });
    pattern.prepareFor(Number.POSITIVE_INFINITY);
    const exec = jest.spyOn(RegExp.prototype, "exec");
    expect(() => pattern.test("a".repeat(length))).toThrow("stopped");
    expect(exec.mock.calls.filter(([text]) => text.length === length)).toEqual([]);
    exec.mockRestore();
  });
});

test("a pattern that is used often goes to V8", () => {
  const pattern = Pattern.compile(() => parsePcre("(\\w+) the (\\w+)", { unicodeClasses: true }), unlimited);
  const subject = "open the door";
  for (let count = 0; count < 2000; count++) pattern.test(subject);
  const exec = jest.spyOn(RegExp.prototype, "exec");
  const groups = pattern.find(subject).groups();
  const searches = exec.mock.calls.filter(([text]) => text === subject);
  exec.mockRestore();
  expect([groups, searches.length]).toEqual([[subject, "open", "door"], 1]);
});
