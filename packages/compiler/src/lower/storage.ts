import type * as t from "@babel/types";

/** Where a function keeps one of its variables. */
export type Storage =
  /** `owned` is true while no other value shares the array in the variable, so that appending need not copy it. */
  | { readonly kind: "plain"; readonly name: t.Identifier; readonly owned?: t.Identifier }
  /** A local that is proven to hold only floats keeps them without a box. */
  | { readonly kind: "double"; readonly name: t.Identifier }
  | { readonly kind: "cell"; readonly name: t.Identifier }
  | { readonly kind: "context"; readonly index: number };
