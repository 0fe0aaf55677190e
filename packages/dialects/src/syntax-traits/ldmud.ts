import { hasOption, type Profile } from "../profile.ts";
import type { SyntaxTraits } from "./traits.ts";
import {
  COMMON_DIRECTIVES,
  COMMON_KEYWORDS,
  COMMON_OPERATORS,
  inRole,
  ownTokens,
  tokensOfKind,
  words,
} from "./words.ts";

const SWITCHABLE_PRAGMAS = words(`
  save_local_names combine_strings clone lightweight simul_efuns local_scopes range_check rtt_checks bytes_type
  warn_missing_return warn_dead_code warn_function_inconsistent warn_applied_functions warn_deprecated
  warn_empty_casts warn_unused_variables warn_unused_values warn_lightweight`);

const OTHER_PRAGMAS = words(`
  strict_types strong_types weak_types save_types verbose_errors no_inherit no_shadow pedantic sloppy
  warn_rtt_checks share_variables init_variables`);

/** Reserved since 3.2, so older code has them as names. */
const NEWER_KEYWORDS = [
  ...inRole("type", tokensOfKind("type", "bytes coroutine lpctype")),
  ...inRole("type", tokensOfKind("object", "lwobject")),
  ...inRole("modifier", [...tokensOfKind("modifier", "deprecated visible"), ...ownTokens("async")]),
  ...inRole("call", ownTokens("await yield decltype")),
  ...inRole("prefix", ownTokens("struct")),
  ...inRole("function-literal", ownTokens("function")),
];

export function ldmudSyntax(profile: Profile): SyntaxTraits {
  return {
    grammar: "ldmud",
    legacy: profile.legacy,
    keywords: new Map([
      ...COMMON_KEYWORDS,
      ...NEWER_KEYWORDS.map(([word, { kind }]) => [word, kind] as const),
      ...ownTokens("object virtual void"),
      ...tokensOfKind("type", "closure status symbol"),
      ...tokensOfKind("modifier", "nosave static"),
    ]),
    legacyWords: new Map(NEWER_KEYWORDS),
    operators: [...COMMON_OPERATORS, ">>>", ">>>=", "(:", ":)"],
    unicodeNames: true,
    positionalParameters: false,
    quotedLiterals: true,
    multilineText: false,
    escapes: "characters",
    modernNumbers: false,
    literalOverflow: "wrap",
    continuesLines: "comments",
    indentedDirectives: false,
    directiveCommentGap: "",
    macros: "traditional",
    joinsAfterExpansion: true,
    longestArguments: 64_995,
    redefinition: "refuse",
    mayUndefinePredefined: true,
    conditions: "strict",
    placeMacros: words("__FILE__ __DIR__ __LINE__ __PATH__ __FUNCTION__ __EFUN_DEFINED__"),
    placeInHeader: "header",
    pathPrefix: hasOption(profile, "COMPAT_MODE") ? "" : "/",
    directives: new Set(COMMON_DIRECTIVES),
    pragmas: new Set([...OTHER_PRAGMAS, ...SWITCHABLE_PRAGMAS.flatMap((name) => [name, `no_${name}`])]),
    pragmaLists: true,
    joinsIncludeNames: true,
    portability: { longestString: 2042, includeDepth: 190, needsDeclaredEncoding: true, skipsMarks: true },
  };
}
