import { spaces } from "@lpcc/text/layout";
import { columnAfter, indentationOf } from "./buffer.ts";
import type { LineRange } from "./command-line.ts";
import type { EditorSession } from "./session.ts";

export interface IndentOptions {
  readonly usesTabs: boolean;
  /** Case labels stand inside their switch, and not level with it. */
  readonly indentsCases: boolean;
}

interface Nest {
  /** A body is the one statement that follows `if (...)`, `else`, `do` or a loop's head. */
  readonly kind: "block" | "body" | "head" | "bracket";
  readonly opener: string;
  /** The column of the lines inside it. */
  readonly inside: number;
}

const headKeywords = new Set(["if", "for", "foreach", "while"]);
const tokenPattern =
  /\/\*|\/\/.*|"|@@?\w+$|#'(?:\([{[<]|\[[.<>,\]]*|\w+|[^\w\s,)]*)|'(?:\\.[^']*|.)'|\((?:\{|\[)|[}\]]\)|\w+|\S/gu;

/** Indents LPC code by its structure. Returns false, after saying why, if it had to stop. */
export function indentCode(session: EditorSession, { from, to }: LineRange, options: IndentOptions): boolean {
  const { buffer } = session;
  const indenter = new Indenter(session.shiftWidth, options.indentsCases);
  session.changed = true;
  for (let number = from; number <= to; number++) {
    const text = buffer.textAt(number);
    const column = indenter.columnFor(text);
    buffer.current = number;
    if (column !== undefined) {
      const tabs = options.usesTabs ? Math.max(column, 0) >> 3 : 0;
      const code = text.replace(/^[ \t]+/, "");
      buffer.replace(number, number, code && "\t".repeat(tabs) + spaces(column - tabs * 8) + code);
    }
    if (indenter.isInString && !text.endsWith("\\")) {
      session.host.print(`Unterminated string in line ${number}\n`);
      return false;
    }
  }
  return true;
}

class Indenter {
  isInString = false;
  private isInDirective = false;
  /** While in a block comment: how far its first line moved. */
  private commentShift: number | undefined;
  private textBlockEnd: string | undefined;
  private readonly nests: Nest[] = [];
  private previous = "";
  /** A statement has just ended, and whether the bodies around it end too depends on an `else`. */
  private afterStatement = false;
  private bodyIsEmpty = false;
  private statementColumn = 0;

  constructor(
    private readonly step: number,
    private readonly indentsCases: boolean,
  ) {}

  /** Takes the next line and returns its new indentation, or undefined to leave it as it is. */
  columnFor(text: string): number | undefined {
    if (this.textBlockEnd !== undefined) {
      if (!text.startsWith(this.textBlockEnd)) return undefined;
      const start = this.textBlockEnd.length;
      this.textBlockEnd = undefined;
      this.scan(text, start, 0);
      return undefined;
    }
    if (this.isInString) {
      this.scan(text, 0, 0);
      return undefined;
    }
    if (this.isInDirective || /^#(?!')/.test(text)) {
      this.isInDirective = text.endsWith("\\");
      return undefined;
    }
    const column = this.commentShift === undefined ? undefined : indentationOf(text) + this.commentShift;
    return this.scan(text, 0, column) ?? 0;
  }

  private scan(text: string, start: number, knownColumn: number | undefined): number | undefined {
    let column = knownColumn;
    for (let position = this.skipQuoted(text, start); position < text.length; ) {
      tokenPattern.lastIndex = position;
      const found = tokenPattern.exec(text);
      if (!found) break;
      const [token] = found;
      position = tokenPattern.lastIndex;
      if (token === "/*" || token.startsWith("//")) {
        const isAfterBody = this.afterStatement && this.nests.at(-1)?.kind === "body";
        column ??= isAfterBody ? this.inside - this.step : this.inside;
        const before = text.slice(0, found.index);
        if (token === "/*") this.commentShift = columnAfter(before.trimStart(), column) - columnAfter(before);
      } else {
        const tokenColumn = this.take(token);
        column ??= tokenColumn;
        this.isInString = token === '"';
        if (token.length > 1 && token[0] === "@") this.textBlockEnd = token.replace(/^@+/, "");
      }
      position = this.skipQuoted(text, position);
    }
    return column;
  }

