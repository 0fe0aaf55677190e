/** What flags and `lpcc.json` can say about a mudlib. Whatever is left out is found as the commands find it. */
export interface MudlibOptions {
  readonly dialect?: "ldmud" | "fluffos";
  /** An old driver. It implies the dialect, and `legacy`. */
  readonly driver?: "mudos-21" | "mudos-22" | "fluffos-2" | "fluffos-3" | "ldmud-3.2" | "ldmud-3.3";
  readonly master?: string;
  readonly simulEfun?: string;
  readonly compat?: boolean;
  readonly legacy?: boolean;
  readonly defines?: Readonly<Record<string, string>>;
  readonly include?: readonly string[];
  readonly config?: string;
  readonly args?: string;
  readonly options?: Readonly<Record<string, string>>;
  readonly encoding?: string;
  readonly outDir?: string;
  /** Efuns written in JavaScript, by signature: `{ "int roll(int, int default: 6)": (count, sides) => ... }`. */
  readonly efuns?: Readonly<Record<string, Efun>>;
}

/** Its arguments have been checked against the signature. What it throws becomes an LPC error. */
export type Efun = (...args: never[]) => unknown;

export interface BuildOptions extends MudlibOptions {
  /** False to check only. */
  readonly write?: boolean;
  readonly preload?: boolean;
  readonly exclude?: readonly string[];
}

export interface BuildResult {
  /** Whether `lpcc build` would exit with 0. */
  readonly ok: boolean;
  readonly programs: readonly BuiltProgram[];
  readonly diagnostics: readonly BuildDiagnostic[];
}

export interface BuiltProgram {
  readonly path: string;
  readonly ok: boolean;
  readonly cached: boolean;
  /** It does not compile alone, but as a part of another program. */
  readonly fragment?: true;
}

/** The path is relative to the mudlib. Lines and columns count from 1. */
export interface Place {
  readonly path: string;
  readonly line: number;
  readonly column: number;
}

export interface BuildDiagnostic extends Place {
  readonly severity: "error" | "warning";
  readonly code: string;
  readonly message: string;
  readonly help?: string;
  readonly related?: readonly (Place & { readonly kind: "note" | "macro" | "include"; readonly message: string })[];
}

/** Compiles every program of a mudlib. Errors in the LPC are in the result; an unusable mudlib rejects. */
export function build(mudlib: string, options?: BuildOptions): Promise<BuildResult>;

export interface BootOptions extends MudlibOptions {
  /**
   * Be a real server: open the ports, write to the mudlib's folder, and let time pass. Otherwise the world
   * changes nothing outside itself, has no network, and its time passes only through `advance`.
   */
  readonly serve?: boolean;
  readonly port?: number;
  readonly offline?: boolean;
  /** Takes what a world that does not serve prints and logs. By default it is dropped. */
  readonly log?: (text: string) => void;
}

/** A mudlib in memory, as contents by path. It needs a `dialect` or a `driver`. Without a master it gets one that allows all. */
export type Files = Readonly<Record<string, string | Uint8Array>>;

/** Boots a mudlib, from its folder or from memory. */
export function boot(mudlib: string | Files, options?: BootOptions): Promise<World>;

export interface World {
  /** Finds or loads an object. Throws an `LpcError` if it cannot. */
  load(name: string): LpcObject;
  /** Runs the call_outs, heart beats and resets of so many milliseconds. Not for a world that serves. */
  advance(milliseconds: number): void;
  /** Stops the world, and waits until all that it wrote is on the disk. */
  close(): Promise<void>;
}

export interface LpcObject {
  /** With a leading slash: "/std/sword#12". */
  readonly name: string;
  readonly destructed: boolean;
  /** Calls one of its functions, as the driver would. Throws an `LpcError` if that fails or does not exist. */
  call(name: string, ...args: unknown[]): Value;
}

/** A struct, closure, symbol or the like. JavaScript can only hand it back. */
export interface OpaqueValue {
  readonly kind: string;
}

/** An int is a bigint only where a number cannot hold it. Arrays, mappings and bytes are copies. */
export type Value = number | bigint | string | Uint8Array | Value[] | Map<Value, Value> | LpcObject | OpaqueValue;

export class LpcError extends Error {
  /** Innermost call first. */
  readonly trace: readonly { readonly path: string; readonly line: number; readonly function: string }[];
}
