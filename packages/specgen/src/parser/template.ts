import { Conditionals, namesIn } from "../conditionals.ts";
import type { DialectSpec } from "../dialect-spec.ts";
import type { SpecReader } from "../entries.ts";
import { SpecError, type TextFile } from "../source.ts";

export interface Grammar extends TextFile {
  /** Each start rule, with the TypeScript type of its result. Empty means the first rule. */
  readonly startRules: ReadonlyMap<string, string>;
  /** The TypeScript type of what the actions read from `options`. */
  readonly optionsType: string;
}

const CONDITIONAL = /^\s*%(if|ifdef|ifndef|elif|else|endif)\b/;
const START_RULE = /^\s*%start\s+(\w+)\s*(?::\s*(.+?))?\s*$/;
const OPTIONS_TYPE = /^\s*%options\s+(.+?)\s*$/;
const TABLE = /%(typemap|hookmap)\b/g;
const OTHER_DIRECTIVE = /^\s*(%[a-z]+)/;

function tableOf(name: string, spec: DialectSpec): string {
  const rows = name === "typemap" ? [...spec.typeKeywords] : spec.hooks.map((hook) => [hook.name, hook.number]);
  return `new Map(${JSON.stringify(rows)})`;
}

/** One dialect's grammar. Every line keeps its number, so Peggy's errors point into the template. */
export function expandTemplate(template: TextFile, spec: DialectSpec, reader: SpecReader): Grammar {
  const conditionals = new Conditionals(spec.dialect);
  const startRules = new Map<string, string>();
  let optionsType = "Record<string, unknown>";

  function expandLine(line: string, index: number): string {
    const place = { path: template.path, line: index + 1 };
    if (CONDITIONAL.test(line)) {
      conditionals.follow(reader.readTemplateDirective(line, place), place);
      const [option] = namesIn(conditionals.current);
      if (option) throw new SpecError(place, `There is one parser per dialect, so test ${option} in a predicate.`);
      return "";
    }
    if (!conditionals.current) return "";
    const start = START_RULE.exec(line);
    if (start) startRules.set(start[1], start[2] ?? "unknown");
    const options = OPTIONS_TYPE.exec(line);
    if (options) optionsType = options[1];
    if (start || options) return "";

    const filled = line.replace(TABLE, (_, name: string) => tableOf(name, spec));
    const unknown = OTHER_DIRECTIVE.exec(filled);
    if (unknown) throw new SpecError(place, `${unknown[1]} is not a directive.`);
    return filled;
  }

  const text = template.text.split(/\r?\n/).map(expandLine).join("\n");
  conditionals.finish();
  return { path: template.path, text, startRules, optionsType };
}
