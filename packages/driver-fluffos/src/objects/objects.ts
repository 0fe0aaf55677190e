import { hasOption, type Profile } from "@lpcc/dialects";
import { type VersionTraits, versionTraits } from "@lpcc/dialects/fluffos";
import type { Host } from "@lpcc/host";
import {
  fail,
  isObject,
  isZero,
  type LpcObject,
  type Program,
  selectorOf,
  type Value,
  type World,
} from "@lpcc/runtime";
import type { FileGate } from "@lpcc/runtime/files";
import type { SourceFile } from "@lpcc/runtime/loading";
import type { Compilation } from "../compiling/compilation.ts";
import { sourcePath } from "../files/file-gate.ts";
import type { Master } from "../master/master.ts";
import type { FluffosTimers } from "../timers/index.ts";
import type { Destruction } from "./destruction.ts";
import { fileName, objectName, sourceCandidates } from "./names.ts";
import type { Ownership } from "./ownership.ts";
import { Flag, hasFlag, setFlag } from "./state.ts";
import type { Statistics } from "./statistics.ts";

const CREATE = selectorOf("create");
const MOST_SPELLINGS = 50_000;

interface ObjectsParts {
  readonly profile: Profile;
  readonly host: Host;
  readonly world: World;
  readonly master: Master;
  readonly files: FileGate;
  readonly compilation: Compilation;
  readonly destruction: Destruction;
  readonly ownership: Ownership;
  readonly statistics: Statistics;
  readonly timers: FluffosTimers;
}

/** Finds, loads and clones objects. */
export class Objects {
  /** A cache of blueprints by their names as LPC wrote them. Most calls on a daemon name it by a string. */
  private readonly bySpelling = new Map<string, LpcObject>();
  private readonly traits: VersionTraits;
  private readonly usesUids: boolean;
  private readonly hasLivings: boolean;

  private readonly host: Host;
  private readonly world: World;
  private readonly master: Master;
  private readonly files: FileGate;
  private readonly compilation: Compilation;
  private readonly destruction: Destruction;
  private readonly ownership: Ownership;
  private readonly statistics: Statistics;
  private readonly timers: FluffosTimers;

  constructor(parts: ObjectsParts) {
    this.host = parts.host;
    this.world = parts.world;
    this.master = parts.master;
    this.files = parts.files;
    this.compilation = parts.compilation;
    this.destruction = parts.destruction;
    this.ownership = parts.ownership;
    this.statistics = parts.statistics;
    this.timers = parts.timers;
    this.traits = versionTraits(parts.profile);
    this.usesUids = hasOption(parts.profile, "PACKAGE_UIDS");
    this.hasLivings = !hasOption(parts.profile, "NO_ADD_ACTION");
  }

  find(written: string): LpcObject | undefined {
    const known = this.bySpelling.get(written);
    if (known !== undefined && !known.dead) return known;
    const name = objectName(written);
    const object = name === "" ? undefined : this.world.objects.find(name);
    if (object && !object.isClone) {
      if (this.bySpelling.size >= MOST_SPELLINGS) this.bySpelling.clear();
      this.bySpelling.set(written, object);
    }
    return object;
  }

  /** Undefined if there is neither a source nor a virtual object, or if the object destructs itself. */
  load(written: string): LpcObject | undefined {
    const object = this.find(written) ?? this.loadAfresh(written, true);
    return object?.dead ? undefined : object;
  }

  loadVisible(written: string): LpcObject | undefined {
    const object = this.load(written);
    return object && this.isVisible(object) ? object : undefined;
  }

  /** Whether the current object may see one that has called `set_hide()`. */
  isVisible(object: LpcObject): boolean {
    if (!object.hidden) return true;
    const viewer = this.world.stack.current;
    return viewer === null || viewer.hidden || this.master.safelyApproves("valid_hide", viewer);
  }

  visibleAmong(objects: LpcObject[]): LpcObject[] {
    return objects.some(({ hidden }) => hidden) ? objects.filter((one) => this.isVisible(one)) : objects;
  }

  /** Newest first. */
  all(): LpcObject[] {
    return this.world.objects.all().reverse();
  }

  /** Loads a parent, whose source the master may have supplied. The object may be dead. */
  loadSource(source: SourceFile): LpcObject | undefined {
    if (source.text === undefined) return this.loadAfresh(`/${source.path}`, true);
    return this.loadFile(objectName(source.path), source, true);
  }

  /** Loads a name that is not in use. The object may be dead. */
  loadAfresh(written: string, runsCreate: boolean): LpcObject | undefined {
    const allowed = sourcePath(this.files, this.master, written, "load_object") ?? fail("Read access denied.");
    if (this.lacksEffectiveUser()) fail("Can't load objects when no effective user.");
    if (allowed.includes("#")) fail("Cannot load a clone.");
    const path = sourceCandidates(allowed).find((candidate) => this.host.files.stat(candidate)?.kind === "file");
    if (path === undefined) return this.makeVirtual(objectName(allowed), null);
    return this.loadFile(objectName(written), { path }, runsCreate);
  }

