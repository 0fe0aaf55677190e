import { DialectSpec } from "./dialect-spec.ts";
import { emitGuards } from "./emit/guards.ts";
import { emitImplementationTypes } from "./emit/implementation-types.ts";
import { emitReference } from "./emit/reference.ts";
import { emitSignatureParser } from "./emit/signature-parser.ts";
import { emitTables } from "./emit/tables.ts";
import { SpecReader } from "./entries.ts";
import { buildParser } from "./parser/build.ts";
import { expandTemplate } from "./parser/template.ts";
import { DIALECTS, type TextFile } from "./source.ts";

export interface Sources {
  /** grammar/spec.peggy */
  readonly specGrammar: TextFile;
  /** grammar/lpc.peggy */
  readonly template?: TextFile;
  readonly specs: readonly TextFile[];
}

/** Checks the specs, and makes the files that follow from them. Throws `SpecError`. */
export function* generate({ specGrammar, template, specs }: Sources, withReference = false): Generator<TextFile> {
  const reader = new SpecReader(specGrammar);
  const parsed = specs.map((file) => reader.readSpec(file));
  for (const spec of DIALECTS.map((dialect) => new DialectSpec(dialect, parsed))) {
    yield* [...emitTables(spec), emitImplementationTypes(spec), emitGuards(spec)];
    if (withReference) yield emitReference(spec);
    if (!template) continue;
    yield* buildParser(expandTemplate(template, spec, reader), `packages/syntax/src/generated/${spec.dialect}-parser`);
  }
  yield* emitSignatureParser(specGrammar);
}
