import { once } from "../basics/index.ts";
import { DRIVER_STRUCTS, type FunctionBinding, type StructDeclaration } from "../interface/index.ts";
import { hasOption, isDriverUpTo, type Profile } from "../profile.ts";
import { CLASS_SPELLING, STRUCT_SPELLING, type TypeSpelling } from "../types/index.ts";
import type { FoldingTraits } from "./folding.ts";

export * from "./applied-functions.ts";
export type { FoldingTraits };

/** Where the drivers' compilers differ on what a program means, and on whether it is one. */
export interface CheckTraits {
  /**
   * `overlapping`: a type is a set of values, and two types fit if they share one.
   * `equal`: two types must be the same, except that `mixed` fits all, and ints and floats fit each other.
   */
  readonly typesFit: "overlapping" | "equal";
  /** A type can be a union such as `int|string`. Otherwise an efun with several result types gives `mixed`. */
  readonly hasUnionTypes: boolean;
  /** A value is converted to the type of the variable, parameter or result that takes it: an int to a float, say. */
  readonly convertsOnStore: boolean;
  /**
   * `type`: under `#pragma rtt_checks`, stores and casts test the whole type at run time.
   * `tag`: under `#pragma strict_types`, stores and array elements test only the kind of value.
   */
  readonly runtimeChecks: "type" | "tag";
  /** `||=` and `&&=` convert and test their value as `=` does. */
  readonly checksLogicalStores: boolean;
  /** A result of unknown type, such as that of `->` under `#pragma strict_types`, must be cast before it is used. */
  readonly unknownResultsNeedCast: boolean;
  /** A global needs a type even without `#pragma strict_types`. */
  readonly globalsNeedType: boolean;
  /** Where a pragma demands return types, `create()` may leave its own out, and is then `void`. */
  readonly createIsVoid: boolean;
  /** The variable of a `foreach` must fit the elements of its source. */
  readonly checksForeachTypes: boolean;
  /** How a bare `return;` is reported in a function that should give a value. */
  readonly returnWithoutValue: "error" | "warning";
  readonly spelling: TypeSpelling;
  /** `structs` belong to a program and may have a base. `classes` are only a name and a layout. */
  readonly records: "structs" | "classes";
  readonly driverStructs: readonly StructDeclaration[];
  /** The pragmas that are on at the top of a file. */
  readonly defaultPragmas: readonly string[];
  /** Whether a function with a return type has its body and its calls checked. */
  readonly checksTypedFunctions: boolean;
  /** The looser rules of old drivers are `on`, `offered` by a hint to pass --legacy, or (`none`) never suggested. */
  readonly legacy: "on" | "offered" | "none";
  /** `public` keeps a member visible through a `private` inherit, rather than naming the default. */
  readonly publicIsPinned: boolean;
  /** `static` makes a function protected, rather than callable from the same object only. */
  readonly staticIsProtected: boolean;
  /** No `inherit` may follow this kind of definition. */
  readonly inheritsPrecede: "functions" | "variables";
  /**
   * `exact`: a definition must agree with its prototype. `loose`: the latest declaration counts, with at most a
   * warning.
   */
  readonly redeclaration: "exact" | "loose";
  /**
   * `fresh`: a declaration clears its variable, and may hide one of an outer block.
   * `function`: the variable is cleared once per call, and no other local in sight may have its name.
   */
  readonly locals: "fresh" | "function";
  /** `capture`: function literals copy the outer locals that they name. `isolate`: they cannot see them. */
  readonly literalScope: "capture" | "isolate";
  /** `anywhere`: a reference is a value. `arguments`: it can only be passed to a function. */
  readonly references: "anywhere" | "arguments";
  /** A function's name is also an expression, and a variable that holds a function can be called by its name. */
  readonly functionsAreValues: boolean;
  /** The words before `::` that, in a call, do not name a parent. */
  readonly namespaces: readonly string[];
  /** A protected function of the simul_efun object is a simul_efun too. */
  readonly hasProtectedSimulEfuns: boolean;
  /** `always`: every `efun::` needs the master's consent. `nomask`: only one that bypasses a nomask simul_efun. */
  readonly efunOverrideConsent: "always" | "nomask";
  /**
   * `full`: the number and types of arguments are checked in all calls. `minimal`: calls of simul_efuns and `::` calls
   * are not checked, and extra arguments are allowed.
   */
  readonly callChecks: "full" | "minimal";
  readonly folding: FoldingTraits;
  /** A constant negative index gets a warning. */
  readonly warnsOfNegativeIndex: boolean;
  /** A switch with only a `default` is an error. */
  readonly switchNeedsCase: boolean;
  /** `case 5..1:` is an error. Otherwise it matches nothing. */
  readonly refusesBackwardCaseRange: boolean;
  /** A repeated case is an error only in a switch that has a range. In any other, the first one counts. */
  readonly overlooksRepeatedCase: boolean;
  /** Casts convert their operand, rather than only renaming its type. */
  readonly castsConvert: boolean;
  /** Only an element of something that is itself assignable can be assigned: `f()[0] = 1` is refused. */
  readonly assignsOnlyVariables: boolean;
}

