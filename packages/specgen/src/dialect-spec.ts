import type { Condition, DialectName, DriverHook, HeaderLine, SpecTypeName } from "@lpcc/dialects/specs";
import { Conditionals, canCoincide } from "./conditionals.ts";
import { Constants, type ConstantValue } from "./constants.ts";
import { type Context, EfunCatalogue } from "./efun-catalogue.ts";
import type { Directive, Entry, ParsedSpec, Statement } from "./entries.ts";
import { formatPlace, type Place, SpecError } from "./source.ts";

function isDirective(entry: Entry): entry is Directive & Entry {
  return ["if", "elif", "else", "endif"].includes(entry.kind);
}

function defineLine(name: string, value: ConstantValue): string {
  return `#define ${name} ${typeof value === "number" && value < 0 ? `(${value})` : JSON.stringify(value)}`;
}

/** Everything that the specs say about one dialect. */
export class DialectSpec {
  readonly efuns: EfunCatalogue;
  readonly constants = new Constants();
  readonly headers = new Map<string, HeaderLine[]>();
  readonly hooks: DriverHook[] = [];
  readonly applies: (Context & { readonly name: string })[] = [];
  readonly typeKeywords = new Map<string, SpecTypeName>();
  private currentHeader: HeaderLine[] | undefined;

  constructor(
    readonly dialect: DialectName,
    specs: readonly ParsedSpec[],
  ) {
    this.efuns = new EfunCatalogue(dialect);
    for (const spec of specs) this.readFile(spec);
    this.efuns.resolveAliases();
  }

  private readFile({ path, entries }: ParsedSpec): void {
    const conditionals = new Conditionals(this.dialect);
    let section = "Other";
    let documentation: string[] = [];
    this.currentHeader = undefined;
    for (const entry of entries) {
      const place = { path, line: entry.line };
      const when = conditionals.current;
      if (isDirective(entry)) conditionals.follow(entry, place);
      else if (when === false) documentation = [];
      else if (entry.kind === "section") section = entry.title;
      else if (entry.kind === "documentation") documentation.push(entry.text);
      else {
        this.add(entry, { place, when, section, documentation: documentation.join(" ") });
        documentation = [];
      }
    }
    conditionals.finish();
  }

  private add(statement: Statement, context: Context): void {
    const { place, when } = context;
    switch (statement.kind) {
      case "efun":
        this.efuns.declare(statement.declaration, context);
        break;
      case "alias":
        this.efuns.declareAlias(statement.name, statement.attributes, context);
        break;
      case "apply":
        this.addApply(statement.name, context);
        break;
      case "keyword":
        if (this.typeKeywords.has(statement.name))
          throw new SpecError(place, `${statement.name} is a keyword already.`);
        this.typeKeywords.set(statement.name, statement.type);
        break;
      case "header":
        if (this.headers.has(statement.path)) throw new SpecError(place, `${statement.path} is already declared.`);
        this.currentHeader = [];
        this.headers.set(statement.path, this.currentHeader);
        break;
      case "verbatim":
        this.addHeaderLine(statement.text, when, place);
        break;
      case "constant":
      case "hook": {
        const value = this.constants.define(statement.name, statement.value, place);
        this.addHeaderLine(defineLine(statement.name, value), when, place);
        if (statement.kind === "hook") this.addHook({ ...statement, number: Number(value) }, place);
      }
    }
  }

  private addApply(name: string, context: Context): void {
    // The master and ordinary objects may each have an apply of one name, in their own sections.
    const clash = this.applies.find(
      (other) => other.name === name && other.section === context.section && canCoincide(other.when, context.when),
    );
    if (clash) throw new SpecError(context.place, `${name} is already declared at ${formatPlace(clash.place)}.`);
    this.applies.push({ ...context, name });
  }

  private addHook({ name, number, types }: DriverHook, place: Place): void {
    const clash = this.hooks.find((other) => other.number === number);
    if (clash) throw new SpecError(place, `${name} has the same number as ${clash.name}.`);
    this.hooks.push({ name, number, types });
  }

  private addHeaderLine(text: string, when: Condition, place: Place): void {
    if (!this.currentHeader) throw new SpecError(place, 'This needs a line `header "name.h";` above it.');
    this.currentHeader.push(when === true ? { text } : { text, when });
  }
}
