import { UsageError } from "@lpcc/driver-contract";
import {
  applyEdits,
  findNodeAtLocation,
  getNodeValue,
  modify,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";
import { readSettingsText, shownPath } from "./host-files.ts";

export type JsonObject = Readonly<Record<string, unknown>>;

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The keys that lead to a value, and the new value. */
export type JsonChange = readonly [keys: string[], value: unknown];

/** Comments and other values stay as they are. */
export function withChanges(json: string, changes: readonly JsonChange[]): string {
  const formattingOptions = { insertSpaces: true, tabSize: 2 };
  return changes.reduce(
    (text, [keys, value]) => applyEdits(text, modify(text, keys, value, { formattingOptions })),
    json,
  );
}

/** A JSON file that people edit, and that may therefore have comments and trailing commas. */
export class JsonFile {
  readonly path: string;
  readonly content: JsonObject;
  private readonly text: string;
  private readonly tree: Node;

  constructor(path: string) {
    this.path = path;
    this.text = readSettingsText(path);
    const errors: ParseError[] = [];
    const tree = parseTree(this.text, errors, { allowTrailingComma: true });
    if (errors.length > 0) throw this.errorAt(errors[0].offset, `not valid JSON: ${inWords(errors[0])}`);
    if (tree?.type !== "object") throw this.errorAt(0, "expected an object in braces");
    this.tree = tree;
    this.content = getNodeValue(tree);
  }

  errorAtKey(key: string, reason: string): UsageError {
    return this.errorAt(findNodeAtLocation(this.tree, [key])?.parent?.offset ?? 0, reason);
  }

  private errorAt(offset: number, reason: string): UsageError {
    const line = this.text.slice(0, offset).split("\n").length;
    return new UsageError(`${shownPath(this.path)}:${line}: ${reason}`);
  }
}

/** CommaExpected => "comma expected" */
function inWords({ error }: ParseError): string {
  return printParseErrorCode(error)
    .replace(/\B[A-Z]/g, " $&")
    .toLowerCase();
}
