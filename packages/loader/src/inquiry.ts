import type { Profile } from "@lpcc/dialects";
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
import type { Dependencies } from "@lpcc/syntax";
import type { CompiledProgram } from "./compiled-program.ts";
import { digest } from "./digest.ts";
import { contentOf, type SourceContent, type SourceTree } from "./source-tree.ts";

/** `#if __BOOT_TIME__ < 1620000000` depends on how the comparison comes out, and not on the time itself. */
type Comparison = Dependencies["comparisons"][number];

const COMPARISONS: Readonly<Record<Comparison["operator"], (difference: number) => boolean>> = {
  "<": (difference) => difference < 0,
  "<=": (difference) => difference <= 0,
  ">": (difference) => difference > 0,
  ">=": (difference) => difference >= 0,
  "==": (difference) => difference === 0,
  "!=": (difference) => difference !== 0,
};

export type Question =
  | readonly [kind: "source" | "settings" | "macro-names" | "automatic" | "simul-structs"]
  | readonly [kind: "include", from: string, name: string, isSystem: boolean]
  | readonly [kind: "automatic-for", path: string, isSystem: boolean]
  | readonly [kind: "macro" | "defined" | "simul" | "apply-role", name: string]
  | readonly [kind: "comparison", macro: string, operator: Comparison["operator"], value: number]
  | readonly [kind: "parent", from: string, name: string, isPrivate: boolean]
  | readonly [kind: "privilege", privilege: PrivilegeRequest["kind"], from: string, name: string];

/** A question, and a fingerprint of what it was answered. */
export type Answer = readonly [Question, string];

/** The fingerprint of a header, macro or simul_efun that does not exist. */
export const ABSENT = "";

export interface Source {
  readonly path: string;
  readonly content: SourceContent;
  /** What the master says that its encoding is. */
  readonly encoding: string | undefined;
  readonly fingerprint: string;
}

/** What each request for an include has found. */
export type Findings = Map<string, Source | Refusal | undefined>;

export interface ParentFailure {
  readonly code: string;
  readonly message: string;
  readonly help?: string;
}

/** Where a parent comes from: a world loads it as an object, and a build merely compiles it. */
export type ParentSource = (parent: SourceFile) => CompiledProgram | ParentFailure;

export interface Surroundings {
  readonly sources: SourceTree;
  readonly rulings: CompileRulings;
  /** For files that are not valid UTF-8. */
  readonly fallbackEncoding: string | undefined;
  /** Where the master need not hear a question again, what other programs have already found. */
  sharedFindings?(program: string): Findings | undefined;
}

const SOURCE_FINGERPRINT = /^[\w-]{20} \S* (.*)$/s;

/** Where the driver's own headers appear to lie. No file of the mudlib can have such a path. */
const BUILT_IN_FOLDER = "<built-in>";

/**
 * The questions about one program. Checking a built module and compiling it anew both ask here,
 * so the master hears each question once.
 */
export class Inquiry {
  readonly source: Source;
  readonly surroundings: Surroundings;
  /** The question whose answer made a built module unfit. */
  change: Question | undefined;
  private readonly parentSource: ParentSource;
  private includes: { readonly findings: Findings; readonly isShared: boolean } | undefined;
  private readonly parents = new Map<string, CompiledProgram | ParentFailure>();
  /** By the header's path, or "" for the program itself. */
  private readonly automaticTexts = { system: new Map<string, string>(), other: new Map<string, string>() };
  private readonly permissions = new Map<string, Permission>();

  constructor(path: string, content: SourceContent, surroundings: Surroundings, parentSource: ParentSource) {
    this.surroundings = surroundings;
    this.parentSource = parentSource;
    this.source = sourceOf(path, content, surroundings.rulings.encodingOf(path, false));
  }

