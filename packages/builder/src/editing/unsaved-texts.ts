import { once } from "@lpcc/dialects/basics";
import { type Findings, SourceTree, type Surroundings } from "@lpcc/loader";
import type { Sandbox } from "../sandbox.ts";

/** Lays an editor's texts over the sources of a sandbox. */
export class UnsavedTexts {
  readonly surroundings: Surroundings;
  private texts: ReadonlyMap<string, string> = new Map();
  /** The sandbox's findings hold what is on the disk, so each group of programs gets others here. */
  private readonly findings = new Map<Findings, Findings>();

  constructor({ surroundings, host }: Sandbox) {
    const { files, digest } = surroundings.sources;
    const read: typeof files.read = (path, ...range) => {
      const text = this.texts.get(path);
      return text === undefined ? files.read(path, ...range) : new TextEncoder().encode(text);
    };
    const sources: SourceTree = new SourceTree({ files: { ...files, read }, encoding: host.encoding }, digest, {
      othersWrite: "never",
      // The editor has decoded the file. Given bytes, the compiler would decode it again, in the mudlib's encoding.
      knownContent: (path) => {
        const text = this.texts.get(path);
        return text === undefined ? undefined : sources.contentOf(text);
      },
    });
    const sharedFindings = (program: string): Findings | undefined => {
      const group = surroundings.sharedFindings?.(program);
      return group && once(this.findings, group, () => new Map());
    };
    this.surroundings = { ...surroundings, sources, sharedFindings };
  }

  has(path: string): boolean {
    return this.texts.has(path);
  }

  /** Gives the paths whose text has changed. */
  replace(texts: ReadonlyMap<string, string>): string[] {
    const earlier = this.texts;
    this.texts = texts;
    return [...new Set([...texts.keys(), ...earlier.keys()])].filter((path) => texts.get(path) !== earlier.get(path));
  }

  /** Most keystrokes are in a program that nothing includes. The headers then need not be found and read again. */
  forget(changed: readonly string[]): void {
    const { sources } = this.surroundings;
    if (!changed.some((path) => sources.remembersHeader(path))) return;
    sources.forget();
    this.findings.clear();
  }
}
