import { formatArguments } from "./formats.mjs";
import { COMPARED_PART, LEAST_ARGUMENTS, SHOWS_ORDER } from "./hints.mjs";
import { Values } from "./values.mjs";

/**
 * Chooses the arguments of one call of an efun. Each is `{ value, isReference, type }`: the value is LPC, and the type
 * is the declared one that it was drawn from, if no hint gave it.
 */
export function chooseArguments(random, dialect, efun, hints = []) {
  const values = new Values(random, dialect, dialect === "ldmud" && SHOWS_ORDER.has(efun.name) ? 1 : 3);
  if (/^s?printf$/.test(efun.name)) return formatArguments(random, values, dialect);
  if (efun.name === "m_contains") {
    const targets = random.list(0, 2, () => ({ value: values.int(), isReference: true }));
    return [...targets, { value: values.mapping(2) }, { value: random.pick(['"a"', "1"]) }];
  }

  const { parameters, rest } = random.pick(efun.overloads);
  const required = parameters.findLastIndex((parameter) => !parameter.optional) + 1;
  const least = Math.max(required, LEAST_ARGUMENTS[efun.name] ?? 0);
  return random.list(least, parameters.length + (rest ? 2 : 0), (position) => {
    const type = random.pick(parameters[position]?.types ?? rest);
    const hint = hints[position];
    const isReference = type.reference === "explicit";
    const fits = hint && (!hint.type || (hint.type === type.name && type.dimensions === 0));
    if (fits && (hint.always || random.chance(0.85))) {
      const value = Array.isArray(hint.choices) ? random.pick(hint.choices) : hint.choices(random);
      return { value, isReference };
    }
    // An unset variable is the wrong value that efuns get most often.
    return { value: !hint?.always && random.chance(0.03) ? "0" : values.of(type), isReference, type: type.name };
  });
}

/**
 * The source of a program that makes the call. Most pass variables of unknown type, and note them afterwards.
 * The others pass the values as they are, so that the compiler checks the call and may translate it specially.
 */
export function writeCall(random, efun, args) {
  const returnsNothing = efun.overloads[0].returns[0].name === "void";
  const isDirect = random.chance(0.25) && !args.some(({ isReference }) => isReference);
  const variables = isDirect ? [] : args.map((_, position) => `a${position}`);
  // These two assign to their arguments without being asked.
  const mark = ["sscanf", "parse_command"].includes(efun.name) ? "" : "&";
  const passed = args.map(({ value, isReference }, at) => (isDirect ? value : `${isReference ? mark : ""}a${at}`));
  const usesFiles = args.some(({ value }) => value.includes("data/"));
  return `inherit "/probe";
int uses_files() { return ${Number(usesFiles)}; }
mixed attempt() {
  mixed result;
${variables.map((variable, position) => `  mixed ${variable} = ${args[position].value};\n`).join("")}\
  if (catch(${returnsNothing ? "" : "result = "}${efun.name}(${passed.join(", ")}))) return "error";
  return ({ ${[COMPARED_PART.get(efun.name) ?? "result", ...variables].join(", ")} });
}
`;
}
