// Random function bodies over the locals a, b and c, which pass values to see(). They need not be well typed, and may fail.
import fc from "fast-check";

const INTS = ["0", "1", "2", "7", "-3", "31", "2147483647", "-2147483648", "9007199254740991", "4611686018427387904"];
const FLOATS = ["0.0", "0.5", "-2.0", "1.0e308"];
const OTHERS = ['""', '"ab"', "({})", "({ 1, 2 })", "([ 1: 2 ])", "victim()", "(: 1 :)"];
const OPERATORS = ["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>"];

/** Most bodies keep to one family of values, so that they run for a while before an operator refuses its operands. */
const THEMES = [
  { values: INTS.slice(0, 6), operators: OPERATORS },
  { values: INTS, operators: OPERATORS },
  { values: FLOATS, operators: OPERATORS.slice(0, 4) },
  { values: [...FLOATS, "0", "2"], operators: OPERATORS.slice(0, 4) },
  { values: ["({})", "({ 1, 2 })", "({ a })"], operators: ["+", "+", "+", "-"] },
  { values: ['""', '"ab"', "0", "7"], operators: ["+"] },
  { values: [...INTS, ...FLOATS, ...OTHERS, ...OTHERS], operators: OPERATORS },
];

/** A template whose holes are arbitraries. */
const lpc = (texts, ...holes) => fc.tuple(...holes).map((parts) => String.raw({ raw: texts }, ...parts));
const oneOf = (...choices) => fc.constantFrom(...choices);

function bodies({ values, operators }, dialect) {
  const variable = oneOf("a", "b", "c");
  const operator = oneOf(...operators);
  const relation = oneOf("<", "<=", ">", ">=", "==", "!=");
  const typeTest = oneOf("intp", "floatp", "stringp", "pointerp", "objectp");
  const constant = oneOf(...values);
  const leaf = fc.oneof(variable, variable, lpc`(mixed)${constant}`, lpc`hide(${constant})`);

  const expression = fc.memo((depth) => {
    if (depth <= 1) return leaf;
    const inner = expression(depth - 1);
    return fc.oneof(
      leaf,
      lpc`(mixed)(${variable} ${operator} ${inner})`,
      lpc`(mixed)(${inner} ${operator} ${variable})`,
      lpc`(mixed)(${variable} ${operator} ${inner} ${operator} ${variable})`,
      fc.oneof(
        lpc`(${variable} ${fc.oneof(oneOf(""), operator)}= ${inner})`,
        lpc`(mixed)(${oneOf("++", "--", "-", "~", "!")}${variable})`,
        lpc`(${variable}${oneOf("++", "--")})`,
        lpc`(mixed)(${test(depth - 1)} ? ${inner} : ${inner})`,
        lpc`(mixed)(${variable} ${oneOf("&&", "||")} ${inner})`,
        lpc`(mixed)(${variable}[${inner}${oneOf("", "..")}])`,
        lpc`(mixed)sizeof(${variable})`,
      ),
    );
  });

  const test = fc.memo((depth) => {
    const simple = fc.oneof(
      variable,
      lpc`${variable} ${relation} ${expression(depth)}`,
      lpc`${expression(depth)} ${relation} ${variable}`,
      lpc`${typeTest}(${variable})`,
    );
    if (depth <= 1) return simple;
    return fc.oneof(simple, lpc`${oneOf("", "!")}(${test(depth - 1)} ${oneOf("&&", "||")} ${test(depth - 1)})`);
  });

  const simpleStatement = fc.oneof(
    lpc`${variable} = ${expression(3)};`,
    lpc`${variable} ${operator}= ${expression(2)};`,
    lpc`see(#, ${expression(3)});`,
    lpc`see(#, ${variable});`,
    fc.oneof(
      lpc`${variable}${oneOf("++", "--")};`,
      lpc`${variable} += ({ ${leaf} });`,
      lpc`${variable}[${expression(2)}] = ${expression(2)};`,
      lpc`${variable}[${oneOf("0..0", "1..0", "1..")}] = ${leaf};`,
      lpc`sscanf(hide("5 x"), ${oneOf('"%d"', '"y%d"')}, ${variable});`,
      lpc`if (objectp(${variable})) destruct(${variable});`,
      oneOf(`change(${dialect === "ldmud" ? "&" : "ref "}c);`, "fail();", "if (!more()) return 0;"),
    ),
  );

  const block = (depth, jumps) =>
    fc.array(statement(depth, jumps), { minLength: 1, maxLength: 3 }).map((all) => all.join(" "));
  const statement = (depth, jumps) => {
    const simple = jumps
      ? fc.oneof(simpleStatement, simpleStatement, lpc`if (${test(1)}) ${oneOf(...jumps)};`)
      : simpleStatement;
    if (depth === 0) return simple;
    const [body, loopBody] = [block(depth - 1, jumps), block(depth - 1, ["break", "continue"])];
    return fc.oneof(
      simple,
      lpc`catch(${variable} = ${expression(3)}, see(#, ${expression(3)}), ${variable} = ${expression(2)});`,
      lpc`if (${test(2)}) { ${body} } else { ${body} }`,
      fc.oneof(
        lpc`while (more() && ${test(1)}) { ${loopBody} }`,
        lpc`do { ${loopBody} } while (more() && ${test(1)});`,
        lpc`for (c = ${leaf}; more() && c ${relation} ${leaf}; c${oneOf("++", "--")}) { ${loopBody} }`,
        lpc`foreach (${variable} in ${oneOf('"xy"', "({ 1, 0.5 })", dialect === "ldmud" ? "1 .. 3" : "({})")}) { ${loopBody} }`,
        lpc`switch (${leaf}) { case 0: ${body} case 1..7: ${body} break; ${oneOf("default", "case 31")}: ${body} }`,
      ),
    );
  };

  const start = lpc`a = ${constant}; ${fc.oneof(oneOf(""), lpc`b = ${constant}; c = ${constant};`, lpc`b = ${leaf};`)}`;
  return lpc`${start} ${block(2)} ${block(2)} see(#, a); see(#, b); see(#, c);`;
}

/** Each call is `see(n, value)`, where `n` counts the calls in the order of the text. */
export function randomBodies(dialect) {
  return fc.oneof(...THEMES.map((theme) => bodies(theme, dialect))).map((body) => {
    let count = 0;
    return body.replaceAll("#", () => count++);
  });
}

/** The functions that the bodies call. `more()` ends every loop, and `hide()` gives a value that nothing is known of. */
export function prelude(dialect) {
  return `mixed *seen = ({}); int passes;
mixed see(int place, mixed value) { seen += ({ ({ place, value }) }); return value; }
mixed hide(mixed value) { return value; }
mixed victim() { return clone_object("/victim"); }
int more() { return ++passes < 12; }
void fail() { if (passes) throw("failed"); }
void change(mixed ${dialect === "ldmud" ? "" : "ref "}value) { value = "changed"; }
void refer(mixed ${dialect === "ldmud" ? "" : "ref "}value) {}
mixed *record(string name) { seen = ({}); passes = 0; see(-1, catch(call_other(this_object(), name))); return seen; }`;
}
