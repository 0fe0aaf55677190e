import { type Profile, warningsUnknownTo } from "@lpcc/dialects";
import { folderOf } from "@lpcc/dialects/basics";
import { type VersionTraits, versionTraits } from "@lpcc/dialects/fluffos";
import { fail, type Value, type World } from "@lpcc/runtime";
import { type FileGate, pathFromRoot } from "@lpcc/runtime/files";
import type {
  CompileMessage,
  CompileRulings,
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
import { sourcePath } from "../files/file-gate.ts";
import type { Master } from "../master/master.ts";
import type { SimulEfuns } from "../master/simul-efuns.ts";
import { sourceCandidates, withoutExtension } from "../objects/names.ts";
import type { Config, Settings } from "../settings/index.ts";
import type { TextCodec } from "../text/codec.ts";
import { firstPort, predefinedMacros } from "./macros.ts";

const LONGEST_EXCERPT = 200;

type IsFile = (path: string) => boolean;

/** A master supplies source as an array of lines. */
function joinLines(lines: Value[]): string | undefined {
  return lines.every((line) => typeof line === "string") ? lines.map((line) => `${line}\n`).join("") : undefined;
}

/** The first line has the form that mudlibs take apart. An error also shows its source line and what to do. */
function formatCompileMessage(
  { path, line, column, severity, message, sourceLine, help }: CompileMessage,
  form: VersionTraits["compileMessages"],
): string {
  const heading =
    form === "line"
      ? `/${path} line ${line}: ${severity === "warning" ? "Warning: " : ""}${message}\n`
      : `/${path}:${line}:${column}: ${severity}: ${message}\n`;
  if (severity === "warning") return heading;
  const excerpt = sourceLine === "" ? "" : `${`${line}`.padStart(5)} | ${sourceLine.slice(0, LONGEST_EXCERPT)}\n`;
  return heading + excerpt + (help ? `  help: ${help}\n` : "");
}

interface RulingsParts {
  readonly settings: Settings;
  readonly config: Config;
  readonly codec: TextCodec;
  readonly world: World;
  readonly log: DebugLog;
  readonly master: Master;
  readonly simulEfuns: SimulEfuns;
  readonly files: FileGate;
  readonly loadParent: (parent: SourceFile) => LoadedModule;
}

/** The answers that the compiler needs from the config file and the master. */
export class Rulings implements CompileRulings {
  readonly profile: Profile;
  readonly globalInclude: string | undefined;
  private readonly traits: VersionTraits;
  private readonly macros: ReadonlyMap<string, PredefinedMacro>;
  private readonly defaultFolders: readonly string[];
  /** The master is asked once for each program, not for each of its includes. */
  private searched: { readonly program: string; readonly folders: readonly string[] } | null = null;

  private readonly settings: Settings;
  private readonly codec: TextCodec;
  private readonly world: World;
  private readonly log: DebugLog;
  private readonly master: Master;
  private readonly simulEfuns: SimulEfuns;
  private readonly files: FileGate;
  readonly loadParent: RulingsParts["loadParent"];

  constructor(parts: RulingsParts) {
    this.settings = parts.settings;
    this.codec = parts.codec;
    this.world = parts.world;
    this.log = parts.log;
    this.master = parts.master;
    this.simulEfuns = parts.simulEfuns;
    this.files = parts.files;
    this.loadParent = parts.loadParent;
    const { globalIncludeFile, includeDirectories } = parts.config;
    this.profile = parts.settings.profile;
    this.traits = versionTraits(this.profile);
    this.macros = predefinedMacros(parts.settings);
    this.defaultFolders = includeDirectories.split(":").filter(Boolean).map(pathFromRoot);
    const isDelimited = /^["<]/.test(globalIncludeFile);
    this.globalInclude = isDelimited ? globalIncludeFile : globalIncludeFile ? `"${globalIncludeFile}"` : undefined;
  }

  predefinedMacros(): ReadonlyMap<string, PredefinedMacro> {
    return this.macros;
  }

  macroValue(name: string): Value {
    return name === "__PORT__" ? firstPort(this.settings) : fail(`The macro ${name} has no run-time value.`);
  }

  encodingOf(): string | undefined {
    const { codec } = this;
    return codec.isBytes ? codec.name : undefined;
  }

  forgetIncludePath(): void {
    this.searched = null;
  }

  findInclude(request: IncludeRequest, isFile: IsFile): SourceFile | Refusal | undefined {
    const { program, from, name, isSystem } = request;
    const folders = this.includeFolders(program);
    const answer = this.master.safeApply("include_file", `/${program}`, `/${from}`, name);
    if (answer === undefined || answer === name)
      return isSystem ? this.searchForSystemHeader(request, folders, isFile) : this.search(name, from, folders, isFile);
    if (typeof answer === "string") return this.search(answer, from, folders, isFile);
    if (!Array.isArray(answer)) return { refused: `#include of '${name}' denied by master::include_file` };
    const text = joinLines(answer);
    if (text === undefined)
      return { refused: `master::include_file: content for '${name}' must be an array of strings` };
    return { path: pathFromRoot(name), text };
  }

  includeGroupOf(program: string): string | undefined {
    return this.master.defines("include_file") ? undefined : this.includeFolders(program).join("\n");
  }

  findParent({ program, name, isPrivate }: InheritRequest, isFile: IsFile): SourceFile | Refusal {
    const answer = this.master.safeApply("inherit_program", `/${program}`, name, isPrivate ? 1 : 0);
    // An empty source counts as none, so the file is loaded.
    const chosen = answer === undefined || (Array.isArray(answer) && answer.length === 0) ? name : answer;
    if (Array.isArray(chosen)) {
      const text = joinLines(chosen);
      if (text === undefined)
        return { refused: `master::inherit_program: source for '${name}' must be an array of strings` };
      return { path: pathFromRoot(withoutExtension(name)), text };
    }
    if (typeof chosen !== "string") return { refused: `Inheritance of '${name}' denied by master::inherit_program` };
    const candidates = sourceCandidates(chosen);
    return { path: candidates.find(isFile) ?? candidates[candidates.length - 1] };
  }

  simulEfunModule(): LoadedModule | undefined {
    return this.simulEfuns.object?.program.module;
  }

  permits({ kind, name, program, from }: PrivilegeRequest): Permission {
    if (kind !== "efun-override") return "granted";
    const file = `/${from.replace(/\.[^./]*$/, "")}`;
    return this.master.safelyApproves("valid_override", file, name, `/${program}`) ? "granted" : "denied";
  }

  report(message: CompileMessage): void {
    const { path, severity, code } = message;
    if (severity === "warning" && warningsUnknownTo(this.profile).has(code)) return;
    const text = formatCompileMessage(message, this.traits.compileMessages);
    this.log.write(text);
    this.master.safeApply("log_error", `/${path}`, this.world.text.admit(text));
  }

  echo(text: string): void {
    this.log.write(`${text}\n`);
  }

  /** Where the driver is not known, the folders come first, so that a mudlib for a later driver gets the same header. */
  private searchForSystemHeader(
    { name, from }: IncludeRequest,
    folders: readonly string[],
    isFile: IsFile,
  ): SourceFile | undefined {
    const { systemHeadersNearby } = this.traits;
    const found = this.search(name, systemHeadersNearby === "first" ? from : null, folders, isFile);
    return found ?? (systemHeadersNearby === "last" ? this.search(name, from, [], isFile) : undefined);
  }

  /** Looks beside the file `from`, if that is given, and then in the folders. */
  private search(
    name: string,
    from: string | null,
    folders: readonly string[],
    isFile: IsFile,
  ): SourceFile | undefined {
    const beside = from === null ? [] : [name.startsWith("/") ? name : `${folderOf(from)}/${name}`];
    const elsewhere = name.includes("..") ? [] : folders.map((folder) => `${folder}/${name}`);
    for (const candidate of [...beside, ...elsewhere]) {
      const allowed = sourcePath(this.files, this.master, pathFromRoot(candidate), "include");
      if (allowed !== undefined && isFile(allowed)) return { path: allowed };
    }
    return undefined;
  }

  private includeFolders(program: string): readonly string[] {
    if (this.searched?.program !== program) this.searched = { program, folders: this.askForIncludeFolders(program) };
    return this.searched.folders;
  }

  private askForIncludeFolders(program: string): readonly string[] {
    const answer = this.master.safeApply("get_include_path", `/${program}`);
    if (answer === undefined) return this.defaultFolders;
    const isFolder = (entry: Value): entry is string => typeof entry === "string" && !entry.split("/").includes("..");
    if (Array.isArray(answer) && answer.length > 0 && answer.every(isFolder)) {
      return answer.flatMap((folder) => (folder === ":DEFAULT:" ? this.defaultFolders : folder));
    }
    this.log.write(`The master's get_include_path("/${program}") must give an array of folders without "..".\n`);
    return this.defaultFolders;
  }
}
