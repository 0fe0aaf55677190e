import { generate } from "@babel/generator";
import type * as t from "@babel/types";

export interface PrintedModule {
  readonly code: string;
  /** `sources` are paths within the mudlib. */
  readonly map: { readonly sources: string[]; readonly names: string[]; readonly mappings: string };
}

export function print(program: t.Program, path: string): PrintedModule {
  const { code, map } = generate(program, {
    sourceMaps: true,
    sourceFileName: path,
    comments: false,
    jsescOption: { minimal: true },
  });
  return { code, map: { sources: [...(map?.sources ?? [])], names: [], mappings: map?.mappings ?? "" } };
}
