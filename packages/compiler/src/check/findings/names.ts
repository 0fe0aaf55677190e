import type { ast, Finding, Span } from "@lpcc/syntax";
import type { InheritFailure } from "../host.ts";
import { type DeclarationSite, pointTo, suggest } from "./finding.ts";

const severity = "error";

export function undefinedVariable({ text, span }: ast.Name, known: Iterable<string>): Finding {
  return {
    code: "undefined-variable",
    severity,
    span,
    message: `Undefined variable '${text}'`,
    ...suggest(text, known),
  };
}

export function undefinedFunction({ text, span }: ast.Name, known: Iterable<string>): Finding {
  return {
    code: "undefined-function",
    severity,
    span,
    message: `Undefined function '${text}'`,
    ...suggest(text, known),
  };
}

export function functionUsedEarly({ text, span }: ast.Name, definition: Span): Finding {
  return {
    code: "undefined-function",
    severity,
    span,
    message: `Undefined function '${text}': it is used before it is declared`,
    related: [{ span: definition, message: "Its first declaration is here" }],
    help: "Put a prototype above the first use.",
  };
}

export function undefinedInheritedFunction(name: ast.QualifiedName, parents: readonly string[]): Finding {
  const help =
    parents.length === 0
      ? "No direct inherit has that name."
      : `Looked in ${parents.map((path) => `/${path}`).join(", ")}.`;
  const message = `No inherited program defines ${name.qualifier}::${name.text}()`;
  return { code: "undefined-inherited-function", severity, span: name.span, message, help };
}

export function undefinedStruct({ text, span }: ast.Name, keyword: string, known: Iterable<string>): Finding {
  return {
    code: "undefined-struct",
    severity,
    span,
    message: `Undefined ${keyword} '${text}'`,
    ...suggest(text, known),
  };
}

export function incompleteStruct({ text, span }: ast.Name): Finding {
  return { code: "undefined-struct", severity, span, message: `struct '${text}' is declared but has no definition` };
}

export function undefinedMember({ text, span }: ast.Name, owner: string, known: Iterable<string>): Finding {
  const message = `There is no member '${text}' in ${owner}`;
  return { code: "undefined-member", severity, span, message, ...suggest(text, known) };
}

export function ambiguousMember({ text, span }: ast.Name): Finding {
  const message = `Several classes have a member '${text}', in different places`;
  return { code: "ambiguous-member", severity, span, message, help: "Cast the value to the class that is meant." };
}

export function privateMember({ text, span }: ast.Name, what: "function" | "variable", program: string): Finding {
  return { code: "private-access", severity, span, message: `The ${what} '${text}' is private to /${program}` };
}

export function localInFunctional({ text, span }: ast.Name, declaration: Span): Finding {
  return {
    code: "local-in-functional",
    severity,
    span,
    message: `A functional cannot use the local variable '${text}'`,
    ...pointTo(declaration),
    help: `Write $(${text}) to pass its current value.`,
  };
}

export function redeclaration({ text, span }: ast.Name, what: string, first: DeclarationSite | undefined): Finding {
  const message = `The ${what} '${text}' is already defined`;
  return { code: "redeclaration", severity, span, message, ...pointTo(first, "The first one is here") };
}

export function nomaskRedefined(
  { text, span }: ast.Name,
  what: "function" | "variable",
  first: DeclarationSite,
): Finding {
  const message = `The nomask ${what} '${text}' cannot be redefined`;
  return { code: "nomask-redefined", severity, span, message, ...pointTo(first) };
}

export function inheritConflict(span: Span, what: string, first: string, second: string): Finding {
  const message = `The ${what} is inherited from both /${first} and /${second}`;
  return { code: "inherit-conflict", severity, span, message };
}

export function inheritFailed(span: Span, failure: InheritFailure): Finding {
  return { ...failure, severity, span };
}

export function inheritForbidden(span: Span, parent: string): Finding {
  const message = `/${parent} cannot be inherited: it has #pragma no_inherit`;
  return { code: "inherit-forbidden", severity, span, message };
}

export function lateInherit(span: Span, what: "functions" | "variables", first: Span): Finding {
  const message = `An inherit must come before the program's own ${what}`;
  return { code: "late-inherit", severity, span, message, ...pointTo(first, "The first one is here") };
}

export function efunOverrideDenied({ text, span }: ast.Name): Finding {
  return { code: "efun-override-denied", severity, span, message: `The master does not allow efun::${text} here` };
}
