import { arrayOf, type LpcType, unionOf } from "@lpcc/dialects/types";
import type { World } from "@lpcc/runtime";
import type { SimulEfuns } from "../master/simul-efuns.ts";
import { cleanName } from "../objects/names.ts";
import type { Objects } from "../objects/objects.ts";
import { isPrimitiveType } from "./numbers.ts";
import { findVisibleStruct } from "./structs.ts";

const TOKEN = /"(?:[^"\\]|\\.)*"|[\p{L}\p{N}_]+|\S/gu;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };
const MAX_NESTING = 100;

interface TypeParts {
  readonly world: World;
  readonly simulEfuns: SimulEfuns;
  readonly objects: Objects;
}

/** Reads a type as LPC writes it. Undefined unless the whole text is one. */
export function parseType(parts: TypeParts, text: string): LpcType | undefined {
  const tokens = (text.match(TOKEN) ?? []).reverse();
  const accept = (token: string): boolean => tokens.at(-1) === token && tokens.pop() !== undefined;

  function named(word: string): LpcType | undefined {
    if (word === "struct") return accept("mixed") ? word : findVisibleStruct(parts, tokens.pop() ?? "")?.type;
    if ((word === "object" || word === "lwobject") && tokens.at(-1)?.match(/^".*"$/s)) {
      const program = (tokens.pop() ?? "").slice(1, -1).replace(/\\(.)/g, (_, letter) => ESCAPES[letter] ?? letter);
      return { kind: "program", of: word, program: `/${cleanName(program)}` };
    }
    if (word === "status") return "int";
    return isPrimitiveType(word) && word !== "unknown" ? word : undefined;
  }

  function alternative(nesting: number): LpcType | undefined {
    const isGrouped = nesting < MAX_NESTING && accept("<");
    let type = isGrouped ? union(nesting + 1) : named(tokens.pop() ?? "");
    if (isGrouped && !accept(">")) return undefined;
    while (type && accept("*")) type = arrayOf(type);
    return type;
  }

  function union(nesting: number): LpcType | undefined {
    let type = alternative(nesting);
    while (type && accept("|")) {
      const next = alternative(nesting);
      type = next && unionOf(type, next);
    }
    return type;
  }

  const type = union(0);
  return tokens.length === 0 ? type : undefined;
}
