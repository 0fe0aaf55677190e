import { decodeText } from "@lpcc/driver-contract";
import type { Config } from "./config-keys.ts";
import { withoutComments } from "./text-file.ts";

/** Reads a file by its path inside the mudlib. */
export type ReadMudlibFile = (path: string) => Uint8Array | undefined;

/** The text of a program with what it includes and inherits, gathered without compiling it. */
class ProgramText {
  private readonly sources = new Map<string, string>();
  private readonly macros = new Map<string, string>();

  constructor(
    name: string,
    private readonly config: Config,
    private readonly read: ReadMudlibFile,
  ) {
    if (config.globalIncludeFile) this.include(config.globalIncludeFile.replaceAll(/[<">]/g, ""), "");
    this.inherit(name);
  }

  mentions(functionName: string): boolean {
    return this.matches(new RegExp(`\\b${functionName}\\s*\\(`));
  }

  defines(functionName: string): boolean {
    return this.matches(new RegExp(`\\b${functionName}\\s*\\([^(){};]*\\)\\s*\\{`));
  }

  private matches(pattern: RegExp): boolean {
    return [...this.sources.values()].some((source) => pattern.test(source));
  }

  private inherit(name: string): void {
    [`${name}.lpc`, `${name}.c`, name].some((path) => this.add(path));
  }

  private include(name: string, folder: string): void {
    const folders = name.startsWith("/") ? [""] : [folder, ...this.config.includeDirectories.split(":")];
    folders.some((candidate) => this.add(`${candidate}/${name}`));
  }

  private add(written: string): boolean {
    const path = new URL(`file:///${encodeURI(written.replace(/^\/+/, ""))}`).pathname;
    if (this.sources.has(path)) return true;
    const bytes = this.read(decodeURI(path).slice(1));
    if (!bytes) return false;
    const source = withoutComments(decodeText(bytes));
    this.sources.set(path, source);
    const folder = decodeURI(path.slice(0, path.lastIndexOf("/")));
    for (const [, name, body] of source.matchAll(/^[^\S\n]*#\s*define\s+(\w+)[ \t]+(.+)/gm))
      this.macros.set(name, body);
    for (const [, name] of source.matchAll(/^[^\S\n]*#\s*include\s*[<"](.+?)[>"]/gm)) this.include(name, folder);
    for (const [, name] of source.matchAll(/\binherit\b([^;]+);/g)) this.inherit(this.expand(name, folder));
    return true;
  }

  private expand(expression: string, folder: string, depth = 0): string {
    const parts = [...expression.matchAll(/"([^"]*)"|\w+/g)].map(([word, literal]) => {
      if (word === "__DIR__") return `${folder}/`;
      return literal ?? (depth < 10 ? this.expand(this.macros.get(word) ?? "", folder, depth + 1) : "");
    });
    return parts.join("");
  }
}

/**
 * Whether a mudlib was written for a driver with the uids package. That is chosen when the C driver is built, so no
 * file records it, and the master cannot be asked because it compiles differently either way.
 */
export function usesUids(config: Config, read: ReadMudlibFile): boolean {
  const master = new ProgramText(config.masterFile, config, read);
  if (!master.mentions("get_root_uid")) return false;
  if (master.mentions("valid_seteuid")) return true;
  // A master may name a root uid only so that a stock driver boots it. Such a mudlib simulates the efuns.
  const simulEfuns = new ProgramText(config.simulEfunFile, config, read);
  return !simulEfuns.defines("geteuid") && !simulEfuns.defines("getuid");
}
