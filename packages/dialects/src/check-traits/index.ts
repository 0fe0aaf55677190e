import { DRIVER_STRUCTS, type StructDeclaration } from "../interface/index.ts";
import { hasOption, type Profile } from "../profile.ts";
import { CLASS_SPELLING, STRUCT_SPELLING, type TypeSpelling } from "../types/index.ts";

export * from "./applied-functions.ts";

/** Where the drivers' compilers differ on what a program means, and on whether it is one. */
export interface CheckTraits {
  /**
   * `sets`: a type is a set of values, two types fit if they overlap, and `rtt_checks` tests the rest at run time.
   * `tags`: a type is one tag, ints and floats convert on assignment, and `strict_types` tests tags at run time.
   */
  readonly typeSystem: "sets" | "tags";
  readonly spelling: TypeSpelling;
  /** `structs` belong to a program and may have a base. `classes` are only a name and a layout. */
  readonly records: "structs" | "classes";
  readonly driverStructs: readonly StructDeclaration[];
  /** The pragmas that are on at the top of a file. */
  readonly defaultPragmas: readonly string[];
  /** Whether a function with a return type has its body and its calls checked. */
  readonly checksTypedFunctions: boolean;
  /** What the looser rules of old drivers are to this profile: in force, one flag away, or not on offer. */
  readonly legacy: "on" | "offered" | "none";
  /** `public` keeps a member visible through a `private` inherit, rather than naming the default. */
  readonly publicIsPinned: boolean;
  /** `static` makes a function protected, rather than callable from the same object only. */
  readonly staticIsProtected: boolean;
  /** No `inherit` may follow this kind of definition. */
  readonly inheritsPrecede: "functions" | "variables";
  /** `exact`: a definition must agree with its prototype. `loose`: the last word counts, with at most a warning. */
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
  /** `always`: every `efun::` needs the master's consent. `nomask`: only one that bypasses a nomask simul_efun. */
  readonly efunOverrideConsent: "always" | "nomask";
  /** `full`: counts and types, also for simul_efuns and `::`. `minimal`: only plain calls, and extras are fine. */
  readonly callChecks: "full" | "minimal";
  /**
   * The compiler's own optimisations show: constants wrap around, dividing them by zero is an error,
   * and operations whose value is unused are dropped together with their errors.
   */
  readonly optimizes: boolean;
  /** Casts convert their operand, rather than only renaming its type. */
  readonly castsConvert: boolean;
  /** Only an element of something that is itself assignable can be assigned: `f()[0] = 1` is refused. */
  readonly assignsOnlyVariables: boolean;
}

export function checkTraits(profile: Profile): CheckTraits {
  return profile.dialect === "ldmud" ? ldmudTraits(profile) : fluffosTraits(profile);
}

function ldmudTraits(profile: Profile): CheckTraits {
  const warnings = ["function_inconsistent", "missing_return", "lightweight"];
  // The old driver was silent on these, and mudlibs show each warning to whoever loads the file.
  if (!hasOption(profile, "OLD_EFUNS")) warnings.push("deprecated", "empty_casts");
  return {
    typeSystem: "sets",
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
    efunOverrideConsent: "nomask",
    callChecks: "full",
    optimizes: false,
    castsConvert: true,
    assignsOnlyVariables: false,
  };
}

function fluffosTraits(profile: Profile): CheckTraits {
  const pragmas = profile.options.DEFAULT_PRAGMAS ?? "PRAGMA_WARNINGS + PRAGMA_SAVE_TYPES";
  return {
    typeSystem: "tags",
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
    efunOverrideConsent: "always",
    callChecks: "minimal",
    optimizes: true,
    castsConvert: false,
    assignsOnlyVariables: true,
  };
}
