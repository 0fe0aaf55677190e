import type { StructDeclaration } from "../interface/index.ts";
import type { LpcType } from "../types/index.ts";
import type { Calls, Closures, Control, Intrinsics } from "./calls.ts";
import type { Elements, Iteration, Literals, Members, Ranges, References } from "./containers.ts";
import type { Arithmetic, Comparisons, OtherOperators, SwitchLabels, Tests } from "./operators.ts";
import type { Argument, Depth, RuntimeTypes } from "./runtime-types.ts";

export type { Arithmetic, Comparisons };

/**
 * Everything that compiled code can reach: the argument of a module's `link`. The runtime implements it with its own
 * types, and the compiler can only emit uses that fit it, so the type checker finds any disagreement between the two.
 */
export interface ModuleRuntime<T extends RuntimeTypes = RuntimeTypes>
  extends Helpers<T>,
    ValueClasses<T>,
    LinkTimeMakers<T> {
  /** Each call and each pass of a loop burns one tick of `fuel`. A function deeper than `watchedDepth` calls `enter`. */
  readonly meter: { fuel: number; readonly watchedDepth: number };
  /** `depth` is that of whoever last called an efun or resumed a coroutine. */
  readonly world: { readonly depth: number };
}

/** The functions that compiled code calls as it runs. */
export interface Helpers<T extends RuntimeTypes = RuntimeTypes>
  extends Arithmetic<T["value"]>,
    OtherOperators<T["value"]>,
    Comparisons<T["value"]>,
    Tests<T["value"]>,
    SwitchLabels<T["value"]>,
    Elements<T["value"], T["keySite"]>,
    Ranges<T["value"]>,
    Members<T["value"], T["memberSite"]>,
    Literals<T>,
    References<T["value"], T["reference"]>,
    Iteration<T["value"], T["reference"]>,
    Calls<T>,
    Closures<T>,
    Control<T>,
    Intrinsics<T>,
    Checks<T> {}

interface Checks<T extends RuntimeTypes> {
  /** Burns the fuel for one pass of a loop. */
  readonly tick: () => void;
  /** Notes that a function is running, and checks the limits on cost and depth. */
  readonly enter: (method: T["method"], depth: Depth) => void;
  /** These three give their first argument back. `occasion` starts the message. */
  readonly checkType: (passed: Argument<T>, test: T["typeTest"], occasion: string) => Argument<T>;
  readonly warnOfType: (passed: Argument<T>, test: T["typeTest"], occasion: string) => Argument<T>;
  /** FluffOS's check, which takes any array for any other. */
  readonly checkTag: (value: T["value"], test: T["typeTest"]) => T["value"];
  /** Counts a statement or a function for the coverage report. */
  readonly cover: (counter: number) => void;
}

/** The classes that compiled code constructs, or tests values against. */
export interface ValueClasses<T extends RuntimeTypes = RuntimeTypes, Value = T["value"]> {
  readonly Float: new (value: number) => Value & { readonly value: number };
  readonly Mapping: new (width: number) => T["mapping"];
  readonly Struct: new (type: T["structType"], members: Value[]) => Value;
  readonly LpcSymbol: new (name: string, quotes: number) => Value;
  readonly QuotedArray: new (items: Value[], quotes: number) => Value;
  readonly TypeValue: new (type: LpcType) => Value;
  readonly Coroutine: new (
    self: T["object"],
    method: T["method"],
    body: Generator<T["suspension"], Argument<T>, Argument<T>>,
  ) => Value;
  /** Holds a local that something refers to. */
  readonly Cell: new (
    content: Argument<T>,
  ) => T["reference"] & { value: Value };
  readonly ElementReference: new (items: Value[], index: number) => T["reference"] & { value: Value };
}

/** The functions that `link` calls once, with plain data, to make the module's constants. */
export interface LinkTimeMakers<T extends RuntimeTypes = RuntimeTypes, Value = T["value"]> {
  /** A call with a spread needs an efun that is `counted`, since the compiler could not count its arguments. */
  readonly efun: (name: string, counted?: boolean) => (depth: Depth, ...args: Argument<T>[]) => Value;
  readonly simulEfun: (name: string) => (depth: Depth, ...args: Value[]) => Value;
  readonly selector: (name: string) => T["selector"];
  readonly typeTest: (type: LpcType) => T["typeTest"];
  readonly structType: (declaration: Pick<StructDeclaration, "type" | "members">) => T["structType"];
  readonly memberSite: (struct: string, program: string, member: string, index: number) => T["memberSite"];
  readonly keySite: (key: string) => T["keySite"];
  readonly formatSite: (format: string) => T["formatSite"];
  readonly scanSite: (format: string, targetCount: number) => T["scanSite"];
  readonly pathSite: (path: string) => T["pathSite"];
  readonly namePrefix: (prefix: string) => T["namePrefix"];
  /** A mapping literal whose keys are constant strings. Its keys are hashed only once. */
  readonly mappingModel: (keys: string[]) => { readonly withValues: (values: Value[]) => T["mapping"] };
  readonly bytes: (codes: number[]) => Value;
  /** The `bounds` for `rangeStart`. */
  readonly ranges: (bounds: (number | bigint)[]) => readonly (number | bigint)[];
  /** Tells the world of the characters in the module's literals that may be part of a larger character. */
  readonly admitText: (text: string) => void;
}
