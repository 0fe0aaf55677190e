import type { ProgramFacts } from "@lpcc/compiler/lint";
import type { ProgramInterface } from "@lpcc/dialects/interface";
import { concatBytes, decodeUtf8, encodeUtf8 } from "@lpcc/host";
import type { Inclusion } from "@lpcc/runtime/loading";
import type { Diagnostic } from "@lpcc/syntax";
import type { Digest } from "./platform.ts";
import type { Answer } from "./questions.ts";

export interface Summary {
  /** All that the compiler asked, in order. The module is valid for as long as the answers stay the same. */
  readonly answers: readonly Answer[];
  readonly diagnostics: readonly Diagnostic[];
  /** Absent if the program did not compile. */
  readonly output?: ModuleOutput;
}

export interface ModuleOutput {
  readonly codeDigest: string;
  readonly mapDigest: string;
  /** A digest of its interface and those of all its ancestors. */
  readonly lineage: string;
  /** The path of each inherited program. */
  readonly parents: readonly string[];
}

/** A source map without the text of its sources. */
export interface Positions {
  readonly sources: readonly string[];
  readonly names: readonly string[];
  readonly mappings: string;
}

/** What only a build looks at. A running game leaves it out. */
export interface Advice {
  /** Warnings for `--portable`. */
  readonly portability: readonly Diagnostic[];
  /** For the whole-mudlib warnings. */
  readonly facts?: ProgramFacts;
}

export interface RecordParts {
  readonly summary: Summary;
  readonly interface?: ProgramInterface;
  readonly positions?: Positions;
  /** Where each of its own functions is defined. */
  readonly functions?: readonly (readonly [name: string, path: string, line: number])[];
  readonly inclusions?: readonly (readonly [name: string, style: Inclusion["style"], path: string, depth: number])[];
  /** The names that it looked for in its parents, with spaces between them. */
  readonly sought?: string;
  readonly advice?: Advice;
}

const PARTS = ["summary", "interface", "positions", "functions", "inclusions", "sought", "advice"] as const;
const LINE_FEED = 10;
const START_OF_NULL = "n".charCodeAt(0);
const EMPTY_LINE = Uint8Array.of(LINE_FEED);
const DIGEST_LENGTH = 20;

/** In dist/, this is a digest of the sources that decide what a module looks like. */
declare const LPCC_COMPILER_STAMP: string | undefined;
const COMPILER_STAMP = typeof LPCC_COMPILER_STAMP === "string" ? LPCC_COMPILER_STAMP : "unbundled";

const headOf = (bodyDigest: string): string => `${COMPILER_STAMP} ${bodyDigest}`;
/** Reserves room for the first line, which can be written only after the rest has been encoded. */
const BLANK_HEAD = `${headOf(" ".repeat(DIGEST_LENGTH))}\n`;

/**
 * Everything about one compilation except its code. The first line holds the compiler's stamp and a digest of
 * the rest. Each further line is one part in JSON, which is parsed only when it is needed.
 */
export class ModuleRecord {
  readonly bytes: Uint8Array;
  readonly digest: string;

  private constructor(bytes: Uint8Array, bodyDigest: string) {
    this.bytes = bytes;
    this.digest = bodyDigest;
  }

  static of(parts: RecordParts, digest: Digest): ModuleRecord {
    const body = PARTS.map((name) => `${JSON.stringify(parts[name] ?? null)}\n`).join("");
    const bytes = encodeUtf8(`${BLANK_HEAD}${body}`);
    const bodyDigest = digest(bytes.subarray(BLANK_HEAD.length));
    bytes.set(encodeUtf8(headOf(bodyDigest)));
    return new ModuleRecord(bytes, bodyDigest);
  }

  /** Undefined for one that is damaged, or that another version of the compiler made. */
  static read(bytes: Uint8Array | undefined, digest: Digest): ModuleRecord | undefined {
    if (!bytes) return undefined;
    const headEnd = bytes.indexOf(LINE_FEED);
    const bodyDigest = digest(bytes.subarray(headEnd + 1));
    const isSound = headEnd > 0 && decodeUtf8(bytes.subarray(0, headEnd)) === headOf(bodyDigest);
    return isSound ? new ModuleRecord(bytes, bodyDigest) : undefined;
  }

  /** For bytes that cannot have been damaged. Undefined if another version of the compiler made them. */
  static trust(bytes: Uint8Array | undefined): ModuleRecord | undefined {
    if (!bytes) return undefined;
    const head = decodeUtf8(bytes.subarray(0, BLANK_HEAD.length - 1));
    const bodyDigest = head.slice(-DIGEST_LENGTH);
    return head === headOf(bodyDigest) ? new ModuleRecord(bytes, bodyDigest) : undefined;
  }

  part<Name extends keyof RecordParts>(name: Name): RecordParts[Name] {
    return JSON.parse(decodeUtf8(this.lineOf(name))) ?? undefined;
  }

  has(name: keyof RecordParts): boolean {
    return this.lineOf(name)[0] !== START_OF_NULL;
  }

  /** A smaller record, in which the other parts cannot be read. It keeps this one's digest, so only `trust` takes it. */
  withOnly(...names: (keyof RecordParts)[]): ModuleRecord {
    const { bytes } = this;
    let start = BLANK_HEAD.length;
    const lines = PARTS.map((name) => {
      const line = bytes.subarray(start, bytes.indexOf(LINE_FEED, start) + 1);
      start += line.length;
      return names.includes(name) ? line : EMPTY_LINE;
    });
    return new ModuleRecord(concatBytes([bytes.subarray(0, BLANK_HEAD.length), ...lines]), this.digest);
  }

  private lineOf(name: keyof RecordParts): Uint8Array {
    let start = 0;
    for (let line = 0; line <= PARTS.indexOf(name); line++) start = this.bytes.indexOf(LINE_FEED, start) + 1;
    return this.bytes.subarray(start, this.bytes.indexOf(LINE_FEED, start) + 1);
  }
}
