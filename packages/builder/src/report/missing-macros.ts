import { lazily, once } from "@lpcc/dialects/basics";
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
  private readonly headers = lazily(() => this.files.filter((path) => path.endsWith(".h")));
  private readonly macrosByHeader = new Map<string, ReadonlySet<string>>();
  private readonly headersByMacro = new Map<string, readonly string[]>();

  constructor(
    private readonly files: readonly string[],
    private readonly textOf: (path: string) => string | undefined,
  ) {}

  advise(diagnostic: Diagnostic): Diagnostic {
    const name = unknownName(diagnostic);
    if (name === undefined) return diagnostic;
    const headers = this.headersDefining(name);
    if (headers.length === 0) return diagnostic;
    const { path } = diagnostic.location;
    const nearest = headers.toSorted((left, right) => sharedFolders(right, path) - sharedFolders(left, path));
    const listed = nearest.slice(0, MOST_HEADERS).map((header) => `/${header}`);
    const rest = headers.length > MOST_HEADERS ? ` and ${headers.length - MOST_HEADERS} more` : "";
    return { ...diagnostic, help: `${name} is defined in ${listed.join(", ")}${rest}. Is an #include missing?` };
  }

  /** For a file whose text has changed. */
  reread(path: string): void {
    if (this.macrosByHeader.delete(path)) this.headersByMacro.clear();
  }

  macrosOf(header: string): ReadonlySet<string> {
    const read = (): string[] => Array.from((this.textOf(header) ?? "").matchAll(DEFINITION), ([, name]) => name);
    return once(this.macrosByHeader, header, () => new Set(read()));
  }

  private headersDefining(name: string): readonly string[] {
    return once(this.headersByMacro, name, () => this.headers().filter((path) => this.macrosOf(path).has(name)));
  }
}

function sharedFolders(one: string, other: string): number {
  const folders = other.split("/");
  return one.split("/").findIndex((folder, index) => folder !== folders[index]);
}
