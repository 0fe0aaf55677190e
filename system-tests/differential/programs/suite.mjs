// Random well-typed programs, which try the operators and the statements.
import { masterOf } from "../mudlib.mjs";
import { generateProgram } from "./program.mjs";

const notes = (dialect) => `
int sees_undefined;

mixed hide(mixed value) { return value; }

// Converting a float beyond the ints is undefined in C, so no two machines need agree on it.
float tame(float value) { return value > -1000000.0 && value < 1000000.0 ? value : 0.5; }

// FluffOS's set operations on arrays overflow when they compare large ints.
int *small(int *values) { return map(values, (: $1 % 1000 | 0 :)); }

string render(mixed value) {
  if (intp(value)) return ${dialect === "fluffos" ? 'sees_undefined && undefinedp(value) ? "undefined" : ' : ""}"" + value;
  if (floatp(value)) return sprintf("%.9f", value);
  if (stringp(value)) return "'" + value + "'";
  if (pointerp(value)) return "({" + implode(map(value, (: render($1) :)), ",") + "})";
  string *entries = ({});
  foreach (mixed key, mixed entry in value) entries += ({ render(key) + ":" + render(entry) });
  return "([" + implode(sort_array(entries, ${dialect === "ldmud" ? "#'>" : "1"}), ",") + "])";
}

void note(int line, mixed value) { master()->print(line + " " + render(value)); }
`;

/** @returns {import("../comparison.mjs").Suite} */
export function programSuite(dialect) {
  return {
    noun: "program",
    batch: 500,
    sharedFiles: { "master.c": masterOf(dialect), "notes.c": notes(dialect) },
    caseOf(number) {
      const source = generateProgram(number, dialect);
      const lines = source.split("\n");
      // A note starts with the number of the line that made it.
      const explain = (note) => lines[Number.parseInt(note, 10) - 1];
      return { source, explain };
    },
  };
}
