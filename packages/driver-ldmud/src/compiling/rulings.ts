import type { Profile } from "@lpcc/dialects";
import { Closure, isInt, isZero, type LpcObject, type Value } from "@lpcc/runtime";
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
import type { LdmudDriver } from "../create-driver.ts";
import type { HookName } from "../master/hooks.ts";
import { cleanName, isLegalPath, resolveFrom, withoutLeadingSlashes } from "../objects/names.ts";

type IsFile = (path: string) => boolean;

/** Set while `compile_string` compiles: the hooks and the master then hear of the object, not of a file. */
export interface SnippetContext {
  readonly object: LpcObject;
  readonly includeHook: HookName;
}

/** What the compiler asks of the master and the driver hooks. */
export class LdmudRulings implements CompileRulings {
  readonly profile: Profile;

  constructor(
    private readonly driver: LdmudDriver,
    private readonly snippet?: SnippetContext,
  ) {
    this.profile = driver.settings.profile;
  }

  predefinedMacros(): ReadonlyMap<string, PredefinedMacro> {
    return this.driver.macros.all;
  }

  automaticInclude(program: string, header?: IncludedHeader): string {
    const hook = this.driver.hooks.get(this.snippet?.includeHook ?? "H_AUTO_INCLUDE");
    if (typeof hook === "string") return header ? "" : hook;
    const text = this.askHook(hook, [this.snippet?.object ?? program, header?.path ?? 0, header?.isSystem ? 1 : 0]);
    return typeof text === "string" ? text : "";
  }

  findInclude({ name, from, isSystem }: IncludeRequest, isFile: IsFile): SourceFile | Refusal | undefined {
    const answer = this.askMaster("include_file", name, this.driver.pathOf(from), isSystem ? 1 : 0);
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
    const hook = this.driver.hooks.get("H_FILE_ENCODING");
    const encoding = typeof hook === "string" ? hook : this.askHook(hook, [path]);
    return typeof encoding === "string" ? encoding : undefined;
  }

  findParent({ name, from }: InheritRequest): SourceFile | Refusal {
    const answer = this.askMaster("inherit_file", name, this.driver.pathOf(from));
    if (isZero(answer)) return { path: `${cleanName(name)}.c` };
    if (typeof answer !== "string") return { refused: `Illegal to inherit file '${name}'.` };
    if (this.legal(answer) === undefined) return { refused: `Illegal path '${answer}'.` };
    return { path: `${cleanName(answer)}.c` };
  }

  loadParent(parent: SourceFile, program: string): LoadedModule {
    const { objects, world } = this.driver;
    const object = objects.loadParent(cleanName(parent.path), cleanName(program));
    object.lastUsed = world.now;
    return object.program.module;
  }

  simulEfunModule(): LoadedModule | undefined {
    const { objects, simulEfuns } = this.driver;
    return objects.isCompilingMaster ? undefined : simulEfuns.object?.program.module;
  }

  permits({ kind, name, from }: PrivilegeRequest): Permission {
    if (!this.driver.master.isAvailable) return "granted";
    const asker = this.snippet?.object ?? from;
    const answer =
      kind === "pragma"
        ? this.askMaster("privilege_violation", `pragma ${name}`, asker)
        : this.askMaster("privilege_violation", "nomask simul_efun", asker, name);
    if (!isInt(answer) || answer < 0) return "denied";
    return answer > 0 ? "granted" : "ignored";
  }

  report({ severity, message, program, path, line }: CompileMessage): void {
    const isWarning = severity === "warning";
    if (this.snippet) {
      // `compile_string` raises the first error itself.
      if (isWarning) this.driver.errors.warn(message);
      return;
    }
    const file = path === program ? path : `${program} (${path})`;
    const text = `${file} line ${line}: ${isWarning ? "Warning: " : ""}${message}`;
    this.driver.log.complain(text);
    this.askMaster("log_error", file, `${text}\n`, isWarning ? 1 : 0, line);
  }

  applyRole(name: string, program: string): string | undefined {
    const { settings, hooks } = this.driver;
    return program === `${settings.master}.c` ? "master" : hooks.namedAs(name);
  }

  echo(text: string): void {
    this.driver.host.process.stderr(`${text}\n`);
  }

  /** The places that H_INCLUDE_DIRS and `-I` name for a header. */
  private searchPaths(name: string, from: string): string[] {
    const { hooks, settings } = this.driver;
    const hook = hooks.get("H_INCLUDE_DIRS");
    const prefixes = [...(Array.isArray(hook) ? hook : []), ...settings.includeDirectories.map((path) => `${path}/`)];
    const chosen = this.askHook(hook, [name, from]);
    const prefixed = prefixes.map((prefix) => `${prefix}${name}`);
    return typeof chosen === "string" ? [chosen, ...prefixed] : prefixed;
  }

  private legal(path: string): string | undefined {
    const relative = withoutLeadingSlashes(path);
    return isLegalPath(relative, this.driver.settings.filenameSpaces) ? resolveFrom("", relative) : undefined;
  }

  /** A destructed master is not reloaded for this, since the compiler is busy. */
  private askMaster(...question: Parameters<LdmudDriver["master"]["apply"]>): Value | undefined {
    const { master } = this.driver;
    return master.isAvailable ? master.apply(...question) : undefined;
  }

  private askHook(hook: Value, args: Value[]): Value | undefined {
    const { world, hooks, master } = this.driver;
    const { loaded } = master;
    return hook instanceof Closure && loaded ? world.execute(() => hooks.call(hook, loaded, args)) : undefined;
  }
}
