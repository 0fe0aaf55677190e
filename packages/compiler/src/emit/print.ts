import type * as t from "@babel/types";
import { Printer } from "./printer.ts";

export interface PrintedModule {
  readonly code: string;
  /** `sources` are paths within the mudlib. The identifiers are the LPC names, so `names` would only repeat them. */
  readonly map: { readonly sources: string[]; readonly names: string[]; readonly mappings: string };
}

export function print(program: t.Program): PrintedModule {
  const printer = new Printer();
  printer.print(program);
  const { code, mappings } = printer;
  return {
    code: code.toString().trimEnd(),
    map: { sources: mappings.sources, names: [], mappings: mappings.toString() },
  };
}
