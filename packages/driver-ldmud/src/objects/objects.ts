import type { Host } from "@lpcc/host";
import { type Argument, fail, isObject, LpcObject, type Program, type World } from "@lpcc/runtime";
import type { LoadResult, ProgramLoader } from "@lpcc/runtime/loading";
import type { DebugLog } from "../boot/debug-log.ts";
import type { Rulings } from "../compiling/rulings.ts";
import type { ErrorReporter } from "../errors/report.ts";
import type { Master } from "../master/master.ts";
import type { Settings } from "../settings/settings.ts";
import type { LdmudTimers } from "../timers/index.ts";
import type { Creation } from "./creation.ts";
import { Flag, hasFlag, isClone } from "./flags.ts";
import { cleanName, hasCloneNumber, isLegalPath } from "./names.ts";
import type { Uids } from "./uids.ts";

const MAX_INHERIT_DEPTH = 60;
const MOST_SPELLINGS = 50_000;
const NO_ARGUMENTS: readonly Argument[] = [];

interface ObjectsParts {
  readonly settings: Settings;
  readonly host: Host;
  readonly loader: ProgramLoader;
  readonly log: DebugLog;
  readonly world: World;
  readonly master: Master;
  readonly creation: Creation;
  readonly timers: LdmudTimers;
  readonly errors: ErrorReporter;
  readonly rulings: Rulings;
  readonly uids: Uids;
}

/** Finds, loads and clones objects. */
export class Objects {
  /** The file that the compiler is working on. It is null while a parent of that file loads. */
  compiling: string | null = null;
  /** The objects whose compilation waits for a parent, outermost first. */
  private heirs: readonly string[] = [];
  /** A cache of blueprints by their names as LPC wrote them, which saves cleaning and hashing a name for each call. */
  private readonly bySpelling = new Map<string, LpcObject>();
  private readonly replacements = new Map<LpcObject, Program>();

  private readonly settings: Settings;
  private readonly host: Host;
  private readonly loader: ProgramLoader;
  private readonly log: DebugLog;
  private readonly world: World;
  private readonly master: Master;
  private readonly creation: Creation;
  private readonly timers: LdmudTimers;
  private readonly errors: ErrorReporter;
  private readonly rulings: Rulings;
  private readonly uids: Uids;

  constructor(parts: ObjectsParts) {
    this.settings = parts.settings;
    this.host = parts.host;
    this.loader = parts.loader;
    this.log = parts.log;
    this.world = parts.world;
    this.master = parts.master;
    this.creation = parts.creation;
    this.timers = parts.timers;
    this.errors = parts.errors;
    this.rulings = parts.rulings;
    this.uids = parts.uids;
  }

  find(name: string): LpcObject | undefined {
    const known = this.bySpelling.get(name);
    if (known && !known.dead && known.givenName === null) return known;
    const { objects } = this.world;
    const object = objects.find(name.startsWith("/") ? name.slice(1) : name) ?? objects.find(cleanName(name));
    if (object && !object.isClone) {
      if (this.bySpelling.size >= MOST_SPELLINGS) this.bySpelling.clear();
      this.bySpelling.set(name, object);
    }
    return object;
  }

  /** Finds or loads. Undefined if the object destructed itself while it was loading. */
  load(name: string): LpcObject | undefined {
    return this.find(name) ?? this.loadAnew(cleanName(name), []);
  }

  /** For the program that is being compiled. */
  loadParent(name: string, heir: string): LpcObject {
    const { compiling } = this;
    const heirs = [...this.heirs, heir];
    this.compiling = null;
    try {
      const parent = this.find(name) ?? this.world.clock.whileRunning(() => this.loadAnew(name, heirs));
      return parent ?? this.failToLoad("Error in loading object (inheritance failed)", heir, this.heirs);
    } finally {
      this.compiling = compiling;
    }
  }

