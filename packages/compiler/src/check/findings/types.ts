import type { ast, Finding, Span } from "@lpcc/syntax";
import { count, type DeclarationSite, pointTo } from "./finding.ts";

const severity = "error";

export function badAssignment(span: Span, target: string, value: string, declared?: DeclarationSite): Finding {
  const message = `Cannot assign ${value} to ${target}`;
  return { code: "assignment-type", severity, span, message, ...pointTo(declared) };
}

export function badOperands(span: Span, operator: string, operands: readonly string[]): Finding {
  const message = `The operator ${operator} cannot be applied to ${operands.join(" and ")}`;
  return { code: "operand-type", severity, span, message };
}

export function badArgument(
  span: Span,
  call: { readonly name: string; readonly position: number; readonly declared?: DeclarationSite },
  expected: string,
  actual: string,
): Finding {
  const message = `Argument ${call.position + 1} of ${call.name}() must be ${expected}, but is ${actual}`;
  return { code: "argument-type", severity, span, message, ...pointTo(call.declared) };
}

export function badArgumentCount(
  name: ast.Name,
  given: number,
  least: number,
  most: number,
  declared?: DeclarationSite,
): Finding {
  const bound = least === most ? "" : given < least ? "at least " : "at most ";
  const message = `${name.text}() takes ${bound}${count(given < least ? least : most, "argument")}, but is given ${given}`;
  return { code: "argument-count", severity, span: name.span, message, ...pointTo(declared) };
}

export function spreadIntoFixedCall({ text, span }: ast.Name): Finding {
  const message = `${text}() takes a fixed number of arguments, so an array cannot be spread into it`;
  return { code: "argument-count", severity, span, message };
}

export function badReturn(span: Span, expected: string, actual: string | undefined): Finding {
  const message = `The function must return ${expected}, but this returns ${actual ?? "nothing"}`;
  return { code: "return-type", severity, span, message };
}

export function badIndex(span: Span, container: string, index: string): Finding {
  return { code: "index-type", severity, span, message: `Cannot index ${container} with ${index}` };
}

export function badValue(span: Span, role: string, expected: string, actual: string): Finding {
  return { code: "value-type", severity, span, message: `${role} must be ${expected}, but is ${actual}` };
}

export function badCast(span: Span, from: string, to: string, declarative: boolean): Finding {
  const help = declarative ? { help: "A declarative cast must make the type narrower." } : {};
  return { code: "invalid-cast", severity, span, message: `Cannot cast ${from} to ${to}`, ...help };
}

export function uncastResult(span: Span): Finding {
  return {
    code: "uncast-result",
    severity,
    span,
    message: "Under #pragma strict_types, the result of a call to another object must be cast",
    help: "Write the type in front of it, as in ({string})ob->name().",
  };
}

export function missingType({ text, span }: ast.Name, what: string, pragma?: string): Finding {
  const reason = pragma === undefined ? "" : `, which #pragma ${pragma} requires`;
  return { code: "missing-type", severity, span, message: `The ${what} '${text}' has no type${reason}` };
}

export function voidVariable({ text, span }: ast.Name): Finding {
  return { code: "void-variable", severity, span, message: `'${text}' cannot have the type void` };
}

export function inconsistentDeclaration({ text, span }: ast.Name, difference: string, first: DeclarationSite): Finding {
  const finding = { code: "inconsistent-declaration", severity, span } as const;
  if (typeof first === "string") {
    return { ...finding, message: `'${text}' disagrees with its declaration in /${first}: ${difference}` };
  }
  const message = `'${text}' disagrees with its earlier declaration: ${difference}`;
  return { ...finding, message, ...pointTo(first, "The earlier one is here") };
}
