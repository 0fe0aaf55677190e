import { DialectSpec } from "./dialect-spec.ts";
import { emitGuards } from "./emit/guards.ts";
import { emitImplementationTypes } from "./emit/implementation-types.ts";
import { emitReference } from "./emit/reference.ts";
import { emitSignatureParser } from "./emit/signature-parser.ts";
import { emitTables } from "./emit/tables.ts";
import { SpecReader } from "./entries.ts";
import { buildParser } from "./parser/build.ts";
import { expandTemplate, type Grammar } from "./parser/template.ts";
import { DIALECTS, type TextFile } from "./source.ts";

export interface Sources {
  /** grammar/spec.peggy */
  readonly specGrammar: TextFile;
  /** grammar/lpc.peggy */
  readonly template?: TextFile;
  readonly specs: readonly TextFile[];
}

/** Files that are made together. While `key` stays the same, so do they. */
export interface Target {
  readonly name: string;
  readonly key: string;
  readonly build: () => TextFile[];
}

function parserTarget(grammar: Grammar, stem: string): Target {
  const key = JSON.stringify([grammar.text, [...grammar.startRules], grammar.optionsType]);
  return { name: stem, key, build: () => buildParser(grammar, stem) };
}

/** Checks the specs, and lists what there is to generate from them. Throws `SpecError`. */
export function planTargets({ specGrammar, template, specs }: Sources, withReference = false): Target[] {
  const reader = new SpecReader(specGrammar);
  const parsed = specs.map((file) => reader.readSpec(file));
  const targets: Target[] = [
    { name: "spec-parser", key: specGrammar.text, build: () => emitSignatureParser(specGrammar) },
  ];
  for (const dialect of DIALECTS) {
    const spec = new DialectSpec(dialect, parsed);
    const files = [...emitTables(spec), emitImplementationTypes(spec), emitGuards(spec)];
    if (withReference) files.push(emitReference(spec));
    targets.push({ name: dialect, key: JSON.stringify(files), build: () => files });
    if (!template) continue;
    targets.push(
      parserTarget(expandTemplate(template, spec, reader), `packages/syntax/src/generated/${dialect}-parser`),
    );
  }
  return targets;
}
