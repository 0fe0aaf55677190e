import type { Profile } from "@lpcc/dialects";
import { warningsUnknownTo } from "@lpcc/dialects";
import type { Host } from "@lpcc/host";
import { Closure, isInt, isZero, type LpcObject, type Value, type World } from "@lpcc/runtime";
import type {
  CompileMessage,
  CompileRulings,
  IncludedHeader,
  IncludeRequest,
  InheritRequest,
  LoadedModule,
  Permission,
  PredefinedMacro,
  PrivilegeRequest,
  Refusal,
  SourceFile,
} from "@lpcc/runtime/loading";
import type { DebugLog } from "../boot/debug-log.ts";
import type { ErrorReporter } from "../errors/report.ts";
import type { HookName, Hooks } from "../master/hooks.ts";
import type { Master } from "../master/master.ts";
import type { SimulEfuns } from "../master/simul-efuns.ts";
import { cleanName, isLegalPath, type NameStyle, resolveFrom, withoutLeadingSlashes } from "../objects/names.ts";
import type { Settings } from "../settings/settings.ts";
import type { Macros } from "./macros.ts";

type IsFile = (path: string) => boolean;

/** Set while `compile_string` compiles: the hooks and the master then hear of the object, not of a file. */
export interface SnippetContext {
  readonly object: LpcObject;
  readonly includeHook: HookName;
}

/** What the rulings need of the part that loads objects, which in turn compiles with them. */
export interface ObjectLoading {
  loadParent(name: string, heir: string): LpcObject;
  isCompilingMaster(): boolean;
}

interface RulingsParts {
  readonly settings: Settings;
  readonly host: Host;
  readonly names: NameStyle;
  readonly log: DebugLog;
  readonly world: World;
  readonly hooks: Hooks;
  readonly master: Master;
  readonly simulEfuns: SimulEfuns;
  readonly errors: ErrorReporter;
  readonly macros: Macros;
  readonly loading: ObjectLoading;
}

/** What the compiler asks of the master and the driver hooks. */
export class Rulings implements CompileRulings {
  readonly profile: Profile;

  constructor(
    private readonly parts: RulingsParts,
    private readonly snippet?: SnippetContext,
  ) {
    this.profile = parts.settings.profile;
  }

  /** The rulings for one call of `compile_string`. */
  forSnippet(snippet: SnippetContext): Rulings {
    return new Rulings(this.parts, snippet);
  }

  predefinedMacros(): ReadonlyMap<string, PredefinedMacro> {
    return this.parts.macros.all;
  }

  automaticInclude(program: string, header?: IncludedHeader): string {
    const hook = this.parts.hooks.get(this.snippet?.includeHook ?? "H_AUTO_INCLUDE");
    if (typeof hook === "string") return header ? "" : hook;
    const text = this.askHook(hook, [this.snippet?.object ?? program, header?.path ?? 0, header?.isSystem ? 1 : 0]);
    return typeof text === "string" ? text : "";
  }

  findInclude({ name, from, isSystem }: IncludeRequest, isFile: IsFile): SourceFile | Refusal | undefined {
    const answer = this.askMaster("include_file", name, this.parts.names.pathOf(from), isSystem ? 1 : 0);
    if (!isZero(answer)) {
      if (typeof answer !== "string") return { refused: `Illegal to include file '${name}'.` };
      const path = this.legal(answer);
      if (path === undefined) return { refused: `Illegal path '${answer}'.` };
      return isFile(path) ? { path } : undefined;
    }
    const beside = isSystem ? undefined : resolveFrom(from, name);
    if (beside !== undefined && isFile(beside)) return { path: beside };
    for (const candidate of this.searchPaths(name, from)) {
      const path = this.legal(candidate);
      if (path !== undefined && isFile(path)) return { path };
    }
    return undefined;
  }

