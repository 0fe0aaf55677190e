import type { Condition, EfunAttributes, EfunDeclaration, SpecType, SpecTypeName } from "@lpcc/dialects/specs";
import peggy from "peggy";
import { locatingErrors, type Place, type TextFile } from "./source.ts";

export type Directive =
  { readonly kind: "if" | "elif"; readonly test: Condition } | { readonly kind: "else" | "endif" };

export type Operator = "|" | "&" | "<<" | ">>" | "+" | "-" | "*";

export type Expression =
  | { readonly value: number | string }
  | { readonly name: string }
  | { readonly operator: Operator; readonly left: Expression; readonly right: Expression };

export type Statement =
  | { readonly kind: "documentation" | "verbatim"; readonly text: string }
  | { readonly kind: "section"; readonly title: string }
  | { readonly kind: "header"; readonly path: string }
  | { readonly kind: "constant"; readonly name: string; readonly value: Expression }
  | { readonly kind: "hook"; readonly name: string; readonly value: Expression; readonly types: SpecType[] }
  | { readonly kind: "apply"; readonly name: string }
  | { readonly kind: "keyword"; readonly name: string; readonly type: SpecTypeName }
  | { readonly kind: "alias"; readonly name: string; readonly attributes: EfunAttributes & { aliasOf: string } }
  | { readonly kind: "efun"; readonly declaration: EfunDeclaration };

export type Entry = (Directive | Statement) & { readonly line: number };

export interface ParsedSpec {
  readonly path: string;
  readonly entries: readonly Entry[];
}

/** Reads the spec language, whose own grammar is grammar/spec.peggy. */
export class SpecReader {
  private readonly parser: peggy.Parser;

  constructor(grammar: TextFile) {
    this.parser = locatingErrors({ path: grammar.path, line: 1 }, () =>
      peggy.generate(grammar.text, { allowedStartRules: ["Spec", "TemplateDirective"] }),
    );
  }

  readSpec({ path, text }: TextFile): ParsedSpec {
    return { path, entries: locatingErrors({ path, line: 1 }, () => this.parser.parse(text)) };
  }

  readTemplateDirective(line: string, place: Place): Directive {
    return locatingErrors(place, () => this.parser.parse(line, { startRule: "TemplateDirective" }));
  }
}
