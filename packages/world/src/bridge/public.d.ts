/**
 * A running mudlib. `Programs` gives the functions of each program by its path, as a library bundle declares them.
 * Any other name gives an object whose functions are untyped.
 */
export interface World<Programs = Record<never, never>> {
  /** Finds or loads an object. Throws an `LpcError` if it cannot. */
  load<Name extends NameIn<Programs>>(name: Name): ObjectOf<Programs, Name>;
  /** Makes a new object, as the master's `clone_object(name, ...args)` would. */
  clone<Name extends NameIn<Programs>>(name: Name, ...args: unknown[]): ObjectOf<Programs, Name>;
  /** Runs an LPC expression, or statements with a `return`. Not for a world that serves. */
  evaluate(code: string): Value;
  /** Connects a scripted player, by default to the first port. Not for a world that serves. */
  connect(port?: number): Player;
  /** Runs the call_outs, heart beats and resets of so many milliseconds. Not for a world that serves. */
  advance(milliseconds: number): void;
  /** Waits until every promise that an efun has returned is settled, and its callback has run. */
  settled(): Promise<void>;
  /** Stops the world, and waits until all that it wrote is on the disk. */
  close(): Promise<void>;
}

type NameIn<Programs> = (keyof Programs & string) | (string & Record<never, never>);
type ObjectOf<Programs, Name extends string> =
  PathOf<Name> extends keyof Programs ? LpcObject<Programs[PathOf<Name>]> : LpcObject;
type PathOf<Name extends string> = Name extends `${infer Stem}.${"c" | "lpc"}`
  ? PathOf<Stem>
  : Name extends `/${string}`
    ? Name
    : `/${Name}`;

/** Each method lets the world answer before it returns. */
export interface Player {
  readonly connected: boolean;
  /** Sends a line, and gives all that has arrived since the last read. */
  type(line: string): string;
  /** Gives all that has arrived since the last read, without telnet commands and carriage returns. */
  read(): string;
  hangUp(): void;
}

/** An object of any program. */
export interface AnyLpcObject {
  /** With a leading slash: "/std/sword#12". */
  readonly name: string;
  readonly destructed: boolean;
  /** Calls one of its functions, as the driver would. Throws an `LpcError` if that fails or does not exist. */
  call(name: string, ...args: unknown[]): Value;
}

export interface LpcObject<Functions = Readonly<Record<string, (...args: unknown[]) => Value>>> extends AnyLpcObject {
  /** Its public functions. A number becomes a float where the function declares one. */
  readonly functions: Functions;
}

/** A symbol, coroutine or the like. JavaScript can only hand it back. */
export interface OpaqueValue {
  readonly kind: string;
}

/** An LPC closure or function pointer. Once its object is gone, a call does nothing and gives 0. */
export interface LpcClosure {
  (...args: unknown[]): Value;
  readonly kind: "closure";
  readonly destructed: boolean;
}

/** A copy of the members of a struct or class. Handed back, it stands for the original. */
export interface LpcStruct {
  readonly kind: "struct";
  readonly [member: string]: Value;
}

/** An int is a bigint only where a number cannot hold it. Arrays, mappings and bytes are copies. */
export type Value =
  | number
  | bigint
  | string
  | Uint8Array
  | Value[]
  | Map<Value, Value>
  | LpcObject
  | LpcClosure
  | LpcStruct
  | OpaqueValue;

/** What a `mapping` parameter takes. */
export type MappingArgument = ReadonlyMap<unknown, unknown> | { readonly [key: string]: unknown };

export class LpcError extends Error {
  /** Innermost call first. */
  readonly trace: readonly { readonly path: string; readonly line: number; readonly function: string }[];
}
