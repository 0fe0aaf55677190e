import { isReservedWord, type Occurrence } from "@lpcc/compiler/inspect";
import type { FunctionDeclaration } from "@lpcc/dialects/interface";
import { isArrayType } from "@lpcc/dialects/types";
import { listOf, memberName, type TypeSpeller } from "./type-names.ts";

const PLAIN_NAME = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;

/** `int roll(int count, int sides = 6)` => `roll(count: number, sides?: number): number;` */
export function methodText(
  declaration: FunctionDeclaration,
  { doc, parameters: names = [] }: Pick<Occurrence, "doc" | "parameters">,
  types: TypeSpeller,
): string {
  const taken = new Set<string>();
  let isOptional = declaration.varargs === true;
  const parameters = declaration.parameters.map(({ type, optional, rest }, index) => {
    const written = names[index] ?? "";
    let name = PLAIN_NAME.test(written) ? written : `argument${index + 1}`;
    while (isReservedWord(name) || taken.has(name)) name += "_";
    taken.add(name);
    isOptional ||= optional === true;
    if (rest) return `...${name}: ${listOf(types.ofArgument(isArrayType(type) ? type.element : "mixed"))}`;
    return `${name}${isOptional ? "?" : ""}: ${types.ofArgument(type)}`;
  });
  const result = types.ofResult(declaration.async ? "coroutine" : declaration.returnType);
  const comment = commentText([doc ?? "", declaration.deprecated ? "@deprecated" : ""].filter(Boolean).join("\n"));
  return `${comment}  ${memberName(declaration.name)}(${parameters.join(", ")}): ${result};\n`;
}

/** The text cannot end the comment. Nor is it on the last line, where TypeScript looks for `@ts-ignore`. */
function commentText(text: string): string {
  if (text === "") return "";
  const lines = text.replaceAll("*/", "*\\/").split(/\r\n|[\n\r\u2028\u2029]/);
  return `  /**\n${lines.map((line) => `${`   * ${line}`.trimEnd()}\n`).join("")}   */\n`;
}
