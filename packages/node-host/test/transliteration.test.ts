import { createEncoding } from "@lpcc/codecs";
import { nodePlatform } from "@lpcc/node-host";
import { charsets } from "../src/codecs/encodings.ts";

const { env } = process;
afterEach(() => {
  process.env = env;
});

test.each([
  [{ LANG: "de_DE.UTF-8" }, "schön, Tür, Bär", "schoen, Tuer, Baer"],
  [{ LANG: "de_DE.UTF-8", LC_ALL: "en_US.UTF-8" }, "schön", "schon"],
  [{ LC_CTYPE: "da_DK" }, "smørrebrød på", "smoerrebroed paa"],
  [{}, "1½ ─│┼ ≤ 中", "1 1/2  -|+ <= ?"],
])("with %j, ASCII//TRANSLIT spells %s as glibc does", (locale, text, expected) => {
  process.env = locale;
  expect(Buffer.from(createEncoding("ASCII//TRANSLIT", charsets).encode(text)).toString()).toBe(expected);
});

test("BIG5 has the dark shade that the C library gives it", () => {
  expect(nodePlatform.codecs.encoding("BIG5").decode(Uint8Array.of(0xf9, 0xfe))).toBe("▓");
});
