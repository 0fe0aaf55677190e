import { isDriverUpTo, type Profile } from "@lpcc/dialects";
import type { Host } from "@lpcc/host";
import type { Rooms } from "@lpcc/rooms";
import { fail, type LpcObject, type Program, type World } from "@lpcc/runtime";
import type { FileGate } from "@lpcc/runtime/files";
import type { Compilation } from "../compiling/compilation.ts";
import type { SimulEfuns } from "../master/simul-efuns.ts";
import type { Sockets } from "../sockets/index.ts";
import type { FluffosTimers } from "../timers/index.ts";
import type { Livings } from "../world/livings.ts";
import type { Destruction } from "./destruction.ts";
import { sourceCandidates } from "./names.ts";
import type { Objects } from "./objects.ts";
import type { Ownership } from "./ownership.ts";
import { stateOf } from "./state.ts";

function findAncestor(program: Program, path: string): Program | undefined {
  for (const parent of program.parents) {
    const found = parent.path === path ? parent : findAncestor(parent, path);
    if (found) return found;
  }
  return undefined;
}

/** The slot of the first variable of that name, in the order of inheritance; -1 if there is none. */
export function slotNamed(program: Program, name: string): number {
  return program.variables.findIndex(({ declaration }) => declaration.name === name);
}

interface ReprogrammingParts {
  readonly profile: Profile;
  readonly host: Host;
  readonly world: World;
  readonly simulEfuns: SimulEfuns;
  readonly files: FileGate;
  readonly compilation: Compilation;
  readonly destruction: Destruction;
  readonly ownership: Ownership;
  readonly timers: FluffosTimers;
  readonly objects: Objects;
  readonly rooms: Rooms;
  readonly livings: Livings;
  readonly sockets: Sockets;
}

/** Changes the code of living objects: `replace_program()`, `recompile_object()` and `reload_object()`. */
export class Reprogramming {
  private readonly replacements = new Map<LpcObject, Program>();
  private isRecompiling = false;

  private readonly profile: Profile;
  private readonly host: Host;
  private readonly world: World;
  private readonly simulEfuns: SimulEfuns;
  private readonly files: FileGate;
  private readonly compilation: Compilation;
  private readonly destruction: Destruction;
  private readonly ownership: Ownership;
  private readonly timers: FluffosTimers;
  private readonly objects: Objects;
  private readonly rooms: Rooms;
  private readonly livings: Livings;
  private readonly sockets: Sockets;

  constructor(parts: ReprogrammingParts) {
    this.profile = parts.profile;
    this.host = parts.host;
    this.world = parts.world;
    this.simulEfuns = parts.simulEfuns;
    this.files = parts.files;
    this.compilation = parts.compilation;
    this.destruction = parts.destruction;
    this.ownership = parts.ownership;
    this.timers = parts.timers;
    this.objects = parts.objects;
    this.rooms = parts.rooms;
    this.livings = parts.livings;
    this.sockets = parts.sockets;
    parts.timers.afterEachSweep(() => this.replaceAll());
    parts.world.onDestruct((object) => this.replacements.size > 0 && this.replacements.delete(object));
  }

  /** FluffOS replaces the program in its next sweep, up to five minutes later. Before FluffOS 3 it did not wait. */
  replaceLater(object: LpcObject, written: string): void {
    if (object === this.simulEfuns.object) fail("replace_program on simul_efun object");
    const replacement = sourceCandidates(written)
      .map((path) => findAncestor(object.program, path))
      .find(Boolean);
    if (!replacement) fail("program to replace the current with has to be inherited");
    if (object.dead) return;
    if (isDriverUpTo(this.profile, "fluffos-2", true) && this.replacements.size === 0) this.replaceSoon();
    this.replacements.set(object, replacement);
  }

  /** Carries out the pending replacements when this execution ends, without waiting for the sweep. */
  replaceSoon(): void {
    this.world.afterExecution(() => this.replaceAll());
  }

  /** Gives the number of objects that now run the new program. */
  recompile(blueprint: LpcObject): number {
    const { world, files, compilation, objects } = this;
    const old = blueprint.program;
    this.checkRecompilable(blueprint);
    const path = files.forReading(old.path, "recompile_object", blueprint);
    if (path === undefined) fail(`recompile_object: read access denied for '/${old.path}'.`);
    if (!this.host.files.stat(path)) fail(`recompile_object: could not read the file '/${path}'.`);
    this.isRecompiling = true;
    try {
      const program = compilation.compile({ path }) ?? fail(`recompile_object: error compiling '/${old.path}'.`);
      const users = objects.all().filter((object) => object.program === old);
      return users.filter((object) => !object.dead && world.errors.protect(() => this.migrate(object, program))).length;
    } finally {
      this.isRecompiling = false;
    }
  }

  /** A pending replacement must be one of the new program's ancestors. */
  noteNewProgram(object: LpcObject): void {
    this.objects.markIfListener(object);
    const pending = this.replacements.get(object);
    const replacement = pending && findAncestor(object.program, pending.path);
    if (replacement) this.replacements.set(object, replacement);
    else this.replacements.delete(object);
  }

  reload(object: LpcObject): void {
    const { world, destruction, livings, timers, rooms, ownership, objects } = this;
    object.program.newSlots().forEach((unset, slot) => {
      object.slots[slot] = unset;
    });
    if (object.shadowing === null) destruction.destructShadowsOf(object);
    world.objects.unshadow(object);
    this.sockets.closeAllOf(object);
    livings.forgetName(object);
    object.commandsEnabled = false;
    timers.heartBeats.stop(object);
    timers.callOuts.removeAllOf(object);
    rooms.addLight(object, -object.light);
    ownership.resetEuid(object);
    objects.create(object);
  }

  private checkRecompilable({ name, isClone, program }: LpcObject): void {
    const { stack } = this.world;
    if (this.isRecompiling) fail("recompile_object: already updating; nested recompile_object is not allowed.");
    if (isClone) fail("recompile_object: pass the master copy, not a clone.");
    const isRunning =
      stack.frames.slice(1, stack.top + 1).some(({ object }) => object?.program === program) ||
      this.world.tracer.capture().some((entry) => entry.program === program);
    if (isRunning) fail(`recompile_object: '/${name}' is currently executing.`);
    const pending = [...this.replacements.keys()].find((object) => object.program === program);
    if (pending) fail(`recompile_object: '/${pending.name}' has a pending replace_program().`);
  }

  /** The new initialisers run, and then each variable that kept its name gets its old value back. */
  private migrate(object: LpcObject, program: Program): boolean {
    const { program: old, slots } = object;
    this.replacements.delete(object);
    object.program = program;
    object.slots = program.newSlots();
    this.world.objects.initialize(object);
    if (object.dead) return false;
    program.variables.forEach(({ declaration }, slot) => {
      const oldSlot = slotNamed(old, declaration.name);
      if (oldSlot >= 0) object.slots[slot] = slots[oldSlot];
    });
    this.objects.markIfListener(object);
    return true;
  }

  private replaceAll(): void {
    const { objects } = this.world;
    for (const [object, replacement] of this.replacements) {
      objects.replaceProgram(object, replacement);
      stateOf(object).replacedBy = replacement.path;
      if (object.shadowing !== null) objects.unshadow(object);
    }
    this.replacements.clear();
  }
}
