import { Characters } from "@lpcc/runtime";
import { boot, callLpc, DIALECTS } from "@lpcc/test-worlds";
import { clusterEnd, codePointWidth, Ruler } from "@lpcc/text/layout";
import fc from "fast-check";

const SEEDED = { seed: 245, numRuns: 300 };
const segmenter = new Intl.Segmenter();
const SPLITTERS = {
  "code-point": (text) => [...text],
  grapheme: (text) => Array.from(segmenter.segment(text), ({ segment }) => segment),
};

const piece = fc.oneof(
  fc.constantFrom("a", "é", "\r", "\n", "門", "한", "❤", "©", "\u00ad", "plain words ".repeat(12)),
  fc.constantFrom("\u0301", "😀", "🏽", "\u200d", "\ufe0f", "🇩", "🇪", "𠀀", "\u{16fe4}", "\ud83d", "\ude00"),
  fc.constantFrom("\u0600", "\u1100", "\u1161", "\u11a8", "क", "\u094d", "\u0e33", "\u{111c2}", "🇩".repeat(140)),
);

test.each(Object.keys(SPLITTERS))("%s: texts that take turns and grow are measured as if each were alone", (unit) => {
  const step = fc.tuple(fc.nat(2), fc.array(piece, { maxLength: 3 }), fc.nat(400), fc.nat(400));
  fc.assert(
    fc.property(fc.array(step, { maxLength: 20, size: "max" }), (steps) => {
      const characters = new Characters(unit);
      const texts = ["", "", ""];
      for (const [which, added, first, second] of steps) {
        const [head, tail] = [texts[which], added.map((part) => characters.admit(part)).join("")];
        const text = head + tail;
        texts[which] = text;
        if (first % 4 > 0) characters.noteJoined(text, head, tail);
        const expected = SPLITTERS[unit](text);
        const [start, end] = [first, second].map((index) => index % (expected.length + 2));
        expect(characters.length(text)).toBe(expected.length);
        expect(characters.isPlain(text)).toBe(expected.length === text.length);
        expect(characters.slice(text, start, end)).toBe(expected.slice(start, end).join(""));
        expect(characters.split(text).join("|")).toBe(expected.join("|"));
        if (start >= expected.length) continue;
        expect(characters.unitAt(text, text.length - 1 - start)).toBe(text.charCodeAt(text.length - 1 - start));
        expect(characters.toIndex(text, expected.slice(0, start + 1).join("").length - 1)).toBe(start);
      }
    }),
    { ...SEEDED, numRuns: 100 },
  );
});

test("no character that is taken for plain joins a neighbour", () => {
  const plain = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code)).filter((character) => {
    const characters = new Characters("grapheme");
    characters.admit(character);
    return characters.allPlain && !/\p{Surrogate}/u.test(character);
  });
  expect(plain.length).toBeGreaterThan(60_000);
  for (let start = 0; start < plain.length; start += 100) {
    const sample = plain.slice(start, start + 100).join("");
    expect(SPLITTERS.grapheme(sample).length).toBe(sample.length);
  }
});

test.each([
  ["門門", 1, 2],
  ["門\u0301門", 2, 2],
  ["한\u0e33", 2, 2],
  ["\u1100\u1161\u11a8a", 3, 2],
  ["❤\u200d❤", 3, 1],
  ["\u0301a", 1, 0],
  ["\r\n", 2, 0],
])("%j has the same first grapheme and width each time that it is asked", (sample, end, width) => {
  for (let time = 0; time < 2; time++) {
    expect([clusterEnd(sample, 0), codePointWidth(sample.codePointAt(0))]).toEqual([end, width]);
  }
});

test.each(DIALECTS)("%s: a text changes case as each of its characters does", (dialect) => {
  const source = "string *cases(string text) { return ({ lower_case(text), upper_case(text) }); }";
  const world = boot({ dialect, files: { "test.c": source } });
  const changeOne = (method) => (character) => {
    // JavaScript makes "İ" small with an extra dot, and C without.
    const changed = character[method]().replace("i\u0307", "i");
    const hasCase = dialect === "ldmud" ? changed.length === character.length : /[a-z]/i.test(character);
    return hasCase ? changed : character;
  };
  fc.assert(
    fc.property(fc.array(fc.constantFrom(..."aAzZ@[`{ äÄßÿµİıΣσςŉ門𐐀𐐨")), (letters) => {
      const expected = ["toLowerCase", "toUpperCase"].map((method) => letters.map(changeOne(method)).join(""));
      expect(callLpc(world, "/test", "cases", letters.join(""))).toEqual(expected);
    }),
    SEEDED,
  );
});

test.each(DIALECTS)("%s: implode joins only the strings, however many there are", (dialect) => {
  const source = "string joined(mixed *items, string separator) { return implode(items, separator); }";
  const world = boot({ dialect, files: { "test.c": source } });
  const word = fc.string({ maxLength: 3 });
  const list = (item) => fc.array(item, { maxLength: 2000, size: "max" });
  fc.assert(
    fc.property(fc.oneof(list(word), list(fc.oneof(word, fc.nat()))), word, (items, separator) => {
      const strings = items.filter((item) => typeof item === "string");
      expect(callLpc(world, "/test", "joined", items, separator)).toBe(strings.join(separator));
    }),
    { ...SEEDED, numRuns: 20 },
  );
});

test.each(DIALECTS)("%s: a short string is saved as a long one is", (dialect) => {
  const source = `string saved(string text) { return ${dialect === "ldmud" ? "save_value" : "save_variable"}(text); }`;
  const world = boot({ dialect, files: { "test.c": source } });
  const filler = "~".repeat(1001);
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'a"\\\n\r\x7f\x80é\u07ff\u0800門\uffff😀') }), (text) => {
      const long = callLpc(world, "/test", "saved", text + filler);
      expect(callLpc(world, "/test", "saved", text)).toBe(long.replace(filler, ""));
    }),
    SEEDED,
  );
});

test("a text is as wide as its graphemes, though common ones are passed in runs", () => {
  class GraphemeRuler extends Ruler {
    unitEnd = clusterEnd;
    unitWidth = (text, start) => codePointWidth(text.codePointAt(start));
  }
  const ruler = new GraphemeRuler();
  const edge = fc.constantFrom(..."\x1f ~\x7f\x9f\xa0\u02ff\u0300\u4dff\u4e00\u9fff\ua000\uff00\uff01\uff60\uff61");
  const run = fc.tuple(edge, fc.nat(20)).map(([character, count]) => character.repeat(count));
  fc.assert(
    fc.property(fc.array(fc.oneof(piece, run)), (pieces) => {
      const text = pieces.join("");
      let width = 0;
      for (let start = 0; start < text.length; start = clusterEnd(text, start)) width += ruler.unitWidth(text, start);
      expect(ruler.width(text)).toBe(width);
    }),
    SEEDED,
  );
});
