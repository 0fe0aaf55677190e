import { type CallSite, callSitesInText } from "@lpcc/host";
import { LpcError } from "../core/errors.ts";
import type { SourcePosition } from "../loading/index.ts";
import type { Program } from "../objects/program.ts";

/** Innermost first. */
export function callSitesOf(error: unknown): readonly CallSite[] {
  const { prepareStackTrace } = Error;
  Error.prepareStackTrace = (_, sites) => sites;
  const sites: unknown = (error as Partial<Error> | null)?.stack;
  Error.prepareStackTrace = prepareStackTrace;
  if (!Array.isArray(sites)) return typeof sites === "string" ? callSitesInText(sites) : [];
  // V8 keeps what it was given as the stack, which later readers expect to be text.
  if (!(error instanceof LpcError)) (error as Error).stack = [error, ...sites].join("\n    at ");
  return sites;
}

/** A place in a program's JavaScript. */
export class CodePlace {
  /** Undefined in the body of a `catch`. */
  readonly functionName: string | undefined;
  private readonly line: number;
  private readonly column: number;
  private source: SourcePosition | undefined = undefined;

  constructor(
    readonly program: Program,
    site: CallSite,
  ) {
    this.functionName = program.functionNamed(site.getFunctionName() ?? "");
    this.line = site.getLineNumber() ?? 0;
    this.column = site.getColumnNumber() ?? 0;
  }

  get position(): SourcePosition {
    this.source ??= this.program.module.positionAt(this.line, this.column) ?? { path: this.program.path, line: 0 };
    return this.source;
  }
}

/** Finds the place in compiled LPC that a call site stands for, and remembers it for as long as its program lives. */
export class CodePlaces {
  private readonly programs = new Map<string, WeakRef<Program>>();
  private readonly collected = new FinalizationRegistry<string>((script) => {
    if (!this.programs.get(script)?.deref()) this.programs.delete(script);
  });
  private readonly known = new WeakMap<Program, Map<number, CodePlace>>();
  private readonly watchers = new Set<(program: Program) => void>();

  register(program: Program): void {
    this.programs.set(program.module.scriptName, new WeakRef(program));
    this.collected.register(program, program.module.scriptName);
    for (const watcher of this.watchers) watcher(program);
  }

  /** Tells `watcher` of each program that is alive, and of each new one until the result is called. */
  watch(watcher: (program: Program) => void): () => void {
    for (const program of Array.from(this.programs.values(), (known) => known.deref())) if (program) watcher(program);
    this.watchers.add(watcher);
    return () => this.watchers.delete(watcher);
  }

  /** Undefined for a site that is not in LPC. */
  at(site: CallSite): CodePlace | undefined {
    const program = this.programs.get(site.getScriptNameOrSourceURL() ?? "")?.deref();
    if (!program) return undefined;
    let places = this.known.get(program);
    if (!places) {
      places = new Map();
      this.known.set(program, places);
    }
    const offset = site.getPosition();
    let place = places.get(offset);
    if (!place) {
      place = new CodePlace(program, site);
      places.set(offset, place);
    }
    return place;
  }
}
