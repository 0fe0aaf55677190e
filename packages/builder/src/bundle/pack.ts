import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { isSourceText } from "@lpcc/dialects/basics";
import type { DriverSetup } from "@lpcc/driver-contract";
import { causeOf, UsageError } from "@lpcc/driver-contract";
import type { Catalogue, LeftOut, Payload } from "@lpcc/launcher/bundled";
import { isSaveFile } from "@lpcc/launcher/bundled";
import { digest, FolderStore } from "@lpcc/launcher/modules";
import { includedPath, ModuleRecord, type Outcome } from "@lpcc/loader";
import type { Project } from "@lpcc/project";
import { DIALECTS, thisMachine } from "@lpcc/project";
import type { Diagnostic } from "@lpcc/syntax";
import type { Build } from "../build.ts";
import { pathExpressions } from "../mudlib-tree.ts";
import { ArchiveWriter } from "./archive-writer.ts";
import { type PageRule, pageRule } from "./page-selection.ts";
import { definesPassword } from "./passwords.ts";
import { type Omission, omissionByContent } from "./selection.ts";

const SAMPLE_PROGRAMS = 3;

export interface PackOptions {
  readonly sealed: boolean;
  readonly omissionOf: (path: string) => Omission | undefined;
  /** For a web page, which leaves out what is private: the files that go in all the same. */
  readonly published?: ReadonlySet<string>;
}

/** What went into a bundle and what did not, for the person who is about to hand it to someone. */
export interface Inventory {
  readonly files: { readonly path: string; readonly size: number }[];
  readonly omitted: { readonly path: string; readonly reason: Omission | "sealed" }[];
  readonly saveFiles: string[];
  /** For a web page. They go in, at least as compiled code, since the game needs them. */
  readonly sourcesWithPasswords: string[];
  /** Files that were left out, although a program in the bundle inherits or includes them. */
  readonly missed: string[];
}

export function pack(
  project: Project,
  { tree, outcomes }: Build,
  { sealed, omissionOf, published }: PackOptions,
): { payload: Payload; inventory: Inventory } {
  const built = [...outcomes.values()].filter((outcome) => outcome !== undefined);
  const store = new FolderStore(project.outDir);
  const codeOf = ({ path, summary: { output } }: Outcome): Buffer => {
    const code = output && store.code(path, output);
    if (code !== undefined) return Buffer.from(code);
    throw new UsageError(`the module of /${path} changed during the bundling; is a game using the same output folder?`);
  };
  const samples = evenlySpaced(
    built.filter(({ program }) => program),
    SAMPLE_PROGRAMS,
  );
  const writer = new ArchiveWriter(
    samples.flatMap((outcome) => [shippedRecord(outcome, sealed).bytes, codeOf(outcome)]),
  );
  const included = new Set(built.flatMap(({ summary }) => summary.answers.map(includedPath)));
  const inherited = new Set(built.flatMap(({ summary }) => summary.output?.parents ?? []));
  const compiled = new Set([...built.map(({ path }) => path), ...included]);
  const inventory: Inventory = { files: [], omitted: [], saveFiles: [], sourcesWithPasswords: [], missed: [] };
  const omissionFromPage = published && pageRule(project, tree.files, published);

  const files = tree.files.flatMap((path): Catalogue["files"] => {
    const file = omissionOf(path) ?? readFile(project.root, path, omissionFromPage);
    if (typeof file === "string") {
      if (file === "private key" && compiled.has(path)) {
        throw new UsageError(
          `/${path} holds a private key, which would be compiled into the bundle. Let the game read the key from a file of its own.`,
        );
      }
      inventory.omitted.push({ path, reason: file });
      if (included.has(path) || inherited.has(path)) inventory.missed.push(path);
      return [];
    }
    const { content, modified } = file;
    const facts = [content.length, modified, digest(content)] as const;
    if (published && isSourceText(path) && definesPassword(content)) inventory.sourcesWithPasswords.push(path);
    if (sealed && (isSourceText(path) || included.has(path))) {
      inventory.omitted.push({ path, reason: "sealed" });
      return [[path, facts]];
    }
    inventory.files.push({ path, size: content.length });
    if (isSaveFile(path, content)) inventory.saveFiles.push(path);
    return [[path, [...facts, writer.add(content)]]];
  });

  const modules = built.map((outcome): Catalogue["modules"][number] => {
    const record = writer.add(shippedRecord(outcome, sealed).bytes);
    return [outcome.path, outcome.summary.output ? [record, writer.add(codeOf(outcome))] : [record]];
  });

  const { encoding, offline, webPort, connections } = project.options;
  const options = { encoding, offline, webPort, connections };
  const folders = tree.folders.filter((path) => !["made by lpcc", "secret"].includes(omissionOf(path) ?? ""));
  const catalogue = { setup: portableSetup(project), options, folders, files, modules };
  return { payload: writer.finish(catalogue, leftOutOf(project, inventory)), inventory };
}

function leftOutOf({ options }: Project, { omitted }: Inventory): LeftOut {
  const passedOver = omitted.filter(({ reason }) => reason === "excluded" || reason === "ignored by git");
  return { patterns: pathExpressions(options.exclude ?? []), paths: passedOver.map(({ path }) => digest(path)) };
}

function evenlySpaced<Item>(items: readonly Item[], count: number): Item[] {
  return items.filter((_, index) => (index + 1) % Math.ceil(items.length / (count + 1)) === 0).slice(0, count);
}

/** Or the reason to leave the file out after all. */
function readFile(
  root: string,
  path: string,
  omissionFromPage: PageRule | undefined,
): { content: Buffer; modified: number } | Omission {
  try {
    const file = join(root, path);
    const content = readFileSync(file);
    const modified = Math.floor(statSync(file).mtimeMs / 1000) * 1000;
    return omissionByContent(root, path, content) ?? omissionFromPage?.(path, content) ?? { content, modified };
  } catch (error) {
    throw new UsageError(`cannot read /${path}: ${causeOf(error)}. Leave it out with --exclude.`);
  }
}

/**
 * Without what only a build reads, and without the warnings, which the build has reported. In a sealed bundle it also
 * lacks the source lines that errors quote.
 */
function shippedRecord({ record, summary }: Outcome, sealed: boolean): ModuleRecord {
  const unquoted = (diagnostic: Diagnostic): Diagnostic => ({
    ...diagnostic,
    location: { ...diagnostic.location, sourceLine: "" },
    related: [],
  });
  const errors = summary.diagnostics.filter(({ severity }) => severity === "error");
  return ModuleRecord.of(
    {
      summary: { ...summary, diagnostics: sealed ? errors.map(unquoted) : errors },
      interface: record.part("interface"),
      positions: record.part("positions"),
      functions: record.part("functions"),
      inclusions: record.part("inclusions"),
    },
    digest,
  );
}

function portableSetup({ setup, root }: Project): DriverSetup {
  return { ...setup, settings: DIALECTS[setup.dialect].forBundle(setup.settings, root, thisMachine) };
}
