import type { DialectName } from "../profile.ts";

/** A reserved word, and the kind of token that it gives. */
export type Keyword = readonly [word: string, kind: string];

/** A word that old code uses as a name, or that only old code reserves. Its neighbours tell which it is. */
export interface ContextualWord {
  readonly kind: string;
  /** The place in which the word is a keyword. */
  readonly role: "type" | "type-suffix" | "modifier" | "prefix" | "infix" | "call" | "function-literal";
}

export interface LexicalTraits {
  readonly keywords: ReadonlyMap<string, string>;
  readonly operators: readonly string[];
  /** Names may hold any letter or digit, and start with `$`. */
  readonly unicodeNames: boolean;
  /** `$1` and `$(`. */
  readonly positionalParameters: boolean;
  /** `#'name`, `'symbol`, `'({` and `b"bytes"`. */
  readonly quotedLiterals: boolean;
  /** `@END` blocks, backtick templates, and line ends inside a string. */
  readonly multilineText: boolean;
  /** "bytes": `\101` is octal and escapes spell UTF-8. "characters": `\65` is decimal and each escape is a character. */
  readonly escapes: "bytes" | "characters";
  /** `1_000` and `1e3`. Without them, `0o17` is octal. */
  readonly modernNumbers: boolean;
  readonly literalOverflow: "saturate" | "wrap";
  /** A backslash at the end of a line joins lines in code, or, where it does not, in a `//` comment. */
  readonly continuesLines: "code" | "comments";
  readonly indentedDirectives: boolean;
  /** What a comment in a directive leaves behind. */
  readonly directiveCommentGap: "" | " ";
}

export interface PreprocessorTraits {
  /**
   * "standard" has `#` and `##`, expands arguments first and stops self-reference. "traditional" has none of
   * that, replaces parameters inside strings too, and insists on a call with the right number of arguments.
   */
  readonly macros: "standard" | "traditional";
  /** The end of an expansion joins the text after it, so that `COUNT.0` is a float. */
  readonly joinsAfterExpansion: boolean;
  /** The most characters that the arguments of one macro call may have. */
  readonly longestArguments: number;
  readonly redefinition: "replace" | "refuse";
  readonly mayUndefinePredefined: boolean;
  /** "strict" compares strings and reads `010` as octal. "lenient" reads whatever it does not know as 0. */
  readonly conditions: "strict" | "lenient";
  /** Macros whose text depends on where they are used. */
  readonly placeMacros: readonly string[];
  /** What `__FILE__` and its kin name inside an included file: that file, or the program that is being compiled. */
  readonly placeInHeader: "header" | "program";
  /** What `__FILE__` and its kin start with. */
  readonly pathPrefix: "" | "/";
  readonly directives: ReadonlySet<string>;
  readonly pragmas: ReadonlySet<string>;
  /** `#pragma a, b` */
  readonly pragmaLists: boolean;
  /** `#include "dir/" NAME` */
  readonly joinsIncludeNames: boolean;
}

/** What the C driver cannot take, though lpcc can. */
export interface PortabilityTraits {
  readonly longestString: number;
  readonly includeDepth: number;
  /** The driver reads a file as ASCII unless the mudlib declares its encoding. */
  readonly needsDeclaredEncoding: boolean;
  readonly skipsMarks: boolean;
}

export interface SyntaxTraits extends LexicalTraits, PreprocessorTraits {
  /** Which of the generated parsers to use. */
  readonly grammar: DialectName;
  readonly legacy: boolean;
  /** These apply only under `legacy`. Otherwise they tell whether an error should suggest the flag. */
  readonly legacyWords: ReadonlyMap<string, ContextualWord>;
  readonly portability: PortabilityTraits;
}
