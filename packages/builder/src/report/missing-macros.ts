import type { Diagnostic } from "@lpcc/syntax";

const DEFINITION = /^[ \t]*#[ \t]*define[ \t]+(\w+)/gm;
const MOST_HEADERS = 3;

/** The name that an error is about, if it may have been meant as a macro. */
function unknownName({ code, message, help = "" }: Diagnostic): string | undefined {
  if (code === "undefined-variable" || code === "undefined-function") return /'(\w+)'$/.exec(message)?.[1];
  return (/^(\w+) is not a macro here/.exec(help) ?? /header that defines (\w+) included/.exec(help))?.[1];
}

/** Names the headers that define an unknown name. They are read when the first such error comes up. */
export class MissingMacroAdvisor {
  private headersByMacro: Map<string, string[]> | undefined;

  constructor(
    private readonly files: readonly string[],
    private readonly textOf: (path: string) => string | undefined,
  ) {}

  advise(diagnostic: Diagnostic): Diagnostic {
    const name = unknownName(diagnostic);
    if (name === undefined) return diagnostic;
    this.headersByMacro ??= this.readHeaders();
    const headers = this.headersByMacro.get(name);
    if (headers === undefined) return diagnostic;
    const { path } = diagnostic.location;
    const nearest = headers.toSorted((left, right) => sharedFolders(right, path) - sharedFolders(left, path));
    const listed = nearest.slice(0, MOST_HEADERS).map((header) => `/${header}`);
    const rest = headers.length > MOST_HEADERS ? ` and ${headers.length - MOST_HEADERS} more` : "";
    return { ...diagnostic, help: `${name} is defined in ${listed.join(", ")}${rest}. Is an #include missing?` };
  }

  private readHeaders(): Map<string, string[]> {
    const headersByMacro = new Map<string, string[]>();
    for (const path of this.files.filter((file) => file.endsWith(".h"))) {
      const names = Array.from((this.textOf(path) ?? "").matchAll(DEFINITION), ([, name]) => name);
      for (const name of new Set(names)) headersByMacro.set(name, [...(headersByMacro.get(name) ?? []), path]);
    }
    return headersByMacro;
  }
}

function sharedFolders(one: string, other: string): number {
  const folders = other.split("/");
  return one.split("/").findIndex((folder, index) => folder !== folders[index]);
}