  include(from: string, name: string, isSystem: boolean): Source | Refusal | undefined {
    this.includes ??= this.chooseFindings();
    const { findings, isShared } = this.includes;
    return once(findings, isShared && isSystem ? name : `${from}\n${name}\n${isSystem}`, () => {
      const { rulings, sources } = this.surroundings;
      const found = rulings.findInclude({ program: this.source.path, from, name, isSystem }, sources.isFile);
      if (found === undefined) return builtInHeader(rulings.profile, name);
      if ("refused" in found) return found;
      const { path, text } = found;
      if (text !== undefined) return sourceOf(path, contentOf(text), undefined);
      const content = sources.header(path);
      if (!content) return sources.isFile(path) ? { refused: `The file /${path} cannot be read` } : undefined;
      return sourceOf(path, content, rulings.encodingOf(path, true));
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

  /** Stops at the first change, since later questions might never be asked of the changed program. */
  confirms(answers: readonly Answer[]): boolean {
    const changed = answers.find((answer) => this.fingerprint(answer[0]) !== answer[1]);
    this.change ??= changed?.[0];
    return changed === undefined;
  }

  /** The programs at these paths, among those that were asked for as parents. */
  parentsAt(paths: readonly string[]): CompiledProgram[] {
    const reached = [...this.parents.values()].filter((parent) => "scope" in parent);
    return paths.map((path) => reached.find((parent) => parent.path === path)).filter((parent) => parent !== undefined);
  }

  fingerprint(question: Question): string {
    const { rulings, fallbackEncoding } = this.surroundings;
    switch (question[0]) {
      case "source":
        return this.source.fingerprint;
      case "settings":
        return `${settingsFingerprint(rulings)}${fallbackEncoding ?? ""}`;
      case "macro-names":
        return digest([...rulings.predefinedMacros().keys()].sort().join());
      case "include":
        return fingerprintOfInclude(this.include(question[1], question[2], question[3]));
      case "automatic":
        return this.automaticInclude();
      case "automatic-for":
        return this.automaticInclude({ path: question[1], isSystem: question[2] });
      case "macro": {
        const macro = rulings.predefinedMacros().get(question[1]);
        return macro ? `=${macro.body}` : ABSENT;
      }
      case "defined":
        return String(rulings.predefinedMacros().has(question[1]));
      case "comparison": {
        const value = Number(rulings.predefinedMacros().get(question[1])?.body);
        return Number.isNaN(value) ? ABSENT : String(COMPARISONS[question[2]](value - question[3]));
      }
      case "parent": {
        const parent = this.parent(question[1], question[2], question[3]);
        return "scope" in parent ? parent.lineage : parent.message;
      }
      case "simul":
        return simulEfunFingerprint(this.simulEfuns, question[1]);
      case "apply-role":
        return rulings.applyRole?.(question[1], this.source.path) ?? ABSENT;
      case "simul-structs":
        return digest(JSON.stringify(this.simulEfuns?.structs().map(ownPart) ?? []));
      case "privilege":
        return this.permits(question[1], question[2], question[3]);
    }
  }
}

function once<Key, Result>(known: Map<Key, Result>, key: Key, find: () => Result): Result {
  const earlier = known.get(key);
  if (earlier !== undefined || known.has(key)) return earlier as Result;
  const result = find();
  known.set(key, result);
  return result;
}

function sourceOf(path: string, content: SourceContent, encoding: string | undefined): Source {
  return { path, content, encoding, fingerprint: `${content.digest} ${encoding ?? ""} ${path}` };
}

export function fingerprintOfInclude(found: Source | Refusal | undefined): string {
  if (found === undefined) return ABSENT;
  return "refused" in found ? found.refused : found.fingerprint;
}

/** The path of the file in the answer to an include, if it found one. */
export function includedPath([question, fingerprint]: Answer): string | undefined {
  return question[0] === "include" ? SOURCE_FINGERPRINT.exec(fingerprint)?.[1] : undefined;
}

function builtInHeader(profile: Profile, name: string): Source | undefined {
  const bareName = name.replace(/^\/?sys\//, "");
  const text = headersOf(profile).get(bareName);
  if (text === undefined) return undefined;
  return sourceOf(`${BUILT_IN_FOLDER}/${bareName}`, contentOf(text), undefined);
}

const settingsFingerprints = new WeakMap<object, string>();

/**
 * A macro from -D can replace any identifier, so the names of all such macros count. The driver's own have names that
 * no program declares, and count only where they were used or tested.
 */
function settingsFingerprint(rulings: CompileRulings): string {
  const macros = rulings.predefinedMacros();
  let fingerprint = settingsFingerprints.get(macros);
  if (fingerprint === undefined) {
    const names = [...macros.keys()].filter(isNamedInSettings).sort();
    const { options, ...profile } = rulings.profile;
    fingerprint = digest(JSON.stringify([profile, Object.entries(options).sort(), rulings.globalInclude, names]));
    settingsFingerprints.set(macros, fingerprint);
  }
  return fingerprint;
}

export function isNamedInSettings(macro: string): boolean {
  return !macro.startsWith("__");
}

const simulEfunFingerprints = new WeakMap<ProgramScope, Map<string, string>>();

function simulEfunFingerprint(scope: ProgramScope | undefined, name: string): string {
  const binding = scope?.findFunction(name);
  if (!scope || !binding) return ABSENT;
  const known = simulEfunFingerprints.get(scope) ?? new Map<string, string>();
  simulEfunFingerprints.set(scope, known);
  return once(known, name, () => digest(JSON.stringify(ownPart(binding))));
}

/** A binding without the rest of the program that declares it. */
function ownPart(binding: { declaration: unknown; visibility: string; nomask: boolean }): unknown {
  return [binding.declaration, binding.visibility, binding.nomask];
}