  clone(written: string, args: Value[]): LpcObject | undefined {
    const { world, timers } = this;
    if (this.lacksEffectiveUser()) fail("Object must call seteuid() prior to calling clone_object().");
    const blueprint = this.loadVisible(written);
    if (!blueprint) return undefined;
    if (blueprint.isClone) fail("Cannot clone from a clone");
    if (hasFlag(blueprint, Flag.virtual)) return this.makeVirtual(blueprint.name, args);
    const { thisPlayer } = world;
    timers.heartBeats.stop(blueprint);
    const clone = world.objects.clone(blueprint.program, blueprint.name);
    clone.willCleanUp = blueprint.willCleanUp;
    setFlag(clone, Flag.leftOutOfResets, hasFlag(blueprint, Flag.leftOutOfResets));
    this.enrol(clone);
    this.create(clone, args);
    world.thisPlayer = thisPlayer;
    return clone.dead ? undefined : clone;
  }

  /** Runs the initialisers and `create()`. */
  create(object: LpcObject, args: Value[] = []): void {
    const { world, timers } = this;
    timers.track(object);
    world.objects.initialize(object);
    world.calls.apply(object, CREATE, args);
    object.usedSinceReset = false;
  }

  rename(object: LpcObject, name: string): void {
    this.bySpelling.clear();
    this.world.objects.rename(object, name);
  }

  /** Frees an object's name while `work` loads another by it. `work` must destruct one of the two. */
  whileNameless<Result>(object: LpcObject, work: () => Result): Result {
    const { name } = object;
    this.rename(object, "");
    try {
      return work();
    } finally {
      if (object.dead) object.givenName = name;
      else {
        const failed = this.world.objects.find(name);
        if (failed) this.world.objects.remove(failed);
        this.rename(object, name);
      }
    }
  }

  markIfListener(object: LpcObject): void {
    if (this.hasLivings) return;
    const { calls } = this.world;
    setFlag(object, Flag.listener, Boolean(calls.find(object, "catch_tell") ?? calls.find(object, "receive_message")));
  }

  private lacksEffectiveUser(): boolean {
    return this.usesUids && this.world.stack.current?.euid === null;
  }

  private loadFile(name: string, source: SourceFile, runsCreate: boolean): LpcObject {
    const program = this.compilation.compile(source) ?? fail(this.traits.loadFailure(name));
    // The `create()` of a parent may have loaded this object in the meantime.
    return this.world.objects.find(name) ?? this.makeBlueprint(program, name, runsCreate);
  }

  private makeBlueprint(program: Program, name: string, runsCreate: boolean): LpcObject {
    const { world, master, destruction } = this;
    const { thisPlayer } = world;
    const object = world.objects.create(program, name);
    if (master.defines("valid_object") && isZero(master.apply("valid_object", object))) {
      destruction.destruct(object);
      fail(`master object: valid_object() denied permission to load '/${name}'.`);
    }
    this.enrol(object);
    // An object whose `create()` fails stays, and is never cleaned up.
    object.willCleanUp = false;
    if (runsCreate) this.create(object);
    object.willCleanUp = true;
    world.thisPlayer = thisPlayer;
    return object;
  }

  /** Has the master make an object that has no source, and gives it the name. With `cloneArguments` it is a clone. */
  private makeVirtual(name: string, cloneArguments: Value[] | null): LpcObject | undefined {
    const { world, master, statistics, destruction } = this;
    const { thisPlayer } = world;
    const extra = cloneArguments?.length ? [cloneArguments] : [];
    const object = master.apply("compile_object", `/${name}`, cloneArguments ? 1 : 0, ...extra);
    world.thisPlayer = thisPlayer;
    if (!isObject(object)) return undefined;
    const namesake = cloneArguments ? undefined : world.objects.find(name);
    if (namesake && namesake !== object) {
      destruction.destruct(object);
      fail(`Virtual object name duplicates an existing object name: '${name}'.`);
    }
    const cloneNumber = cloneArguments ? world.objects.nextCloneNumber++ : -1;
    this.rename(object, cloneArguments ? `${name}#${cloneNumber}` : name);
    object.loadName = name;
    object.cloneNumber = cloneNumber;
    setFlag(object, Flag.virtual, true);
    statistics.forget(object);
    this.enrol(object);
    world.calls.apply(object, "virtual_start");
    world.thisPlayer = thisPlayer;
    return object;
  }

  /** Asks the master who owns a new object. */
  private enrol(object: LpcObject): void {
    const name = fileName(object);
    this.statistics.enrol(object, name);
    this.markIfListener(object);
    this.ownership.enrol(object, name);
  }
}
