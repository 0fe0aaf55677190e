import type { Closure, LpcObject } from "@lpcc/runtime";
import { visibleName } from "../closures/names.ts";

function nameOf(object: LpcObject): string {
  return object.lightweight ? `/${object.program.path}` : object.name;
}

/** What `%O` and to_string() show of a closure, without the address and the place of creation that LDMud adds. */
export function describeClosure({ kind, name, owner, target, method }: Closure, compact: boolean): string {
  const ownerPath = `/${nameOf(owner).replace(/^\//, "")}`;
  switch (kind) {
    case "efun":
    case "operator":
      return `#'${name}`;
    case "simul-efun":
      return `#'sefun::${name}`;
    case "variable":
      return `#'${nameOf(target)}->${name}`;
    case "unbound-lambda":
      return compact ? "<free>" : "<free lambda>";
    case "bound-lambda":
      return compact ? `<bound:${ownerPath}>` : `<bound lambda:${ownerPath}>`;
    case "lambda":
      return compact ? `<${ownerPath}>` : `<lambda:${ownerPath}>`;
    default: {
      const alien = owner === target ? "" : `[${nameOf(target)}]`;
      const { program } = method.part ?? target;
      const inherited = program === target.program ? "" : `(${program.path.replace(/\.c$/, "")})`;
      return `#'${alien}${nameOf(target)}${inherited}->${visibleName(name, program.path)}()`;
    }
  }
}
