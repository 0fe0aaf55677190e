import type { Profile } from "@lpcc/dialects";
import type { Block, Expression, Program } from "./ast/index.ts";
import type { SourceHost } from "./host.ts";
import type { FragmentOptions, Parsed, ParsedFragment } from "./result.ts";
import type { SourceFile } from "./source/source-file.ts";

export declare function parse(file: SourceFile, profile: Profile, host: SourceHost): Parsed<Program>;

export declare function parseExpression(
  file: SourceFile,
  profile: Profile,
  host: SourceHost,
  options?: FragmentOptions,
): ParsedFragment<Expression | undefined>;

export declare function parseBlock(
  file: SourceFile,
  profile: Profile,
  host: SourceHost,
  options?: FragmentOptions,
): ParsedFragment<Block>;
