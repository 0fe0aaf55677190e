import type { LpcClosure, LpcObject, LpcStruct, Value, World } from "@lpcc/world/bridge";

export type {
  AnyLpcObject,
  LpcClosure,
  LpcObject,
  LpcStruct,
  OpaqueValue,
  Player,
  Value,
  World,
} from "@lpcc/world/bridge";
export { LpcError } from "@lpcc/world/bridge";

/** What flags and `lpcc.json` can say about a mudlib. Whatever is left out is found as the commands find it. */
export interface MudlibOptions<Signature extends string = string> {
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
  readonly efuns?: Efuns<Signature>;
}

/** Functions by their signatures, from which TypeScript takes the types of their arguments. */
export type Efuns<Signature extends string = string> = { readonly [Key in Signature]: EfunFor<Key> };

/** Its arguments have been checked against the signature. What it throws becomes an LPC error. */
export type Efun = (...args: never[]) => unknown;

export interface BuildOptions<Signature extends string = string> extends MudlibOptions<Signature> {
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
export function build<Signature extends string>(
  mudlib: string,
  options?: BuildOptions<Signature>,
): Promise<BuildResult>;

export interface BootOptions<Signature extends string = string> extends MudlibOptions<Signature> {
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
export function boot<Signature extends string>(
  mudlib: string | Files,
  options?: BootOptions<Signature>,
): Promise<World>;

// The types of an efun's arguments, read from its signature.

/** As a method, it may take narrower types than LPC promises, such as `Map<string, number>` for a mapping. */
type EfunFor<Signature> = Signature extends `${string}(${infer List})${string}`
  ? { run(...args: ArgumentsOf<List>): unknown }["run"]
  : Efun;

type ArgumentsOf<List extends string> = List extends `${infer First},${infer Others}`
  ? [ArgumentOf<First>, ...ArgumentsOf<Others>]
  : Trimmed<List> extends "" | "void"
    ? []
    : List extends `${infer Rest}...${string}`
      ? (Trimmed<Rest> extends "" ? Value : ArgumentOf<Rest>)[]
      : [ArgumentOf<List>];

type ArgumentOf<Text extends string> = Text extends `${infer First}|${infer Others}`
  ? ArgumentOf<First> | ArgumentOf<Others>
  : Text extends `${infer Element}*${infer After}`
    ? ArgumentOf<`${Element} ${After}`>[]
    : FirstWord<Text> extends keyof ArgumentTypes
      ? ArgumentTypes[FirstWord<Text>]
      : Value;

type Trimmed<Text extends string> = Text extends ` ${infer Rest}` ? Trimmed<Rest> : Text;
type FirstWord<Text extends string> = Trimmed<Text> extends `${infer Word} ${string}` ? Word : Trimmed<Text>;

interface ArgumentTypes {
  void: undefined;
  int: number;
  float: number;
  string: string;
  bytes: Uint8Array;
  buffer: Uint8Array;
  mapping: Map<Value, Value>;
  object: LpcObject;
  closure: LpcClosure;
  function: LpcClosure;
  struct: LpcStruct;
  class: LpcStruct;
}
