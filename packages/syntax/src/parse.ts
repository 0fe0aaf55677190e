import type { Profile } from "@lpcc/dialects";
import type { Block, Expression, TranslationUnit } from "./ast/index.ts";
import type { SourceHost } from "./host.ts";
import { TokenSalvage } from "./parser/salvage.ts";
import type { Fragment } from "./parser/state.ts";
import { type Outcome, type Start, TokenParser } from "./parser/token-parser.ts";
import { Preprocessor } from "./preprocessor/preprocessor.ts";
import { SharedWork } from "./preprocessor/shared-work.ts";
import { Tracer } from "./preprocessor/tracer.ts";
import type { FragmentOptions, Parsed, ParsedFragment, ParseOptions } from "./result.ts";
import type { Finding } from "./source/diagnostic.ts";
import type { SourceFile } from "./source/source-file.ts";
import { firstTokenOf, spanOfTokens } from "./source/span.ts";
import type { TokenList } from "./source/token-list.ts";
import { TokenSources } from "./source/token-sources.ts";

const EMPTY_BLOCK: Block = { kind: "Block", span: 0, statements: [], end: 0 };

/** Headers are scanned once for all calls that pass the same `profile` object. */
export function parse(
  file: SourceFile,
  profile: Profile,
  host: SourceHost,
  { traces }: ParseOptions = {},
): Parsed<TranslationUnit> {
  const start: Start<TranslationUnit> = (grammar, input, options) =>
    grammar.parse(input, { startRule: "TranslationUnit", ...options });
  const { program, outcome } = read(file, profile, host, start, false, traces ? new Tracer() : undefined);
  return assemble(program, outcome, outcome.tree ?? skippedUnit(program.output), Number.POSITIVE_INFINITY);
}

/** Where no tree could be made, all the tokens that were read count as skipped. */
function skippedUnit({ length }: TokenList): TranslationUnit {
  const span = spanOfTokens(0, length - 2);
  return { kind: "TranslationUnit", span, declarations: [{ kind: "Invalid", span }], end: spanOfTokens(length - 1, 0) };
}

export function parseExpression(
  file: SourceFile,
  profile: Profile,
  host: SourceHost,
  { detectEnd = false }: FragmentOptions = {},
): ParsedFragment<Expression | undefined> {
  const start: Start<Fragment<Expression>> = (grammar, input, options) =>
    grammar.parse(input, { ...options, startRule: "ExpressionFragment" });
  const { program, outcome } = read(file, profile, host, start, detectEnd);
  return assembleFragment(program, outcome, outcome.tree?.tree, detectEnd);
}

/** Parses statements, without braces around them. */
export function parseBlock(
  file: SourceFile,
  profile: Profile,
  host: SourceHost,
  { detectEnd = false }: FragmentOptions = {},
): ParsedFragment<Block> {
  const start: Start<Fragment<Block>> = (grammar, input, options) =>
    grammar.parse(input, { ...options, startRule: "BlockFragment" });
  const { program, outcome } = read(file, profile, host, start, detectEnd);
  return assembleFragment(program, outcome, outcome.tree?.tree ?? EMPTY_BLOCK, detectEnd);
}

function read<Tree extends object>(
  file: SourceFile,
  profile: Profile,
  host: SourceHost,
  start: Start<Tree>,
  detectEnd: boolean,
  tracer?: Tracer,
): { program: Preprocessor; outcome: Outcome<Tree> } {
  const shared = SharedWork.of(profile);
  const program = new Preprocessor(file, host, shared, tracer).run();
  if (program.abandoned) return { program, outcome: { tree: undefined, findings: [], skippedNames: new Set() } };
  return { program, outcome: new TokenParser(program, start, detectEnd).run() };
}

function assembleFragment<Tree>(
  program: Preprocessor,
  outcome: Outcome<Fragment<unknown>>,
  tree: Tree,
  detectEnd: boolean,
): ParsedFragment<Tree> {
  const length = outcome.tree?.length;
  if (length === undefined) return { ...assemble(program, outcome, tree, Number.POSITIVE_INFINITY), end: 0 };
  const end = offsetAfter(program.output, length);
  if (end !== undefined)
    return { ...assemble(program, outcome, tree, detectEnd ? length : Number.POSITIVE_INFINITY), end };
  const message = "The code ends inside a macro or an include, so the rest of the text cannot be handed back";
  const fault: Finding = { code: "syntax-error", severity: "error", message, span: spanOfTokens(length, length) };
  return { ...assemble(program, { ...outcome, findings: [...outcome.findings, fault] }, tree, length), end: 0 };
}

/** Where the first `length` tokens end in the text, unless that is in the middle of a macro or an include. */
function offsetAfter(output: TokenList, length: number): number | undefined {
  const next = output.placeAt(length);
  const last = length > 0 ? output.placeAt(length - 1) : undefined;
  if (next.origin.includedAt || (last === next && output.origins[length].kind === "macro")) return undefined;
  if (!last || last.origin.includedAt) return 0;
  if (output.origins[length - 1].kind === "file") return last.offset + last.length;
  const { text } = next.origin.file.source;
  return (output.tokens[length].kind === "end" ? text : text.slice(0, next.offset)).trimEnd().length;
}

/** What the preprocessor found at or after the token `end` is no part of the result. */
function assemble<Tree>(program: Preprocessor, outcome: Outcome<unknown>, tree: Tree, end: number): Parsed<Tree> {
  const { log, includes, macros, pragmas } = program;
  const sources = new TokenSources(program.output, includes.files, program.expander.callEnds);
  const logged = log.entries.filter(({ token }) => token < end);
  // After a missing header, each use of its macros would give an error, so nothing later is reported.
  const firstMissing = includes.firstMissingAt ?? Number.POSITIVE_INFINITY;
  const found = outcome.findings
    .filter(({ span, severity }) => firstTokenOf(span) < firstMissing && (severity === "error" || log.warningsEnabled))
    .map((finding) => ({ diagnostic: sources.diagnose(finding), token: firstTokenOf(finding.span) }));
  const ordered = [...logged.filter((entry) => !entry.isPortability), ...found].sort((a, b) => a.token - b.token);
  const lacksParent = outcome.findings.some(({ code }) => code === "non-constant-inherit");
  return {
    tree,
    sources,
    diagnostics: ordered.map(({ diagnostic }) => diagnostic),
    portability: logged.filter((entry) => entry.isPortability).map(({ diagnostic }) => diagnostic),
    complete:
      outcome.tree !== undefined &&
      includes.firstMissingAt === undefined &&
      !lacksParent &&
      !outcome.skippedNames.has("inherit"),
    skippedNames: outcome.skippedNames,
    pragmas: pragmas.list,
    inclusions: includes.inclusions,
    salvage: new TokenSalvage(program),
    trace: program.tracer,
    dependencies: {
      includes: includes.requests,
      macros: macros.consulted,
      comparisons: macros.comparisons,
      efuns: macros.consultedEfuns,
    },
  };
}
