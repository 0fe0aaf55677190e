import { hasOption, isDriverUpTo, type Profile } from "../profile.ts";
import type { Keyword, SyntaxTraits } from "./traits.ts";
import {
  COMMON_DIRECTIVES,
  COMMON_KEYWORDS,
  COMMON_OPERATORS,
  inRole,
  ownTokens,
  tokensOfKind,
  words,
} from "./words.ts";

const PRAGMAS = words("strict_types save_types warnings optimize show_error_context");

const LEGACY_WORDS = new Map([
  ...inRole("type", tokensOfKind("type", "buffer status")),
  ...inRole("type-suffix", ownTokens("array")),
  ...inRole("modifier", tokensOfKind("modifier", "static nosave")),
  ...inRole("prefix", [...ownTokens("ref"), ...tokensOfKind("class", "class struct")]),
  ...inRole("infix", ownTokens("in")),
  ...inRole("call", ownTokens("new")),
]);

export function fluffosSyntax(profile: Profile): SyntaxTraits {
  const ifOption = (name: string, keywords: Keyword[]) => (hasOption(profile, name) ? keywords : []);
  return {
    grammar: "fluffos",
    legacy: profile.legacy,
    keywords: new Map([
      ...COMMON_KEYWORDS,
      ...ownTokens("efun in new parse_command sscanf time_expression"),
      ...tokensOfKind("type", "buffer function object void"),
      ...tokensOfKind("modifier", hasOption(profile, "SENSIBLE_MODIFIERS") ? "nosave" : "static"),
      ...ifOption("ARRAY_RESERVED_WORD", ownTokens("array")),
      ...ifOption("REF_RESERVED_WORD", ownTokens("ref")),
      ...ifOption("STRUCT_CLASS", ownTokens("class")),
      ...ifOption("STRUCT_STRUCT", tokensOfKind("class", "struct")),
    ]),
    legacyWords: LEGACY_WORDS,
    operators: [...COMMON_OPERATORS, "??", "??=", "?.", ".?"],
    unicodeNames: false,
    positionalParameters: true,
    quotedLiterals: false,
    multilineText: true,
    escapes: "bytes",
    modernNumbers: true,
    literalOverflow: "saturate",
    continuesLines: "code",
    indentedDirectives: true,
    directiveCommentGap: " ",
    macros: "standard",
    joinsAfterExpansion: profile.legacy,
    longestArguments: Number.POSITIVE_INFINITY,
    redefinition: "replace",
    mayUndefinePredefined: false,
    conditions: "lenient",
    placeMacros: words("__FILE__ __DIR__ __LINE__"),
    placeInHeader: isDriverUpTo(profile, "fluffos-3", true) ? "program" : "header",
    pathPrefix: "/",
    directives: new Set([...COMMON_DIRECTIVES, "warn", "breakpoint", ""]),
    pragmas: new Set([...PRAGMAS, ...(profile.legacy ? ["save_binary"] : [])].flatMap((name) => [name, `no_${name}`])),
    pragmaLists: false,
    joinsIncludeNames: false,
    portability: { longestString: 4096, includeDepth: 32, needsDeclaredEncoding: false, skipsMarks: false },
  };
}
