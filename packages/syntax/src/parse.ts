import type { Profile } from "@lpcc/dialects";
import type { Block, Expression, Program } from "./ast/index.ts";
import type { SourceHost } from "./host.ts";
import type { Fragment } from "./parser/state.ts";
import { type Outcome, type Start, TokenParser } from "./parser/token-parser.ts";
import { Preprocessor } from "./preprocessor/preprocessor.ts";
import { SharedWork } from "./preprocessor/shared-work.ts";
import type { FragmentOptions, Parsed, ParsedFragment } from "./result.ts";
import type { SourceFile } from "./source/source-file.ts";
import { firstTokenOf } from "./source/span.ts";
import { TokenSources } from "./source/token-sources.ts";

const EMPTY_PROGRAM: Program = { kind: "Program", span: 0, declarations: [], end: 0 };
const EMPTY_BLOCK: Block = { kind: "Block", span: 0, statements: [], end: 0 };

/** Headers are scanned once for all calls that pass the same `profile` object. */
export function parse(file: SourceFile, profile: Profile, host: SourceHost): Parsed<Program> {
  const start: Start<Program> = (grammar, input, options) => grammar.parse(input, { ...options, startRule: "Program" });
  const { program, outcome } = read(file, profile, host, start, false);
  return assemble(program, outcome, outcome.tree ?? EMPTY_PROGRAM, Number.POSITIVE_INFINITY);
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
): { program: Preprocessor; outcome: Outcome<Tree> } {
  const shared = SharedWork.of(profile);
  const program = new Preprocessor(file, host, shared).run();
  if (program.abandoned) return { program, outcome: { tree: undefined, findings: [], skippedNames: new Set() } };
  return { program, outcome: new TokenParser(program, shared.lexicon.traits, start, detectEnd).run() };
}

function assembleFragment<Tree>(
  program: Preprocessor,
  outcome: Outcome<Fragment<unknown>>,
  tree: Tree,
  detectEnd: boolean,
): ParsedFragment<Tree> {
  const length = outcome.tree?.length;
  const last = length ? program.output.placeAt(length - 1) : undefined;
  const end = last && !last.origin.includedAt ? last.offset + last.length : 0;
  return { ...assemble(program, outcome, tree, (detectEnd ? length : undefined) ?? Number.POSITIVE_INFINITY), end };
}

/** What the preprocessor found at or after the token `end` is no part of the result. */
function assemble<Tree>(program: Preprocessor, outcome: Outcome<unknown>, tree: Tree, end: number): Parsed<Tree> {
  const { log, includes, macros, pragmas } = program;
  const sources = new TokenSources(program.output, includes.files);
  const logged = log.entries.filter(({ token }) => token < end);
  // The macros of a missing header would be missed all over the program.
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
    dependencies: { includes: includes.requests, macros: macros.consulted, efuns: macros.consultedEfuns },
  };
}
