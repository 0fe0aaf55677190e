import { readSettingsText, shownPath } from "./host-files.ts";
import { UsageError } from "./usage-error.ts";

export type JsonObject = Readonly<Record<string, unknown>>;

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[\s\S]*?\*\//g;
const STRING_OR_LAST_COMMA = /"(?:[^"\\\n]|\\.)*"|,(?=\s*[\]}])/g;

/** Keeps every offset, so that a position in an error still fits the file. */
const blankUnlessString = (match: string): string => (match.startsWith('"') ? match : match.replace(/./g, " "));

/** A JSON file that people edit, and that may therefore have comments and trailing commas. */
export class JsonFile {
  readonly path: string;
  readonly content: JsonObject;
  private readonly text: string;

  constructor(path: string) {
    this.path = path;
    this.text = readSettingsText(path)
      .replace(STRING_OR_COMMENT, blankUnlessString)
      .replace(STRING_OR_LAST_COMMA, blankUnlessString);
    const content = this.parse();
    if (!isJsonObject(content)) throw this.errorAt(0, "expected an object in braces");
    this.content = content;
  }

  errorAtKey(key: string, reason: string): UsageError {
    return this.errorAt(this.text.indexOf(JSON.stringify(key)), reason);
  }

  private parse(): unknown {
    try {
      return JSON.parse(this.text);
    } catch (error) {
      const { message } = error as SyntaxError;
      const position = /at position (\d+)/.exec(message);
      const reason = message.replace(/ in JSON at position.*| at position.*|, (?:\.\.\.)?".*/s, "");
      throw this.errorAt(position ? Number(position[1]) : this.faultOffset(), `not valid JSON: ${reason}`);
    }
  }

  /** For errors that V8 gives no position: the fault ends the longest prefix that is merely unfinished. */
  private faultOffset(): number {
    let low = 0;
    let high = this.text.length;
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      try {
        JSON.parse(this.text.slice(0, middle));
        low = middle;
      } catch (error) {
        if ((error as SyntaxError).message.startsWith("Unexpected token")) high = middle - 1;
        else low = middle;
      }
    }
    return low;
  }

  private errorAt(offset: number, reason: string): UsageError {
    const line = this.text.slice(0, Math.max(0, offset)).split("\n").length;
    return new UsageError(`${shownPath(this.path)}:${line}: ${reason}`);
  }
}
