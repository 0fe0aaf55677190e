/** The runtime's own types. Compiled code only passes such things on, so the compiler need not know what they are. */
export interface RuntimeTypes {
  /** Any LPC value. */
  readonly value: unknown;
  /** What `&x` or `ref x` passes. */
  readonly reference: unknown;
  readonly object: unknown;
  readonly mapping: unknown;
  readonly closure: unknown;
  readonly method: unknown;
  /** An interned function name. */
  readonly selector: unknown;
  /** What a coroutine's generator yields. */
  readonly suspension: unknown;
  readonly structType: unknown;
  /** These are made once for each use in the source, and may remember what they last saw there. */
  readonly keySite: unknown;
  readonly memberSite: unknown;
  readonly formatSite: unknown;
  readonly scanSite: unknown;
  readonly pathSite: unknown;
  readonly namePrefix: unknown;
  readonly typeTest: unknown;
}

/** What a call can pass. */
export type Argument<T extends RuntimeTypes> = T["value"] | T["reference"];

/** The number of LPC calls under way. It is a plain number, whose label lets the compiler insist on `$depth` for it. */
export type Depth = number & { readonly label?: "depth" };