  /** The master and its parents have to do without simul_efuns. */
  get isCompilingMaster(): boolean {
    const { master } = this.settings;
    return this.heirs.length > 0 ? this.heirs[0] === master : this.compiling === `${master}.c`;
  }

  whileCompiling<Result>(path: string, work: () => Result): Result {
    this.compiling = path;
    try {
      return work();
    } finally {
      this.compiling = null;
    }
  }

  blueprintOf(program: Program): LpcObject | undefined {
    const { extra } = program;
    return extra instanceof LpcObject && !extra.dead ? extra : undefined;
  }

  clone(source: string | LpcObject, args: readonly Argument[]): LpcObject | undefined {
    const { world, uids, creation } = this;
    uids.requireEuid("Illegal to call clone_object() with effective user 0");
    const { thisPlayer } = world;
    const blueprint = this.blueprintFor(source);
    if (!blueprint) return undefined;
    blueprint.lastUsed = world.now;
    const clone = world.objects.clone(blueprint.program, blueprint.loadName);
    if (blueprint.givenName !== null && !isClone(blueprint)) {
      world.objects.rename(clone, `${blueprint.givenName}#${clone.cloneNumber}`);
    }
    uids.giveToClone(clone, blueprint);
    if (this.diedEarly(clone, "before")) return undefined;
    creation.initialize(clone, blueprint);
    if (this.diedEarly(clone, "during")) return undefined;
    this.timers.runResetHook("H_CREATE_CLONE", clone, args);
    world.thisPlayer = thisPlayer;
    return clone.dead ? undefined : clone;
  }

  /** Takes an object back to how it was loaded or cloned, but leaves it where it is. */
  restart(object: LpcObject): void {
    const { world, timers } = this;
    timers.heartBeats.stop(object);
    timers.callOuts.removeAllOf(object);
    object.slots = object.program.newSlots();
    world.objects.initialize(object);
    if (!object.dead) timers.runResetHook(isClone(object) ? "H_CREATE_CLONE" : "H_CREATE_OB", object, NO_ARGUMENTS);
  }

  isBeingReplaced(object: LpcObject): boolean {
    return this.replacements.has(object);
  }

  /** A closure that relies on its object's layout rules out a later `replace_program()`. */
  pinProgram(object: LpcObject): void {
    if (!this.isBeingReplaced(object)) object.flags |= Flag.lambdaReferenced;
  }

  /** The object's code may be running, so the change has to wait. */
  replaceProgram(object: LpcObject, replacement: Program): void {
    if (this.replacements.size === 0) this.timers.postpone(() => this.carryOutReplacements());
    this.replacements.set(object, replacement);
  }

  private carryOutReplacements(): void {
    for (const [object, replacement] of this.replacements) {
      if (object.dead) continue;
      this.world.objects.replaceProgram(object, replacement);
      object.flags |= Flag.replaced;
      // The master allowed the shadow for the old program only.
      if (object.shadowing !== null) this.world.objects.unshadow(object);
    }
    this.replacements.clear();
  }

  private blueprintFor(source: string | LpcObject): LpcObject | undefined {
    let blueprint = this.load(typeof source === "string" ? source : source.loadName);
    if (!blueprint) return undefined;
    if (isClone(blueprint)) {
      const ofProgram = hasFlag(blueprint, Flag.replaced) ? undefined : this.blueprintOf(blueprint.program);
      blueprint = ofProgram ?? this.load(blueprint.loadName) ?? blueprint;
    }
    const { environment, program } = blueprint;
    if (environment) fail(`Cloning a bad object: '${blueprint.name}' is contained in '${environment.name}'.`);
    if (program.interface.pragmas.noClone) fail(`Cloning a bad object: '${blueprint.name}' sets '#pragma no_clone'.`);
    return blueprint;
  }

