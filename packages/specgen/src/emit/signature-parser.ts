import peggy from "peggy";
import type { TextFile } from "../source.ts";
import { moduleText } from "./common.ts";

const STEM = "packages/dialects/src/generated/spec-parser";

/** The parser for the prototypes of efuns that are added at run time. */
export function emitSignatureParser(specGrammar: TextFile): TextFile[] {
  const source = peggy.generate(specGrammar.text, { output: "source", format: "es", allowedStartRules: ["Signature"] });
  const typings = 'export function parse(prototype: string): import("../specs/index.ts").EfunDeclaration;';
  return [
    { path: `${STEM}.js`, text: moduleText(source) },
    { path: `${STEM}.d.ts`, text: moduleText(typings) },
  ];
}
