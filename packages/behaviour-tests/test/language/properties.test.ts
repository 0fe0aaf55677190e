import { formatExponent, formatFixed, formatGeneral, Mapping } from "@lpcc/runtime";
import { boot, callLpc, DIALECTS } from "@lpcc/test-worlds";
import fc from "fast-check";

const SEEDED = { seed: 245, numRuns: 300 };
const narrow = (value) => (value >= -(2n ** 53n) + 1n && value < 2n ** 53n ? Number(value) : value);

const REFERENCE = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<": (a, b) => BigInt(a < b),
  "==": (a, b) => BigInt(a === b),
};

const int64 = fc
  .tuple(fc.constantFrom(0n, 2n ** 31n, 2n ** 32n, 2n ** 53n, 2n ** 62n, 94906267n), fc.bigInt(-3n, 3n), fc.boolean())
  .map(([edge, offset, negative]) => (negative ? -edge - offset : edge + offset));

test.each(DIALECTS)("%s: int operators agree with exact 64-bit arithmetic", (dialect) => {
  const operators = Object.keys(REFERENCE);
  const source = operators
    .map((operator, index) => `int f${index}(int a, int b) { return a ${operator} b; }`)
    .join("\n");
  const world = boot({ dialect, files: { "test.c": source } });
  fc.assert(
    fc.property(fc.nat(operators.length - 1), int64, int64, (index, a, b) => {
      fc.pre(b !== 0n);
      const exact = REFERENCE[operators[index]](a, b);
      const run = () => callLpc(world, "/test", `f${index}`, narrow(a), narrow(b));
      if (dialect === "ldmud" && BigInt.asIntN(64, exact) !== exact) expect(run).toThrow(/Numeric overflow/);
      else expect(run()).toBe(narrow(BigInt.asIntN(64, exact)));
    }),
    { ...SEEDED, numRuns: 1000 },
  );
});

test("mappings that are copied, changed and compacted behave as separate Maps", () => {
  const key = fc.oneof(fc.nat(40), fc.nat(40).map(String));
  const step = fc.tuple(fc.constantFrom("set", "set", "append", "delete", "delete", "copy"), fc.nat(3), key, fc.nat());
  fc.assert(
    fc.property(fc.array(step, { maxLength: 400, size: "max" }), (steps) => {
      const pairs = Array.from({ length: 4 }, () => ({ mapping: new Mapping(), model: new Map() }));
      for (const [action, which, name, value] of steps) {
        const { mapping, model } = pairs[which];
        if (action === "copy") pairs[value % 4] = { mapping: mapping.copy(), model: new Map(model) };
        else if (action === "delete") expect(mapping.delete(name)).toBe(model.delete(name));
        else {
          mapping[action](name, value);
          model.set(name, value);
        }
      }
      for (const { mapping, model } of pairs) {
        const values = mapping.values();
        expect(new Map(mapping.keys().map((name, index) => [name, values[index]]))).toEqual(model);
        expect(mapping.size).toBe(model.size);
      }
    }),
    { ...SEEDED, numRuns: 60 },
  );
});

test.each([
  [formatFixed(0.125, 2), "0.12"],
  [formatFixed(0.375, 2), "0.38"],
  [formatFixed(2.5, 0), "2"],
  [formatFixed(-0, 1), "-0.0"],
  [formatGeneral(123456.5), "123456"],
  [formatGeneral(999999.5), "1e+06"],
  [formatGeneral(0.00001), "1e-05"],
])("floats print as C prints them: %s", (printed, expected) => {
  expect(printed).toBe(expected);
});

test("%g has the digits that %e has", () => {
  const decimal = fc
    .tuple(fc.integer({ min: -2e7, max: 2e7 }), fc.nat(10))
    .map(([whole, places]) => whole / 10 ** places);
  const value = fc.oneof(decimal, fc.double({ min: -1e10, max: 1e10, noNaN: true }));
  fc.assert(
    fc.property(value, fc.integer({ min: 1, max: 12 }), (number, digits) => {
      expect(Number(formatGeneral(number, digits))).toBe(Number(formatExponent(number, digits - 1)));
    }),
    { ...SEEDED, numRuns: 3000 },
  );
});
