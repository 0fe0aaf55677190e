const TYPE = String.raw`(?:(?:struct|class)\s+\w+|<[\w\s|*<>]+>|int|float|string|object|lwobject|mapping|mixed|closure|function|symbol|status|bytes|buffer|coroutine|lpctype|void)`;
const MODIFIERS = String.raw`(?:(?:private|protected|public|static|nomask|nosave|varargs|async)\s+)*`;
/** A type is followed by a name. That tells `function f` from a function literal. */
const DECLARATION = new RegExp(String.raw`^\s*${MODIFIERS}${TYPE}(?:\s+|(?=\*))(?=[\s*]*\w)`);
const FUNCTION = new RegExp(String.raw`${DECLARATION.source}[\s*]*(\w+)\s*\( *\)\s*\{ *\}[\s;]*$`);
const STRUCT = /^\s*(?:struct|class)\s+(\w+)\s*(?:\( *\)\s*)?\{ *\}[\s;]*$/;
/** Comments, strings and characters. The `#'(` of an LDMud closure such as `#'({` opens nothing either. */
const OPAQUE =
  /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"(?:\\[\s\S]|[^"\\\n])*"|#'(?:\([[{<]|\[[<>.,]*\]?|[^\w\s])?|'(?:\\.|[^\\\n])'/g;

/** The kinds of thing that last, in the order in which a program must have them. */
export const SECTIONS = ["directive", "struct", "variable", "function"] as const;

export interface Definition {
  readonly section: (typeof SECTIONS)[number];
  /** A later definition of the same name replaces it. */
  readonly name: string;
  readonly text: string;
}

export type Input =
  | { readonly kind: "definition"; readonly definition: Definition }
  | {
      readonly kind: "code";
      /** Each declaration has become an assignment, in the same columns. */
      readonly code: string;
      readonly variables: readonly Definition[];
      /** It ends in a `;` and has no result, even if a function literal in it has a `return`. */
      readonly isQuiet: boolean;
    };

/** Whether more lines are needed: a bracket is open, or the line ends in a backslash. */
export function isUnfinished(text: string): boolean {
  return text.endsWith("\\") || outlineOf(text).depth > 0;
}

export function readInput(text: string): Input {
  const { outline } = outlineOf(text);
  const define = (section: Definition["section"], name: string, source = text): Input => ({
    kind: "definition",
    definition: { section, name, text: source },
  });
  if (/^\s*#\s*[a-z]/.test(text))
    return define("directive", /^\s*#\s*(?:define|undef)\s+(\w+)/.exec(text)?.[1] ?? text);
  if (/^\s*inherit\b/.test(text)) return define("directive", text.replace(/[\s;]*$/, ""), text.replace(/[\s;]*$/, ";"));
  const structName = STRUCT.exec(outline)?.[1];
  if (structName)
    return define("struct", `struct ${structName}`, text.replace(/[\s;]*$/, /^\s*struct/.test(text) ? ";" : ""));
  const functionName = FUNCTION.exec(outline)?.[1];
  if (functionName) return define("function", `${functionName}()`, text.slice(0, outline.lastIndexOf("}") + 1));

  // int a = 1, *b;  =>  the variables `int a` and `int *b`, and the code `a = 1, b;`
  const variables: Definition[] = [];
  let code = text;
  const erase = (start: number, length: number): void => {
    code = code.slice(0, start) + blank(code.slice(start, start + length)) + code.slice(start + length);
  };
  for (const { 0: statement, index: start } of outline.matchAll(/[^;]+/g)) {
    const type = DECLARATION.exec(statement)?.[0];
    if (!type) continue;
    erase(start, type.length);
    for (const { 1: stars, 2: name, index } of `,${statement.slice(type.length)}`.matchAll(/,([\s*]*)(\w+)/g)) {
      variables.push({ section: "variable", name, text: `${type.trim()} ${stars.trim()}${name};` });
      erase(start + type.length + index, stars.length);
    }
  }
  return { kind: "code", code, variables, isQuiet: /;\s*$/.test(outline) && !/\breturn\b/.test(outline) };
}

/** The text with all that lies in brackets, strings and comments blanked out, and the number of brackets left open. */
function outlineOf(text: string): { outline: string; depth: number } {
  let depth = 0;
  const outline = text.replace(OPAQUE, blank).replace(/[\s\S]/g, (character) => {
    if (")]}".includes(character)) depth--;
    const shown = depth > 0 ? " " : character;
    if ("([{".includes(character)) depth++;
    return shown;
  });
  return { outline, depth };
}

function blank(text: string): string {
  return text.replace(/[^\n]/g, " ");
}
