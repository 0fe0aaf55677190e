import { isSourceText } from "@lpcc/dialects/basics";
import type { Dialect } from "@lpcc/driver-contract";
import { UsageError } from "@lpcc/driver-contract";
import { addedEfunsOf, loadDialect } from "@lpcc/launcher";
import { nodeLoading } from "@lpcc/launcher/modules";
import type { Compiler, Findings, KnownDigests, ModuleStore, Outcome, Surroundings } from "@lpcc/loader";
import { MemoryHost } from "@lpcc/memory-host";
import { DiskFiles, nodePlatform } from "@lpcc/node-host";
import type { Project } from "@lpcc/project";
import { masterOf } from "@lpcc/project";
import type { Driver } from "@lpcc/runtime";
import type { CompileRulings } from "@lpcc/runtime/loading";
import { assemble, driverMaker } from "@lpcc/world";
import { type Efuns, returnsNothing } from "@lpcc/world/bridge";

const LOG_KEPT = 4000;

/** A world in which only the master and the simul_efuns have run, and which can change nothing. */
export interface Sandbox {
  readonly driver: Driver;
  readonly host: MemoryHost;
  readonly surroundings: Surroundings;
  /** The programs that the boot loaded. A driver would not compile them again either. */
  readonly loaded: ReadonlyMap<string, Outcome>;
  /** The programs that did not compile during the boot. */
  readonly refused: readonly string[];
  /** Set where the master did not boot. The rulings then follow from the settings alone. */
  readonly failure?: { readonly cause: string; readonly log: string; readonly missedFolder?: string };
  /** What the master's answers may rest on: the files that the boot read, and the data files that were read since. */
  readonly masterFiles: ReadonlySet<string>;
  writtenFiles(): ReadonlyMap<string, Uint8Array>;
  /** Takes over what another sandbox has written. */
  adoptFiles(files: ReadonlyMap<string, Uint8Array>): void;
}

export interface SandboxOptions {
  /** By default, as the project's settings say. */
  readonly preloads?: boolean;
  /** Hears of each program that the world loads, before its code runs. */
  readonly onLoad?: (path: string, writtenFiles: Sandbox["writtenFiles"]) => void;
  readonly digests?: KnownDigests;
}

export async function bootSandbox(
  project: Project,
  store: ModuleStore,
  compiler: () => Compiler,
  { preloads = project.options.preload === true, onLoad, digests }: SandboxOptions = {},
): Promise<Sandbox> {
  const { root, hidden, options } = project;
  let log = "";
  const keepLog = (text: string): void => {
    log = (log + text).slice(-LOG_KEPT);
  };
  const masterFiles = new Set<string>();
  let isBooting = true;
  const noteUse = (path: string): void => {
    if (isBooting || !isSourceText(path)) masterFiles.add(path);
  };
  const files = new ObservedFiles(root, hidden, noteUse);
  // The master rests on a source whether or not that had to be read.
  const knownDigests: KnownDigests | undefined = digests && {
    find(path, status) {
      noteUse(path);
      return digests.find(path, status);
    },
    note: digests.note.bind(digests),
  };
  // It reads the mudlib on disk and writes to memory. Its timers never fire, and its random numbers are the same each time.
  const host = new MemoryHost(nodePlatform, { files, log: keepLog, seed: 1 });
  const writtenFiles: Sandbox["writtenFiles"] = () => host.files.writtenFiles();
  const loaded = new Map<string, Outcome>();
  const refused: string[] = [];
  const onOutcome = (outcome: Outcome): void => {
    if (outcome.program) onLoad?.(outcome.path, writtenFiles);
    else refused.push(outcome.path);
    if (outcome.program && !loaded.has(outcome.path)) loaded.set(outcome.path, outcome);
  };
  const assembly = { compiler, stores: [store], encoding: options.encoding, onOutcome, othersWrite: "never" } as const;
  const dialect = await loadDialect(project.setup.dialect);
  const { driver, sources } = assemble(driverMaker(dialect, project.setup.settings, sandboxedEfuns(project)), host, {
    ...assembly,
    knownDigests,
    platform: nodeLoading,
  });
  const cause =
    boot(driver, preloads) ?? quietFailure(dialect, driver, host, loaded.get(`${masterOf(project.setup)}.c`));
  isBooting = false;
  const findingsByGroup = new Map<string, Findings>();
  const sharedFindings = (program: string): Findings | undefined => {
    const group = driver.world.execute(() => driver.rulings.includeGroupOf?.(program));
    if (group === undefined) return undefined;
    if (!findingsByGroup.has(group)) findingsByGroup.set(group, new Map());
    return findingsByGroup.get(group);
  };
  return {
    driver,
    host,
    surroundings: { sources, rulings: standaloneRulings(driver), fallbackEncoding: options.encoding, sharedFindings },
    loaded: new Map(loaded),
    refused: [...refused],
    failure: cause === undefined ? undefined : { cause, log, missedFolder: host.files.missedFolder },
    masterFiles,
    writtenFiles,
    adoptFiles(written) {
      for (const [path, data] of written) host.files.add(path, data);
      sources.forget();
      findingsByGroup.clear();
    },
  };
}

/** An added efun that gives no result is called for its effect, such as a request, and a build must have none. */
function sandboxedEfuns(project: Project): Efuns {
  const efuns = Object.entries(addedEfunsOf(project));
  return Object.fromEntries(efuns.map(([prototype, run]) => [prototype, returnsNothing(prototype) ? () => {} : run]));
}

class ObservedFiles extends DiskFiles {
  constructor(
    root: string,
    hidden: readonly string[],
    private readonly onRead: (path: string) => void,
  ) {
    super(root, hidden);
  }

  override read(...request: Parameters<DiskFiles["read"]>): ReturnType<DiskFiles["read"]> {
    this.onRead(request[0]);
    return super.read(...request);
  }
}

/** Returns why it failed, if it did. */
function boot(driver: Driver, preloads: boolean): string | undefined {
  try {
    driver.bootMaster();
    if (preloads) driver.preload();
    return undefined;
  } catch (error) {
    if (error instanceof UsageError || !(error instanceof Error)) throw error;
    return error.message.trim();
  }
}

/** Finds failures that a driver only logs. Unreported, they would cause many errors that are hard to explain. */
function quietFailure(
  { simulEfunApply }: Dialect,
  { rulings }: Driver,
  host: MemoryHost,
  master: Outcome | undefined,
): string | undefined {
  if (host.process.exitStatus) return "It shut the driver down.";
  const namesSimulEfuns = simulEfunApply && master?.program?.scope.findFunction(simulEfunApply);
  return namesSimulEfuns && !rulings.simulEfunModule() ? `Its ${simulEfunApply}() gave no object.` : undefined;
}

/** A build asks with no LPC running. Each question to the master is then an execution of its own, with fresh limits. */
function standaloneRulings({ rulings, world }: Driver): CompileRulings {
  const asked: Partial<CompileRulings> = {
    automaticInclude:
      rulings.automaticInclude && ((...args) => world.execute(() => rulings.automaticInclude?.(...args)) ?? ""),
    findInclude: (...args) => world.execute(() => rulings.findInclude(...args)),
    encodingOf: (...args) => world.execute(() => rulings.encodingOf(...args)),
    findParent: (...args) =>
      world.execute(() => rulings.findParent(...args)) ?? {
        refused: "The master failed when it was asked for the parent",
      },
    permits: (...args) => world.execute(() => rulings.permits(...args)) ?? "denied",
  };
  return Object.assign(Object.create(rulings), asked);
}
