import { codePointAt } from "@lpcc/text/layout";
import { anyCharacter, anyOf, type CharacterClass, CharacterSet, inRange, not } from "./character-set.ts";
import { canBeEmpty, choiceOf, type PatternNode, PatternSyntaxError, type PatternTree, sequenceOf } from "./tree.ts";

/** How a driver's descendant of Henry Spencer's regexp package differs from the others. */
export interface TraditionalSyntax {
  /** The postfix operators: "*+", with or without "?". */
  readonly quantifiers: string;
  /** The letters that are operators after a backslash, out of "<>BX". */
  readonly escapedOperators: string;
  readonly maxGroups: number;
  readonly wordCharacters: CharacterSet;
  readonly messages: {
    readonly emptyOperand: string;
    readonly nestedQuantifier: string;
    readonly strayBracket: string;
    readonly braces: string;
    /** Without a message, a final backslash stands for itself. */
    readonly finalBackslash?: string;
  };
}

interface Token {
  readonly character: string;
  readonly isOperator: boolean;
}

const controlEscapes: Readonly<Record<string, string>> = { b: "\b", t: "\t", r: "\r" };

/** With `escapedGroups`, groups are written \( \) as in ed, and bare parentheses are text. */
export function parseTraditional(source: string, syntax: TraditionalSyntax, escapedGroups: boolean): PatternTree {
  return new TraditionalParser(tokenize(source, syntax, escapedGroups), syntax).parse();
}

function tokenize(source: string, syntax: TraditionalSyntax, escapedGroups: boolean): Token[] {
  const bareOperators = `.|$^[]${syntax.quantifiers}${escapedGroups ? "" : "()"}`;
  const escapedOperators = syntax.escapedOperators + (escapedGroups ? "()" : "");
  const tokens: Token[] = [];
  let isEscaped = false;
  for (const character of source) {
    if (isEscaped && "{}".includes(character)) throw new PatternSyntaxError(syntax.messages.braces, 0);
    if (isEscaped) {
      tokens.push({
        character: controlEscapes[character] ?? character,
        isOperator: escapedOperators.includes(character),
      });
    } else if (character !== "\\") {
      tokens.push({ character, isOperator: bareOperators.includes(character) });
    }
    isEscaped = !isEscaped && character === "\\";
  }
  if (isEscaped && syntax.messages.finalBackslash) throw new PatternSyntaxError(syntax.messages.finalBackslash, 0);
  return isEscaped ? [...tokens, { character: "\\", isOperator: false }] : tokens;
}

class TraditionalParser {
  private position = 0;
  private readonly groups: PatternNode[] = [];
  private groupCount = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly syntax: TraditionalSyntax,
  ) {}

  parse(): PatternTree {
    const root = this.choice();
    if (!this.atEnd) this.fail("unmatched ()");
    this.groups[0] = root;
    return { root, groups: this.groups, names: new Map(), wordCharacters: this.syntax.wordCharacters };
  }

  private get atEnd(): boolean {
    return this.position >= this.tokens.length;
  }

  private sees(operators: string): boolean {
    if (this.atEnd) return false;
    const token = this.tokens[this.position];
    return token.isOperator && operators.includes(token.character);
  }

  private take(operator: string): boolean {
    const found = this.sees(operator);
    if (found) this.position++;
    return found;
  }

  private fail(message: string): never {
    throw new PatternSyntaxError(message, this.position);
  }

  private choice(): PatternNode {
    const options: PatternNode[] = [];
    do {
      const items: PatternNode[] = [];
      while (!this.atEnd && !this.sees("|)")) items.push(this.repetition());
      options.push(sequenceOf(items));
    } while (this.take("|"));
    return choiceOf(options);
  }

  private repetition(): PatternNode {
    const body = this.atom();
    if (!this.sees(this.syntax.quantifiers)) return body;
    const quantifier = this.tokens[this.position].character;
    if (quantifier !== "?" && canBeEmpty(body)) this.fail(this.syntax.messages.emptyOperand);
    this.position++;
    if (this.sees(this.syntax.quantifiers)) this.fail(this.syntax.messages.nestedQuantifier);
    const max = quantifier === "?" ? 1 : Number.POSITIVE_INFINITY;
    return { kind: "repeat", body, min: quantifier === "+" ? 1 : 0, max, greed: "greedy" };
  }

  private atom(): PatternNode {
    if (this.sees("]")) this.fail(this.syntax.messages.strayBracket);
    const { character, isOperator } = this.tokens[this.position++];
    if (!isOperator) return { kind: "character", code: codePointAt(character, 0) };
    switch (character) {
      case ".":
        return { kind: "set", set: anyCharacter };
      case "^":
        return { kind: "anchor", anchor: "subjectStart" };
      case "$":
        return { kind: "anchor", anchor: "subjectEnd" };
      case "<":
        return { kind: "anchor", anchor: "wordStart" };
      case ">":
        return { kind: "anchor", anchor: "wordEnd" };
      case "B":
        return { kind: "anchor", anchor: "notWordBoundary" };
      case "X":
        return { kind: "grapheme" };
      case "[":
        return this.bracket();
      case "(":
        return this.group();
      default:
        return this.fail(`${character} follows nothing`);
    }
  }

  private group(): PatternNode {
    if (this.groupCount >= this.syntax.maxGroups) this.fail("too many ()");
    const index = ++this.groupCount;
    const body = this.choice();
    const closed = this.sees(")");
    this.position++;
    if (!closed) this.fail("unmatched ()");
    this.groups[index] = body;
    return { kind: "group", index, body };
  }

  private bracket(): PatternNode {
    const negated = this.take("^");
    const first = this.position;
    const members: CharacterClass[] = [];
    const codeAt = (position: number): number => codePointAt(this.tokens[position].character, 0);
    while (!this.atEnd && (this.position === first || !this.sees("]"))) {
      const at = this.position++;
      if (at > first && this.tokens[at].character === "-" && !this.atEnd && !this.sees("]")) {
        if (codeAt(at - 1) > codeAt(at + 1)) this.fail("invalid [] range");
        members.push(inRange(codeAt(at - 1), codeAt(this.position++)));
      } else {
        members.push(inRange(codeAt(at), codeAt(at)));
      }
    }
    if (!this.take("]")) this.fail("unmatched []");
    return { kind: "set", set: new CharacterSet(negated ? not(anyOf(members)) : anyOf(members)) };
  }
}
