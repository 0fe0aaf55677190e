import type { ProgramPragmas } from "@lpcc/dialects/interface";
import type { ast, Parsed, Span } from "@lpcc/syntax";
import type { CheckedFunction, CheckedProgram, Statement } from "../checked/index.ts";
import { Checker } from "./checker.ts";
import { checkFunction, runtimeTypeChecks } from "./declarations/functions.ts";
import { checkInherit } from "./declarations/inherits.ts";
import { type DefaultModifiers, NO_DEFAULTS, readDefaults, setFlags } from "./declarations/modifiers.ts";
import { checkStruct } from "./declarations/structs.ts";
import { checkGlobals, warnOfUnusedGlobals } from "./declarations/variables.ts";
import { incompleteStruct } from "./findings/names.ts";
import type { CheckHost, CheckResult, Verdict } from "./host.ts";
import type { NameLog } from "./name-log.ts";
import { checkStatement } from "./statements/index.ts";

/**
 * Resolves a program's names and checks it as its driver would. It gives a tree for any text: it goes on without a
 * missing header or parent, and takes in what can be salvaged after a syntax error.
 */
export function check(
  parsed: Parsed<ast.TranslationUnit>,
  host: CheckHost,
  log?: NameLog,
): CheckResult<CheckedProgram> {
  const checker = new Checker(parsed, host, { salvages: true, log });
  const checked = checkDeclarations(parsed.tree, checker);
  // Errors found in salvaged text, or without a header or a parent, may be false. So the diagnostics are a build's.
  const hasGuessed = !parsed.complete || parsed.skippedNames.size > 0 || checker.lacksParent;
  return { checked, diagnostics: hasGuessed ? verify(parsed, host).diagnostics : checker.diagnostics() };
}

/** `check` for a build. It stops at a missing header or parent, so the master hears no needless questions. */
export function verify(parsed: Parsed<ast.TranslationUnit>, host: CheckHost): Verdict<CheckedProgram> {
  if (!parsed.complete) return { checked: undefined, diagnostics: [] };
  const checker = new Checker(parsed, host);
  return verdictOf(checkDeclarations(parsed.tree, checker), checker);
}

export function verdictOf<Checked>(checked: Checked, checker: Checker): Verdict<Checked> {
  const diagnostics = checker.diagnostics();
  const failed = [...checker.parsed.diagnostics, ...diagnostics].some(({ severity }) => severity === "error");
  return { checked: failed ? undefined : checked, diagnostics };
}

function checkDeclarations(unit: ast.TranslationUnit, checker: Checker): CheckedProgram {
  const { salvages, parsed } = checker;
  const declarations = salvages
    ? unit.declarations.flatMap((node) => (node.kind === "Invalid" ? parsed.salvage.declarations(node) : node))
    : unit.declarations;
  for (const node of declarations.toReversed()) {
    if (node.kind === "FunctionDeclaration") checker.functionsAhead.set(node.name.text, node.name.span);
  }
  const functions: CheckedFunction[] = [];
  const initializers: Statement[] = [];
  let defaults: DefaultModifiers = NO_DEFAULTS;
  for (const [index, node] of declarations.entries()) {
    switch (node.kind) {
      case "Inherit":
        checkInherit(node, defaults, checker);
        if (checker.lacksParent && !salvages) return programOf(functions, initializers, checker);
        break;
      case "DefaultVisibility":
        defaults = readDefaults(node, checker);
        break;
      case "StructDeclaration":
        checkStruct(node, defaults.structs, checker);
        break;
      case "GlobalDeclaration":
        checkGlobals(
          node,
          defaults.variables,
          declarations[index - 1]?.kind === "StructDeclaration",
          initializers,
          checker,
        );
        break;
      case "FunctionDeclaration": {
        const checked = checkFunction(node, defaults.functions, checker);
        if (checked !== undefined) functions.push(checked);
        break;
      }
      default:
        checkStatement(node, initializers, checker);
    }
  }
  for (const [text, { span, isComplete }] of checker.names.structs) {
    if (!isComplete) checker.report(incompleteStruct({ text, span }));
  }
  warnOfUnusedGlobals(checker);
  return programOf(functions, initializers, checker);
}

function programOf(
  functions: readonly CheckedFunction[],
  initializers: readonly Statement[],
  checker: Checker,
): CheckedProgram {
  const scope = checker.names.finish(programPragmas(checker));
  const initializer =
    initializers.length === 0 ? undefined : initializerOf(initializers, initializers[0].span, checker);
  return { interface: scope.program, scope, functions, initializer, soughtInParents: checker.names.soughtInParents };
}

function initializerOf(body: readonly Statement[], span: Span, checker: Checker): CheckedFunction {
  const { locals } = checker.scope;
  return {
    name: "__INIT",
    span,
    returnType: "void",
    parameters: [],
    locals,
    body,
    async: false,
    runtimeTypeChecks: undefined,
  };
}

function programPragmas(checker: Checker): ProgramPragmas {
  const isOn = (name: string): boolean => checker.pragmas.endsOn(name);
  return setFlags({
    noInherit: isOn("no_inherit"),
    noClone: isOn("no_clone") || (isOn("lightweight") && !isOn("clone")),
    noShadow: isOn("no_shadow"),
    lightweight: isOn("lightweight"),
    shareVariables: isOn("share_variables"),
    saveTypes: isOn("save_types"),
    runtimeTypeChecks: runtimeTypeChecks(checker),
  });
}
