import type { SyntaxTraits } from "@lpcc/dialects/syntax-traits";
import { endOfWord } from "../lexer/characters.ts";
import type { Lexicon } from "../lexer/lexicon.ts";
import { scanFragment } from "../lexer/scanner.ts";
import { error, type Problem, type Token, warning } from "../lexer/token.ts";
import { LIMITS } from "../limits.ts";

const ANY_WORD = /[\p{L}\p{N}_]+/gu;
/** Quoted text, a `##` with its blanks, a `#word`, or a word. */
const STANDARD_PIECE = /"(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])*'?|(?:(?<![ \t])[ \t]+)?##[ \t]*|#[ \t]*\w+|[A-Za-z_]\w*/gs;

/** A definition. It belongs to its directive, and is shared by every program that reads that. */
export class Macro {
  readonly name: string;
  readonly parameters: readonly string[] | undefined;
  /** As written, with the blanks around it. */
  readonly body: string;
  private readonly lexicon: Lexicon;
  private scanned: readonly Token[] | undefined;
  private slots: readonly number[] | null | undefined;

  constructor(name: string, parameters: readonly string[] | undefined, body: string, lexicon: Lexicon) {
    this.name = name;
    this.parameters = parameters;
    this.body = body;
    this.lexicon = lexicon;
  }

  get tokens(): readonly Token[] {
    this.scanned ??= scanFragment(this.body.trim(), this.lexicon);
    return this.scanned;
  }

  /**
   * For each token of the body, the parameter that it is, or -1. Null if some parameter is not a whole token,
   * as in `#x`, `a##b` or a traditional `"x"`, so that only substituting text gives the right result.
   */
  get parameterSlots(): readonly number[] | null {
    if (this.slots === undefined) {
      const names = this.parameters ?? [];
      const slots = this.tokens.map((token) => names.indexOf(token.text));
      let uses = 0;
      const countUse = () => {
        uses++;
        return "";
      };
      this.substituteText(countUse, countUse);
      const hasOperator = this.lexicon.traits.macros === "standard" && this.tokens.some(({ text }) => text === "#");
      this.slots = !hasOperator && uses === slots.filter((slot) => slot >= 0).length ? slots : null;
    }
    return this.slots;
  }

  /** The callbacks give an argument's text, or undefined where the call has no such argument. */
  substituteText(raw: (index: number) => string | undefined, expanded: (index: number) => string | undefined): string {
    const { body, parameters = [] } = this;
    const argument = (word: string, read: typeof raw) => {
      const index = parameters.indexOf(word);
      return index < 0 ? undefined : read(index);
    };
    if (this.lexicon.traits.macros === "traditional")
      return body.replace(ANY_WORD, (word) => argument(word, raw) ?? word);

    let pasteEnd = -1;
    return body.replace(STANDARD_PIECE, (piece: string, offset: number) => {
      const end = offset + piece.length;
      if (piece.trim() === "##") {
        pasteEnd = end;
        return "";
      }
      if (piece[0] === "#") {
        const text = argument(piece.slice(1).trimStart(), raw);
        return text === undefined ? piece : quote(text);
      }
      const isPasted = offset === pasteEnd || /^[ \t]*##/.test(body.slice(end, end + 80));
      return argument(piece, isPasted ? raw : expanded) ?? piece;
    });
  }

  /** Equal but for the names of the parameters. */
  hasSameText(other: Macro): boolean {
    if (this.parameters?.length !== other.parameters?.length) return false;
    if (this.lexicon.traits.macros === "standard") return this.body.trim() === other.body.trim();
    const numbered = (index: number) => `\0${index}`;
    return this.substituteText(numbered, numbered) === other.substituteText(numbered, numbered);
  }
}

export function quote(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&")}"`;
}

/** Reads what follows `#define`. */
export function readDefinition(operand: string, lexicon: Lexicon): Macro | Problem {
  const { traits } = lexicon;
  const nameEnd = endOfWord(operand, 0, traits.unicodeNames);
  const name = operand.slice(0, nameEnd);
  if (name === "") {
    const isHarmless = traits.macros === "traditional" && operand !== "";
    return (isHarmless ? warning : error)("bad-directive", "#define needs the name of a macro");
  }
  if (operand[nameEnd] !== "(") return checked(new Macro(name, undefined, operand.slice(nameEnd), lexicon), traits);

  const close = operand.indexOf(")", nameEnd);
  const list = operand.slice(nameEnd + 1, close).trim();
  const separator = traits.macros === "standard" ? /[\s,]+/ : /\s*,\s*/;
  const parameters = list === "" ? [] : list.split(separator);
  if (close < 0 || parameters.some((word) => endOfWord(word, 0, traits.unicodeNames) < word.length)) {
    const help = `If the parenthesis starts the macro's text, put a space between it and ${name}.`;
    return error("bad-directive", `The parameters of ${name} must be names with commas between them`, help);
  }
  if (parameters.length > LIMITS.macroParameters) {
    return error("bad-directive", `${name} has more than ${LIMITS.macroParameters} parameters`);
  }
  return checked(new Macro(name, parameters, operand.slice(close + 1), lexicon), traits);
}

function checked(macro: Macro, traits: SyntaxTraits): Macro | Problem {
  if (traits.macros !== "standard" || !macro.body.includes("##")) return macro;
  const body = macro.body.trim();
  const dangles = body.startsWith("##") || body.endsWith("##");
  return dangles ? error("bad-directive", "## needs something to paste on each side") : macro;
}