  private loadAnew(name: string, heirs: readonly string[]): LpcObject | undefined {
    const { world, uids, master, settings, host } = this;
    uids.requireEuid("Can't load objects when no effective user.");
    // Reloading the master may load this very object.
    const reloaded = master.loaded?.dead && master.object && world.objects.find(name);
    if (reloaded) return reloaded;
    if (hasCloneNumber(name)) this.failToLoad("Illegal file to load", name, heirs);
    if (heirs.at(-1) === name) this.failToLoad("Illegal to inherit self", name, heirs.slice(0, -1));
    if (heirs.includes(name)) this.failToLoad("Recursive inherit", name, heirs);
    if (heirs.length > MAX_INHERIT_DEPTH) this.failToLoad("Too deep inheritance", name, heirs);

    const path = `${name}.c`;
    if (!isLegalPath(path, settings.filenameSpaces)) {
      if (!isLegalPath(path, true) || host.files.stat(path)) this.failToLoad("Illegal pathname", path, heirs);
      return this.loadVirtual(name, heirs);
    }
    const result = this.compile(name, heirs);
    if (result.kind === "missing") return this.loadVirtual(name, heirs);
    if (result.kind === "failed") this.failToLoad("Error in loading object", name, heirs);
    // A parent's create() may have loaded it.
    return world.objects.find(name) ?? this.instantiate(world.programs.link(result.module), name, heirs.length > 0);
  }

  private compile(name: string, heirs: readonly string[]): LoadResult {
    const { world, loader, rulings, settings, log, host } = this;
    const path = `${name}.c`;
    if (this.compiling !== null) {
      if (!host.files.stat(path)) return { kind: "missing" };
      fail(`Can't load '${name}': compiler is busy with '${this.compiling}'.`);
    }
    if (settings.listCompiles) log.complain(`compiling ${path}`);
    const outerHeirs = this.heirs;
    this.heirs = heirs;
    try {
      return world.clock.whileLoading(path, () => this.whileCompiling(path, () => loader.load({ path }, rulings)));
    } finally {
      this.heirs = outerHeirs;
    }
  }

  private instantiate(program: Program, name: string, isParent: boolean): LpcObject | undefined {
    const { world, uids, timers } = this;
    const { thisPlayer } = world;
    const object = world.objects.create(program, name);
    program.extra = object;
    // An object whose `create()` fails stays, and is never cleaned up.
    object.willCleanUp = false;
    uids.give(object, "H_LOAD_UIDS", [name]);
    if (this.diedEarly(object, "before")) return undefined;
    world.objects.initialize(object);
    if (this.diedEarly(object, "during")) return undefined;
    timers.runResetHook(isParent ? "H_CREATE_SUPER" : "H_CREATE_OB", object, NO_ARGUMENTS);
    object.willCleanUp = true;
    world.thisPlayer = thisPlayer;
    return object.dead ? undefined : object;
  }

  private loadVirtual(name: string, heirs: readonly string[]): LpcObject {
    const { world, master } = this;
    const supplied = master.apply("compile_object", `${name}.c`);
    const holder = world.objects.find(name);
    if (!isObject(supplied) || supplied === master.loaded || (holder && holder !== supplied)) {
      this.failToLoad("Failed to load file", name, heirs);
    }
    if (!holder) world.objects.rename(supplied, name);
    if (supplied.isClone) supplied.flags |= Flag.virtual | Flag.replaced;
    return supplied;
  }

  private diedEarly(object: LpcObject, when: "before" | "during"): boolean {
    if (object.dead) this.errors.warn(`Object '${object.name}' was destroyed ${when} initialization.`);
    return object.dead;
  }

  private failToLoad(reason: string, name: string, heirs: readonly string[]): never {
    const chain = heirs.toReversed().map((heir) => ` by '${heir}'`);
    const message = `${reason}: '${name}'${heirs.length > 0 ? ` (inherited${chain.join("")})` : ""}.`;
    this.log.complain(message);
    return fail(message);
  }
}