const traitsByProfile = new WeakMap<Profile, CheckTraits>();

export function checkTraits(profile: Profile): CheckTraits {
  return once(traitsByProfile, profile, () => (profile.dialect === "ldmud" ? ldmudTraits : fluffosTraits)(profile));
}

function ldmudTraits(profile: Profile): CheckTraits {
  const warnings = ["function_inconsistent", "lightweight"];
  if (!isDriverUpTo(profile, "ldmud-3.2", false)) warnings.push("missing_return");
  // The old driver was silent on these, and mudlibs show each warning to whoever loads the file.
  if (!hasOption(profile, "OLD_EFUNS")) warnings.push("deprecated", "empty_casts");
  return {
    typesFit: "overlapping",
    hasUnionTypes: true,
    convertsOnStore: false,
    runtimeChecks: "type",
    checksLogicalStores: true,
    unknownResultsNeedCast: true,
    globalsNeedType: true,
    createIsVoid: false,
    checksForeachTypes: true,
    returnWithoutValue: "error",
    spelling: STRUCT_SPELLING,
    records: "structs",
    driverStructs: DRIVER_STRUCTS,
    defaultPragmas: [
      "warnings",
      ...warnings.map((name) => `warn_${name}`),
      ...(hasOption(profile, "SHARE_VARIABLES") ? ["share_variables"] : []),
    ],
    checksTypedFunctions: true,
    legacy: profile.legacy ? "on" : "none",
    publicIsPinned: true,
    staticIsProtected: false,
    inheritsPrecede: "functions",
    redeclaration: "exact",
    locals: "fresh",
    literalScope: "capture",
    references: "anywhere",
    functionsAreValues: false,
    namespaces: ["efun", "sefun"],
    hasProtectedSimulEfuns: isDriverUpTo(profile, "ldmud-3.2", false),
    efunOverrideConsent: "nomask",
    callChecks: "full",
    folding: {
      wrapsOverflow: false,
      refusesDivisionByZero: false,
      comparesConstants: true,
      keepsOperandType: false,
      dropsZeroOperands: false,
      readsArrayLiterals: false,
      opensRangeEnds: false,
      dropsUnusedOperations: false,
    },
    warnsOfNegativeIndex: false,
    switchNeedsCase: false,
    refusesBackwardCaseRange: true,
    overlooksRepeatedCase: false,
    castsConvert: true,
    assignsOnlyVariables: false,
  };
}

function fluffosTraits(profile: Profile): CheckTraits {
  const pragmas = profile.options.DEFAULT_PRAGMAS ?? "PRAGMA_WARNINGS + PRAGMA_SAVE_TYPES";
  return {
    typesFit: "equal",
    hasUnionTypes: false,
    convertsOnStore: true,
    runtimeChecks: "tag",
    checksLogicalStores: false,
    unknownResultsNeedCast: false,
    globalsNeedType: false,
    createIsVoid: true,
    checksForeachTypes: false,
    returnWithoutValue: "warning",
    spelling: CLASS_SPELLING,
    records: "classes",
    driverStructs: [],
    defaultPragmas: [...pragmas.matchAll(/PRAGMA_(\w+)/g)].map(([, name]) => name.toLowerCase()),
    checksTypedFunctions: !hasOption(profile, "OLD_TYPE_BEHAVIOR"),
    legacy: profile.legacy ? "on" : "offered",
    publicIsPinned: !hasOption(profile, "SENSIBLE_MODIFIERS"),
    staticIsProtected: true,
    inheritsPrecede: "variables",
    redeclaration: "loose",
    locals: "function",
    literalScope: "isolate",
    references: "arguments",
    functionsAreValues: true,
    namespaces: ["efun"],
    hasProtectedSimulEfuns: false,
    efunOverrideConsent: "always",
    callChecks: "minimal",
    folding: {
      wrapsOverflow: true,
      refusesDivisionByZero: true,
      comparesConstants: false,
      keepsOperandType: true,
      dropsZeroOperands: true,
      readsArrayLiterals: true,
      opensRangeEnds: true,
      dropsUnusedOperations: true,
    },
    warnsOfNegativeIndex: true,
    switchNeedsCase: true,
    refusesBackwardCaseRange: false,
    overlooksRepeatedCase: true,
    castsConvert: false,
    assignsOnlyVariables: true,
  };
}

/** Whether other programs can call this function of the simul_efun object. */
export function isSimulEfun({ visibility, declaration }: FunctionBinding, traits: CheckTraits): boolean {
  if (declaration.missing) return false;
  return visibility === "protected"
    ? traits.hasProtectedSimulEfuns
    : visibility === "visible" || visibility === "public";
}
