import { hash } from "node:crypto";
import { constants, inflateRawSync } from "node:zlib";
import { browserLoading, browserPlatform } from "@lpcc/browser-host";
import { nodePlatform } from "@lpcc/node-host";
import fc from "fast-check";

const [browser, node] = [browserPlatform.codecs, nodePlatform.codecs];
const bytes = fc.uint8Array({ maxLength: 300, size: "max" });
const holds = (property) => fc.assert(property, { seed: 19, numRuns: 20 });
const listed = (data) => data && [...data];

test.each(
  "md5 ripemd160 sha1 sha224 sha256 sha384 sha512 sha3-224 sha3-256 sha3-384 sha3-512 blake2b512 blake2s256".split(" "),
)("%s gives what it gives on Node", (name) => {
  const results = ({ hashes }, data, key) => [
    hashes.hexDigest(name, data),
    hashes.hexDigest(name, "é😀"),
    listed(hashes.hmac(name, key, data)),
  ];
  holds(
    fc.property(
      bytes,
      bytes,
      (data, key) => void expect(results(browser, data, key)).toEqual(results(node, data, key)),
    ),
  );
});

test.each(["ab", "$1$salt$", "$apr1$ab$", "$5$rounds=1000$salt", "$6$rounds=1000$salt", "$9$"])(
  "a password that was hashed on Node with %s is recognised",
  (setting) => {
    const password = new TextEncoder().encode("sésame, and more than sixteen bytes");
    expect(browser.hashes.crypt(password, setting)).toBe(node.hashes.crypt(password, setting));
  },
);

test("a source has the digest that the build gave it", () => {
  holds(fc.property(bytes, (data) => browserLoading.digest(data) === hash("sha1", data, "base64url").slice(0, 20)));
});

describe.each(["zlib", "gzip"])("%s", (format) => {
  test("each host expands what the other compressed", () => {
    holds(
      fc.property(bytes, (data) => {
        for (const [from, to] of [
          [browser, node],
          [node, browser],
        ]) {
          expect(listed(to.compression.expand(format, from.compression.compress(format, data)))).toEqual([...data]);
        }
      }),
    );
  });

  test("data that is cut short, too large, or not compressed is refused", () => {
    const packed = node.compression.compress(format, new Uint8Array(100_000));
    for (const bad of [packed.subarray(0, -5), Uint8Array.of(1, 2, 3), Uint8Array.of()]) {
      expect(browser.compression.expand(format, bad)).toBeUndefined();
    }
    expect(browser.compression.expand(format, packed, 99_999)).toBeUndefined();
    expect(browser.compression.expand(format, packed, 100_000)).toHaveLength(100_000);
  });
});

test("the start of a gzip file, and blocks that continue a stream, are read as on Node", () => {
  const text = new TextEncoder().encode(Array.from({ length: 500 }, (_, index) => index).join());
  const start = node.compression.compress("gzip", text).subarray(0, 300);
  expect(listed(browser.compression.expandGzipStart(start))).toEqual(listed(node.compression.expandGzipStart(start)));
  const blocks = browser.compression.deflateBlocks(text, text);
  expect([...inflateRawSync(blocks, { dictionary: text, finishFlush: constants.Z_SYNC_FLUSH })]).toEqual([...text]);
});

test.each([
  ["ISO-8859-1", "Grüße\u0080"],
  ["ISO-8859-15", "5 €"],
  ["CP1251", "Привет"],
  ["KOI8-R", "Привет"],
  ["GBK", "风云 a"],
  ["BIG5", "東方故事"],
  ["Shift_JIS", "こんにちは"],
  ["EUC-KR", "안녕"],
  ["UTF-16BE", "a😀"],
  ["ASCII//TRANSLIT", "ß€"],
])("%s codes text as on Node", (name, text) => {
  const coded = node.encoding(name).encode(text);
  expect(listed(browser.encoding(name).encode(text))).toEqual([...coded]);
  expect(browser.encoding(name).decode(coded)).toBe(node.encoding(name).decode(coded));
  expect(listed(browser.encoding(name).encode("😀"))).toEqual(listed(node.encoding(name).encode("😀")));
});

test("what a browser lacks is unknown, and is not made up", () => {
  expect([browser.encoding("CP437"), browser.hashes.digest("sm3", "")]).toEqual([undefined, undefined]);
});
