import { once } from "@lpcc/dialects/basics";
import { headersOf } from "@lpcc/dialects/efuns";
import type { ProgramScope } from "@lpcc/dialects/interface";
import type {
  CompileRulings,
  IncludedHeader,
  InheritRequest,
  Permission,
  PrivilegeRequest,
  Refusal,
  SourceFile,
} from "@lpcc/runtime/loading";
import type { DiagnosticCode, Encodings } from "@lpcc/syntax";
import type { CompiledProgram } from "./compiled-program.ts";
import type { Digest } from "./platform.ts";
import type { SourceContent, SourceTree } from "./source-tree.ts";

export interface Source {
  readonly path: string;
  readonly content: SourceContent;
  /** What the master says that its encoding is. */
  readonly encoding?: string;
}

/** The file that each `#include` has led to. */
export type Findings = Map<string, Source | Refusal | undefined>;

export interface ParentFailure {
  readonly code: DiagnosticCode;
  readonly message: string;
  readonly help?: string;
}

/** Where a parent comes from: a world loads it as an object, and a build merely compiles it. */
export type ParentSource = (parent: SourceFile) => CompiledProgram | ParentFailure;

export interface Surroundings {
  readonly sources: SourceTree;
  readonly rulings: CompileRulings;
  /** The encoding of files that are not valid UTF-8. */
  readonly fallbackEncoding: string | undefined;
  /** In a build, programs that the master treats alike share their findings, so that it is asked only once. */
  sharedFindings?(program: string): Findings | undefined;
}

/** Where the driver's own headers appear to lie. No file of the mudlib can have such a path. */
const BUILT_IN_FOLDER = "<built-in>";

/**
 * Asks the driver about one program, and remembers the answers. Validating a stored module and compiling the program
 * anew both ask here, so the master hears each question only once, as it does on a C driver.
 */
export class Inquiry {
  readonly source: Source;
  readonly surroundings: Surroundings;
  readonly digest: Digest;
  private readonly parentSource: ParentSource;
  private includes: { readonly findings: Findings; readonly isShared: boolean } | undefined;
  private readonly parents = new Map<string, CompiledProgram | ParentFailure>();
  /** By the header's path, or "" for the program itself. */
  private readonly automaticTexts = { system: new Map<string, string>(), other: new Map<string, string>() };
  private readonly permissions = new Map<string, Permission>();

  constructor(path: string, content: SourceContent, surroundings: Surroundings, parentSource: ParentSource) {
    this.surroundings = surroundings;
    this.digest = surroundings.sources.digest;
    this.parentSource = parentSource;
    this.source = { path, content, encoding: surroundings.rulings.encodingOf(path, false) };
  }

  include(from: string, name: string, isSystem: boolean): Source | Refusal | undefined {
    this.includes ??= this.chooseFindings();
    const { findings, isShared } = this.includes;
    return once(findings, isShared && isSystem ? name : `${from}\n${name}\n${isSystem}`, () => {
      const { rulings, sources } = this.surroundings;
      const found = rulings.findInclude({ program: this.source.path, from, name, isSystem }, sources.isFile);
      if (found === undefined) return this.builtInHeader(name);
      if ("refused" in found) return found;
      const { path, text } = found;
      if (text !== undefined) return { path, content: sources.contentOf(text) };
      const content = sources.header(path);
      if (!content) return sources.isFile(path) ? { refused: `The file /${path} cannot be read` } : undefined;
      return { path, content, encoding: rulings.encodingOf(path, true) };
    });
  }

  private chooseFindings(): { findings: Findings; isShared: boolean } {
    const shared = this.surroundings.sharedFindings?.(this.source.path);
    return { findings: shared ?? new Map(), isShared: shared !== undefined };
  }

  automaticInclude(header?: IncludedHeader): string {
    const known = header?.isSystem ? this.automaticTexts.system : this.automaticTexts.other;
    const { rulings } = this.surroundings;
    return once(known, header?.path ?? "", () => rulings.automaticInclude?.(this.source.path, header) ?? "");
  }

  parent(from: string, name: string, isPrivate: boolean): CompiledProgram | ParentFailure {
    return once(this.parents, `${from}\n${name}\n${isPrivate}`, () => {
      const { rulings, sources } = this.surroundings;
      const request: InheritRequest = { program: this.source.path, from, name, isPrivate };
      const found = rulings.findParent(request, sources.isFile);
      return "refused" in found ? { code: "inherit-refused", message: found.refused } : this.parentSource(found);
    });
  }

  permits(kind: PrivilegeRequest["kind"], from: string, name: string): Permission {
    const request = { kind, name, from, program: this.source.path };
    return once(this.permissions, `${kind}\n${from}\n${name}`, () => this.surroundings.rulings.permits(request));
  }

  get simulEfuns(): ProgramScope | undefined {
    return this.surroundings.rulings.simulEfunModule()?.scope;
  }

  /** The programs at these paths, among those that were asked for as parents. */
  parentsAt(paths: readonly string[]): CompiledProgram[] {
    const reached = [...this.parents.values()].filter((parent) => "scope" in parent);
    return paths.map((path) => reached.find((parent) => parent.path === path)).filter((parent) => parent !== undefined);
  }

  /** How to decode a file of this program. `declared` is the encoding that the master names for it. */
  encodings(declared: string | undefined): Encodings {
    const { sources, fallbackEncoding } = this.surroundings;
    return { declared, fallback: fallbackEncoding, find: sources.findEncoding };
  }

  private builtInHeader(name: string): Source | undefined {
    const { rulings, sources } = this.surroundings;
    const bareName = name.replace(/^\/?sys\//, "");
    const text = headersOf(rulings.profile).get(bareName);
    if (text === undefined) return undefined;
    return { path: `${BUILT_IN_FOLDER}/${bareName}`, content: sources.contentOf(text) };
  }
}

export function inheritCycle(cycle: readonly string[]): ParentFailure {
  const route = [...cycle, cycle[0]].map((path) => `/${path}`).join(" -> ");
  return { code: "inherit-cycle", message: `This program inherits itself: ${route}` };
}
