import { Kind } from "@lpcc/compiler/analysis";
import { Float, isDead, kindOf } from "@lpcc/runtime";
import { boot, DIALECTS, toPlain } from "@lpcc/test-worlds";
import { guardedCall } from "@lpcc/world";
import fc from "fast-check";
import { callsOf, compileSource, nodesOf } from "../../../compiler/test/compile-source.ts";
import { prelude, randomBodies } from "./random-bodies.ts";

const SEEDED = { seed: 245, numRuns: 100 };

function allows({ kinds, min, max, constant }, value) {
  const kind = value === null ? Kind.undefined : isDead(value) ? Kind.dead : (Kind[kindOf(value)] ?? Kind.other);
  if (kind === Kind.int) return value >= min && value <= max;
  const content = value instanceof Float ? value.value : value;
  return (
    (kinds & kind) !== 0 && (constant === undefined || !(kind & (Kind.string | Kind.float)) || content === constant)
  );
}

// `followed` and `aliased` have the same body. The second refers to its locals first, so that nothing is proven of them
// and all guards stay. Both must see the same values, and those must fit the facts of the first.
describe.each(DIALECTS)("%s", (dialect) => {
  const aliases = ["a", "b", "c"].map((name) => `refer(${dialect === "ldmud" ? "&" : "ref "}${name});`).join(" ");

  test("the facts hold in real runs, and code that relies on them does what guarded code does", () => {
    let observations = 0;
    fc.assert(
      fc.property(randomBodies(dialect), (body) => {
        const declarations = "mixed a, b, c;";
        const followed = `${prelude(dialect)}\nmixed followed() { ${declarations} ${body} return 0; }`;
        const source = `${followed}\nmixed aliased() { ${declarations} ${aliases} ${body} return 0; }`;
        const { driver } = boot({ dialect, files: { "test.c": source, "victim.c": "" } });
        const { world } = driver;
        const run = (name) =>
          guardedCall(world, () => world.calls.apply(driver.loadObject("/test"), "record", [name])).value;
        const seen = run("followed");

        const { checked, facts } = compileSource(followed, dialect);
        const calls = new Map(callsOf(checked, "see").map((call) => [call.arguments[0].value, call]));
        const statements = new Map(nodesOf(checked).map((node) => [node.expression, node]));
        for (const [place, value] of seen.slice(0, -1)) {
          const call = calls.get(place);
          const [, argument] = call.arguments;
          const fact = facts.valueOf(argument);
          expect({ place, value, fact, isAllowed: allows(fact, value) }).toMatchObject({ isAllowed: true });
          if (statements.has(call)) expect(facts.isReached(statements.get(call))).toBe(true);
          if (argument.kind === "local" && facts.isAssigned(argument) === false) expect(value).toBe(world.unset);
          observations++;
        }
        const comparable = (values) =>
          JSON.stringify(shallow(values, 5), (_, each) => (typeof each === "bigint" ? `${each}` : each)).replace(
            /#\d+/g,
            "",
          );
        expect(comparable(seen)).toBe(comparable(run("aliased")));
      }),
      SEEDED,
    );
    expect(observations).toBeGreaterThan(SEEDED.numRuns * 2);
  });
});

/** An array may hold itself, so only its outer levels are compared. */
function shallow(value, depth) {
  if (Array.isArray(value)) return depth === 0 ? "..." : value.map((item) => shallow(item, depth - 1));
  if (value instanceof Float) return `float ${Object.is(value.value, -0) ? "-0" : value.value}`;
  return value === null ? "undefined" : kindOf(value) === "mapping" ? `${value.size} keys` : toPlain(value);
}
