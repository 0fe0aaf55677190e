import type { ProgramFacts } from "@lpcc/compiler/lint";
import type { ProgramInterface } from "@lpcc/dialects/interface";
import type { Inclusion } from "@lpcc/runtime/loading";
import type { Diagnostic } from "@lpcc/syntax";
import { COMPILER_STAMP, digest } from "./digest.ts";
import type { Answer } from "./inquiry.ts";

export interface Summary {
  /** The module's key: all that the compiler asked, in order. The result stands while the answers do. */
  readonly answers: readonly Answer[];
  readonly diagnostics: readonly Diagnostic[];
  /** Absent if the program did not compile. */
  readonly output?: {
    readonly codeDigest: string;
    readonly mapDigest: string;
    /** A digest of its interface and those of all its ancestors. */
    readonly lineage: string;
    /** The path of each inherited program. */
    readonly parents: readonly string[];
  };
}

/** A source map less the text of its sources. */
export interface Positions {
  readonly sources: readonly string[];
  readonly names: readonly string[];
  readonly mappings: string;
}

/** What only a build looks at. */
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
  readonly inclusions: readonly (readonly [name: string, style: Inclusion["style"], path: string, depth: number])[];
  readonly advice: Advice;
}

const PARTS = ["summary", "interface", "positions", "functions", "inclusions", "advice"] as const;
const LINE_FEED = 10;

const headOf = (bodyDigest: string): string => `${COMPILER_STAMP} ${bodyDigest}`;
/** Keeps the place of the first line, so that the rest is encoded only once. */
const BLANK_HEAD = `${headOf(digest(""))}\n`;

/**
 * All that is known of one compilation, but for its code. The first line holds the compiler's stamp and a digest of
 * the rest. Each further line is one part in JSON, which is parsed only when it is needed.
 */
export class ModuleRecord {
  readonly bytes: Buffer;
  readonly digest: string;

  private constructor(bytes: Buffer, bodyDigest: string) {
    this.bytes = bytes;
    this.digest = bodyDigest;
  }

  static of(parts: RecordParts): ModuleRecord {
    const body = PARTS.map((name) => `${JSON.stringify(parts[name] ?? null)}\n`).join("");
    const bytes = Buffer.from(`${BLANK_HEAD}${body}`);
    const bodyDigest = digest(bytes.subarray(BLANK_HEAD.length));
    bytes.write(headOf(bodyDigest));
    return new ModuleRecord(bytes, bodyDigest);
  }

  /** Undefined for one that is damaged, or that another version of the compiler made. */
  static read(data: Uint8Array | undefined): ModuleRecord | undefined {
    if (!data) return undefined;
    const bytes = Buffer.from(data.buffer, data.byteOffset, data.length);
    const headEnd = bytes.indexOf(LINE_FEED);
    const bodyDigest = digest(bytes.subarray(headEnd + 1));
    const isSound = headEnd > 0 && bytes.toString("latin1", 0, headEnd) === headOf(bodyDigest);
    return isSound ? new ModuleRecord(bytes, bodyDigest) : undefined;
  }

  part<Name extends keyof RecordParts>(name: Name): RecordParts[Name] {
    let start = 0;
    for (let line = 0; line <= PARTS.indexOf(name); line++) start = this.bytes.indexOf(LINE_FEED, start) + 1;
    return JSON.parse(this.bytes.toString("utf8", start, this.bytes.indexOf(LINE_FEED, start))) ?? undefined;
  }
}