  encodingOf(path: string, _isInclude?: boolean): string | undefined {
    const hook = this.parts.hooks.get("H_FILE_ENCODING");
    const encoding = typeof hook === "string" ? hook : this.askHook(hook, [path]);
    return typeof encoding === "string" ? encoding : undefined;
  }

  findParent({ name, from }: InheritRequest): SourceFile | Refusal {
    const answer = this.askMaster("inherit_file", name, this.parts.names.pathOf(from));
    if (isZero(answer)) return { path: `${cleanName(name)}.c` };
    if (typeof answer !== "string") return { refused: `Illegal to inherit file '${name}'.` };
    if (this.legal(answer) === undefined) return { refused: `Illegal path '${answer}'.` };
    return { path: `${cleanName(answer)}.c` };
  }

  loadParent(parent: SourceFile, program: string): LoadedModule {
    const { loading, world } = this.parts;
    const object = loading.loadParent(cleanName(parent.path), cleanName(program));
    object.lastUsed = world.now;
    return object.program.module;
  }

  simulEfunModule(): LoadedModule | undefined {
    const { loading, simulEfuns } = this.parts;
    return loading.isCompilingMaster() ? undefined : simulEfuns.object?.program.module;
  }

  permits({ kind, name, from }: PrivilegeRequest): Permission {
    if (!this.parts.master.isAvailable) return "granted";
    const asker = this.snippet?.object ?? from;
    const answer =
      kind === "pragma"
        ? this.askMaster("privilege_violation", `pragma ${name}`, asker)
        : this.askMaster("privilege_violation", "nomask simul_efun", asker, name);
    if (!isInt(answer) || answer < 0) return "denied";
    return answer > 0 ? "granted" : "ignored";
  }

  report({ severity, code, message, program, path, line }: CompileMessage): void {
    const isWarning = severity === "warning";
    if (isWarning && warningsUnknownTo(this.profile).has(code)) return;
    if (this.snippet) {
      // `compile_string` raises the first error itself.
      if (isWarning) this.parts.errors.warn(message);
      return;
    }
    const file = path === program ? path : `${program} (${path})`;
    const text = `${file} line ${line}: ${isWarning ? "Warning: " : ""}${message}`;
    this.parts.log.complain(text);
    this.askMaster("log_error", file, `${text}\n`, isWarning ? 1 : 0, line);
  }

  applyRole(name: string, program: string): string | undefined {
    const { settings, hooks } = this.parts;
    return program === `${settings.master}.c` ? "master" : hooks.namedAs(name);
  }

  echo(text: string): void {
    this.parts.host.process.stderr(`${text}\n`);
  }

  /** The places that H_INCLUDE_DIRS and `-I` name for a header. */
  private searchPaths(name: string, from: string): string[] {
    const { hooks, settings } = this.parts;
    const hook = hooks.get("H_INCLUDE_DIRS");
    const prefixes = [...(Array.isArray(hook) ? hook : []), ...settings.includeDirectories.map((path) => `${path}/`)];
    const chosen = this.askHook(hook, [name, from]);
    const prefixed = prefixes.map((prefix) => `${prefix}${name}`);
    return typeof chosen === "string" ? [chosen, ...prefixed] : prefixed;
  }

  private legal(path: string): string | undefined {
    const relative = withoutLeadingSlashes(path);
    return isLegalPath(relative, this.parts.settings.filenameSpaces) ? resolveFrom("", relative) : undefined;
  }

  /** A destructed master is not reloaded for this, since the compiler is busy. */
  private askMaster(...question: Parameters<Master["apply"]>): Value | undefined {
    const { master } = this.parts;
    return master.isAvailable ? master.apply(...question) : undefined;
  }

  private askHook(hook: Value, args: Value[]): Value | undefined {
    const { world, hooks, master } = this.parts;
    const { loaded } = master;
    return hook instanceof Closure && loaded ? world.execute(() => hooks.call(hook, loaded, args)) : undefined;
  }
}