  /** Moves past the rest of the string or comment that is open, if any. */
  private skipQuoted(text: string, position: number): number {
    if (!this.isInString && this.commentShift === undefined) return position;
    const rest = (this.isInString ? /^(?:\\.|[^"\\])*"/ : /^.*?\*\//s).exec(text.slice(position));
    if (!rest) return text.length;
    this.isInString = false;
    this.commentShift = undefined;
    return position + rest[0].length;
  }

  private get inside(): number {
    return this.nests.at(-1)?.inside ?? 0;
  }

  /** Follows the nesting past one token, and returns the column for a line that starts with it. */
  private take(token: string): number {
    const top = this.nests.at(-1);
    const isLiteralEnd = (token === "})" && top?.opener === "({") || (token === "])" && top?.opener === "([");
    if ((token === "})" || token === "])") && !isLiteralEnd) return this.takeSeparately(token);
    if ((token === "({" || token === "([") && headKeywords.has(this.previous)) return this.takeSeparately(token);

    if (this.afterStatement) this.endBodies(token === "else");
    const column = this.place(token);
    this.previous = token;
    return column;
  }

  private takeSeparately(pair: string): number {
    const column = this.take(pair[0]);
    this.take(pair[1]);
    return column;
  }

  private endBodies(stopsAtIf: boolean): void {
    this.afterStatement = false;
    while (this.nests.at(-1)?.kind === "body") {
      const body = this.nests.pop();
      if (stopsAtIf && body?.opener === "if") {
        this.statementColumn = body.inside - this.step;
        return;
      }
    }
    this.statementColumn = this.inside;
  }

  private place(token: string): number {
    const { step, inside, nests } = this;
    const halfStep = step >> 1;
    const top = nests.at(-1);
    const startsBody = this.bodyIsEmpty;
    this.bodyIsEmpty = false;
    switch (token) {
      case "{": {
        const column = startsBody ? inside - step : inside;
        nests.push({ kind: "block", opener: token, inside: column + step });
        return column;
      }
      case "}":
        this.afterStatement = true;
        return (this.close("block")?.inside ?? inside) - step;
      case "(":
      case "[":
      case "({":
      case "([": {
        const isHead = headKeywords.has(this.previous);
        const base = isHead ? this.statementColumn : inside;
        nests.push({
          kind: isHead ? "head" : "bracket",
          opener: isHead ? this.previous : token,
          inside: base + halfStep,
        });
        return base;
      }
      case ")":
      case "]":
      case "})":
      case "])":
        if (top?.kind === "head" || top?.kind === "bracket") nests.pop();
        if (top?.kind === "head") this.openBody(top.opener, inside - halfStep);
        return inside - halfStep;
      case ";":
        this.afterStatement = top?.kind !== "head" && top?.kind !== "bracket";
        return inside;
      case "else":
        return this.openBody(token, this.statementColumn);
      case "do":
        return this.openBody(token, inside);
      case "case":
      case "default":
        return top?.kind === "block" && !this.indentsCases ? inside - step : inside;
      default:
        this.statementColumn = token === "if" && this.previous === "else" ? inside - step : inside;
        return this.statementColumn;
    }
  }

  private openBody(opener: string, column: number): number {
    this.nests.push({ kind: "body", opener, inside: column + this.step });
    this.bodyIsEmpty = true;
    return column;
  }

  private close(kind: Nest["kind"]): Nest | undefined {
    const index = this.nests.findLastIndex((nest) => nest.kind === kind);
    return index < 0 ? undefined : this.nests.splice(index)[0];
  }
}
