import { formatType, type LpcType, MIXED_ARRAY, overlaps, unionOf } from "@lpcc/dialects/types";
import type { Argument, Expression } from "../../checked/index.ts";
import type { Warning } from "../facts.ts";

const NUMBER = unionOf("int", "float");
const PRINT_DIRECTIVE = /%((?:'(?:\\.|[^'\\])*'|[^a-zA-Z%^'])*)([a-zA-Z%^])?/gs;
const SCAN_DIRECTIVE = /%([-+!*~.\d]*)([a-zA-Z%(])/g;

/** What each conversion takes on both drivers. Those that take anything are left out. */
const PRINTED: Readonly<Record<string, LpcType>> = {
  s: unionOf("string", "bytes"),
  ...Object.fromEntries([..."dicoxXbB"].map((letter) => [letter, "int"])),
  ...Object.fromEntries([..."feEgGF"].map((letter) => [letter, NUMBER])),
};

const wrongCount = (message: string): Warning => ({ code: "format-count", message });
/** This rests on declarations, which are often wrong in code that works. */
const wrongType = (message: string): Warning => ({ code: "format-type", message });

/** How the arguments of `sprintf` fail to fit its format. */
export function printFormatFault([format, ...values]: readonly Argument[]): Warning | undefined {
  if (format?.kind !== "string" || values.some(({ kind }) => kind === "spread")) return undefined;
  let position = 0;
  for (const [directive, written, letter] of format.value.matchAll(PRINT_DIRECTIVE)) {
    if (letter === "%" || letter === "^") continue;
    if (letter === undefined) return wrongCount(`The format ends in the middle of ${directive}`);
    const flags = written.replace(/'(?:\\.|[^'\\])*'/gs, "");
    position += flags.split("*").length;
    const value = values.at(position - 1);
    if (value === undefined) return wrongCount(`The format has no argument for ${directive}`);
    const expected = flags.includes("@") ? MIXED_ARRAY : PRINTED[letter];
    if (expected !== undefined && value.kind !== "spread" && !mayHold(value, expected)) {
      return wrongType(`${directive} cannot print argument ${position + 1}, which is ${formatType(value.type)}`);
    }
  }
  return position < values.length
    ? wrongCount(`The format uses ${position} of its ${values.length} arguments`)
    : undefined;
}

function mayHold({ type }: Expression, expected: LpcType): boolean {
  return type === "unknown" || overlaps(type, expected);
}

/** How the targets of `sscanf` fail to fit its format. */
export function scanFormatFault(format: Expression | undefined, targets: readonly Expression[]): Warning | undefined {
  // A regular expression in the format may hold any character.
  if (format?.kind !== "string" || format.value.includes("%(") || format.value.includes("%*(")) return undefined;
  const directives = [...format.value.matchAll(SCAN_DIRECTIVE)];
  const assigning = directives.filter(([, flags, letter]) => letter !== "%" && !/[*~]/.test(flags));
  // FluffOS puts the rest of the text into one extra target.
  if (targets.length > assigning.length + 1)
    return wrongCount(`The format fills ${assigning.length} of its ${targets.length} variables`);
  for (const [position, [directive, , letter]] of assigning.slice(0, targets.length).entries()) {
    const scanned = letter === "s" ? PRINTED.s : NUMBER;
    const target = targets[position];
    if (!mayHold(target, scanned))
      return wrongType(`${directive} is stored in a variable of type ${formatType(target.type)}`);
  }
  return undefined;
}
