import { Mapping } from "@lpcc/runtime";
import { boot, callLpc } from "@lpcc/test-worlds";
import fc from "fast-check";

const SEEDED = { seed: 245, numRuns: 200 };

test("int keys at even steps are found like any others, also once the series is broken", () => {
  const edge = fc.oneof(fc.integer({ min: -9, max: 9 }), fc.constantFrom(2 ** 31 - 3, -(2 ** 31), 2 ** 32));
  const others = fc.array(fc.oneof(edge, fc.constant("a"), fc.constant([1])), { maxLength: 3 });
  fc.assert(
    fc.property(edge, edge, fc.nat(9), others, fc.array(edge), (first, step, count, later, absent) => {
      const [mapping, expected] = [new Mapping(), new Map()];
      const keys = [...Array.from({ length: count }, (_, index) => first + index * step), ...later];
      keys.forEach((key, index) => {
        mapping.set(key, index);
        expected.set(key, index);
        for (const asked of [...keys, ...absent]) expect(mapping.get(asked)).toBe(expected.get(asked));
      });
    }),
    SEEDED,
  );
});

test("FluffOS changes the case of no Latin-1 letter", () => {
  const source = "string *both(string s) { return ({ lower_case(s), upper_case(s) }); }";
  const world = boot({ dialect: "fluffos", files: { "test.c": source } });
  for (let code = 0x80; code < 0x100; code++) {
    const letter = String.fromCharCode(code);
    expect(callLpc(world, "/test", "both", `aB${letter}`)).toEqual([`ab${letter}`, `AB${letter}`]);
  }
});

test("FluffOS reads some lines of a file, however long they are", () => {
  const source = `mixed read(string text, int first, int count) {
    write_file("/lines", text, 1);
    return read_file("/lines", first, count);
  }`;
  const world = boot({ dialect: "fluffos", files: { "test.c": source } });
  const line = fc.nat(120).map((length) => `${"é".repeat(length)}\n`);
  fc.assert(
    fc.property(fc.array(line, { minLength: 1 }), fc.nat(), fc.nat(3), (lines, place, more) => {
      const first = place % lines.length;
      const expected = lines.slice(first, first + more + 1).join("");
      expect(callLpc(world, "/test", "read", lines.join(""), first + 1, more + 1)).toBe(expected);
    }),
    SEEDED,
  );
});
