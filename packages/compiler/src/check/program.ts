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
import type { CheckHost, CheckResult } from "./host.ts";

/** Resolves a program's names and checks it as its driver would. */
export function check(parsed: Parsed<ast.Program>, host: CheckHost): CheckResult<CheckedProgram> {
  if (!parsed.complete) return { checked: undefined, diagnostics: [] };
  const checker = new Checker(parsed, host);
  return resultOf(checkDeclarations(parsed.tree, checker), checker);
}

export function resultOf<Checked>(checked: Checked | undefined, checker: Checker): CheckResult<Checked> {
  const diagnostics = checker.diagnostics();
  const failed = [...checker.parsed.diagnostics, ...diagnostics].some(({ severity }) => severity === "error");
  return { checked: failed ? undefined : checked, diagnostics };
}

function checkDeclarations(program: ast.Program, checker: Checker): CheckedProgram | undefined {
  for (const node of program.declarations.toReversed()) {
    if (node.kind === "FunctionDeclaration") checker.functionsAhead.set(node.name.text, node.name.span);
  }
  const functions: CheckedFunction[] = [];
  const initializers: Statement[] = [];
  let defaults: DefaultModifiers = NO_DEFAULTS;
  for (const [index, node] of program.declarations.entries()) {
    switch (node.kind) {
      case "Inherit":
        if (!checkInherit(node, defaults, checker)) return undefined;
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
          program.declarations[index - 1]?.kind === "StructDeclaration",
          initializers,
          checker,
        );
        break;
      case "FunctionDeclaration": {
        const checked = checkFunction(node, defaults.functions, checker);
        if (checked !== undefined) functions.push(checked);
        break;
      }
      case "Invalid":
        break;
    }
  }
  for (const [text, { span, isComplete }] of checker.names.structs) {
    if (!isComplete) checker.report(incompleteStruct({ text, span }));
  }
  warnOfUnusedGlobals(checker);
  const scope = checker.names.finish(programPragmas(checker));
  const initializer =
    initializers.length === 0 ? undefined : initializerOf(initializers, initializers[0].span, checker);
  return { interface: scope.program, scope, functions, initializer };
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
