import { boot, callLpc } from "@lpcc/test-worlds";
import fc from "fast-check";

const game = boot({ dialect: "fluffos", files: { "test.c": "int length(string text) { return strlen(text); }" } });
const lengthOf = (text) => callLpc(game, "/test", "length", game.driver.world.text.admit(text));

test("a long text has the characters that Unicode gives it, wherever its clusters fall", () => {
  const piece = fc.constantFrom("a", "\r\n", "😀", "🏽", "\u200d", "🇩", "\u0301", "\u0301".repeat(300));
  const property = fc.property(fc.array(piece, { minLength: 200, maxLength: 400 }), (pieces) => {
    const text = pieces.join("");
    expect(lengthOf(text)).toBe([...new Intl.Segmenter().segment(text)].length);
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test("a text of 200,000 emoji can be measured", () => {
  expect(lengthOf("😀".repeat(200_000))).toBe(200_000);
});
