import type { IncludeAnswer, IncludeRequest, SourceHost } from "../host.ts";
import type { Chunk, LexedFile } from "../lexer/lexed-file.ts";
import { error, notPortable, type Problem } from "../lexer/token.ts";
import { formatLimit, LIMITS } from "../limits.ts";
import type { Dependencies, Inclusion } from "../result.ts";
import type { FileOrigin, FilePlace } from "../source/origin.ts";
import type { ProblemLog } from "../source/problem-log.ts";
import type { SourceFile } from "../source/source-file.ts";
import { checkFile } from "./file-checks.ts";
import { remembered, type SharedWork } from "./shared-work.ts";

/** A file that is being read. */
export interface Reading {
  readonly origin: FileOrigin;
  /** What to read next; undefined at the end of the file. */
  chunk: Chunk | undefined;
}

/** The stack of open files, and the record of all that were looked for. */
export class Includes {
  readonly open: Reading[] = [];
  readonly inclusions: Inclusion[] = [];
  readonly requests: Dependencies["includes"][number][] = [];
  readonly files = new Map<string, SourceFile>();
  /** The index of the token before which the first include failed. */
  firstMissingAt: number | undefined;
  anyDamaged = false;
  private readonly answers = new Map<string, IncludeAnswer>();
  private readonly host: SourceHost;
  private readonly shared: SharedWork;
  private readonly log: ProblemLog;

  constructor(host: SourceHost, shared: SharedWork, log: ProblemLog) {
    this.host = host;
    this.shared = shared;
    this.log = log;
  }

  /** Opens the program itself. */
  start(origin: FileOrigin): void {
    this.enter(origin);
    this.enterAutomatic(this.host.autoInclude?.(), origin);
  }

  /** Gives the path of the file that it opened, if it found one. */
  include(name: string, system: boolean, place: FilePlace): string | undefined {
    const request = { name, system, from: place.origin.path };
    const answer = remembered(this.answers, `${request.from}\n${system}\n${name}`, () => this.ask(request));
    if (answer.kind !== "found") {
      const written = system ? `<${name}>` : `"${name}"`;
      const problem =
        answer.kind === "missing"
          ? error("missing-include", `Cannot find the include file ${written}`, answer.help)
          : error("include-refused", `Cannot include ${written}: ${answer.reason}`);
      this.fail(problem, place);
      return undefined;
    }
    const { path } = answer.file;
    this.checkLimits(path, place);
    this.inclusions.push({ name, style: system ? "system" : "quoted", path, depth: this.open.length });
    const origin = fileOrigin(this.shared.header(answer.file), place);
    this.enter(origin);
    this.enterAutomatic(this.host.autoInclude?.({ path, system }), origin);
    return path;
  }

  fail(problem: Problem, place: FilePlace): void {
    this.firstMissingAt ??= this.log.currentToken();
    this.log.report(problem, place);
  }

  private ask(request: IncludeRequest): IncludeAnswer {
    const { name, system, from } = request;
    const answer = this.host.findInclude(request);
    this.requests.push({ name, system, from, path: answer.kind === "found" ? answer.file.path : undefined });
    return answer;
  }

  private checkLimits(path: string, place: FilePlace): void {
    const depth = this.open.length;
    if (depth > LIMITS.includeDepth) this.refuseDepth(path, place);
    if (this.inclusions.length >= LIMITS.inclusions) {
      const message = `This program includes files more than ${formatLimit(LIMITS.inclusions)} times`;
      this.log.abandon(error("too-many-includes", message, "Guard its headers with #ifndef."), place);
    }
    const { includeDepth } = this.shared.lexicon.traits.portability;
    if (depth === includeDepth + 1) {
      this.log.report(notPortable(`The C driver takes includes only ${includeDepth} levels deep`), place);
    }
  }

  /** A file may include itself under a condition, so a cycle is a fault only once it reaches the limit. */
  private refuseDepth(path: string, place: FilePlace): never {
    const chain = this.open.map(({ origin }) => origin).filter(({ automatic }) => !automatic);
    const paths = chain.map((origin) => origin.path);
    const repeat = paths.findIndex((each, index) => paths.indexOf(each) < index);
    if (repeat < 0) {
      const message = `Including ${path} nests includes more than ${LIMITS.includeDepth} levels deep`;
      return this.log.abandon(error("include-too-deep", message), place);
    }
    const cycle = paths.slice(paths.indexOf(paths[repeat]), repeat + 1).join(" -> ");
    const problem = error("include-cycle", `A file includes itself without end: ${cycle}`, "Guard it with #ifndef.");
    return this.log.abandon(problem, chain[repeat].includedAt ?? place);
  }

  private enter(origin: FileOrigin): void {
    const { source } = origin.file;
    if (!this.files.has(origin.path)) {
      this.files.set(origin.path, source);
      this.anyDamaged ||= source.decoding === "damaged";
      checkFile(origin, this.shared.lexicon.traits, this.log);
    }
    this.open.push({ origin, chunk: origin.file.firstChunk() });
  }

  private enterAutomatic(text: string | undefined, before: FileOrigin): void {
    if (text === undefined) return;
    const { path } = before;
    this.inclusions.push({ name: "auto include", style: "automatic", path, depth: this.open.length });
    const includedAt = { origin: before, offset: 0, length: 0 };
    this.enter({
      kind: "file",
      file: this.shared.automaticText(text),
      path,
      includedAt,
      automatic: true,
      lineMarks: [],
    });
  }
}

export function fileOrigin(file: LexedFile, includedAt: FilePlace | undefined): FileOrigin {
  return { kind: "file", file, path: file.source.path, includedAt, automatic: false, lineMarks: [] };
}
