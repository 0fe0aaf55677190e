// The parts of @babel/generator that print one node. They have no typings, and the version is pinned for their sake.

declare module "@babel/generator/lib/nodes.js" {
  import type { Node } from "@babel/types";

  export const generatorInfosMap: ReadonlyMap<
    string,
    readonly [
      generate: (this: object, node: Node, parent: Node | undefined) => void,
      typeId: number,
      needsParens: ((node: Node, parent: Node, parentId: number, tokenContext: number) => boolean) | undefined,
    ]
  >;
}

declare module "@babel/generator/lib/node/index.js" {
  import type { Node } from "@babel/types";

  export function parentNeedsParens(node: Node, parent: Node, parentId: number): boolean;
  export const TokenContext: { readonly forInOrInitHeadAccumulate: number };
}
