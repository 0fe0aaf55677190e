// Builds the parts of an LDMud world in layers, from the bottom up. A part is given only parts that already exist.
// Where LPC makes a part call one above it, it gets a callback, which `createDriver` fills in.

import { hasOption } from "@lpcc/dialects";
import { efunsOf } from "@lpcc/dialects/efuns";
import type { Host } from "@lpcc/host";
import { Rooms } from "@lpcc/rooms";
import { type Driver, type DriverHooks, fail, type LpcObject, type MemoryPolicy } from "@lpcc/runtime";
import { Actions } from "@lpcc/runtime/actions";
import type { ProgramLoader } from "@lpcc/runtime/loading";
import { PlainScan } from "@lpcc/text/format";
import { createWorld } from "./boot/create-world.ts";
import { DebugLog } from "./boot/debug-log.ts";
import { Lifecycle } from "./boot/lifecycle.ts";
import { withSeededRandom } from "./boot/seeded-random.ts";
import { Callbacks } from "./closures/callbacks.ts";
import type { EfunAccess } from "./closures/efun-access.ts";
import { Macros } from "./compiling/macros.ts";
import { type ObjectLoading, Rulings } from "./compiling/rulings.ts";
import { LdmudConnections } from "./connections/index.ts";
import { Databases } from "./databases/index.ts";
import { efuns as implementations } from "./efuns/index.ts";
import { oldMeanings } from "./efuns/system/old-meanings.ts";
import { createEfunTable } from "./efuns/table.ts";
import { parseCommand, scanFormat } from "./efuns/text/index.ts";
import { CallTracing } from "./errors/call-tracing.ts";
import { ErrorReporter } from "./errors/report.ts";
import { createFileGate } from "./files/file-gate.ts";
import { Lambdas } from "./lambda/index.ts";
import { LimitControl } from "./limits/limits.ts";
import { MemoryWatch } from "./limits/memory-watch.ts";
import { followDefaultMethodHook } from "./master/default-method.ts";
import { Hooks } from "./master/hooks.ts";
import { Master } from "./master/master.ts";
import { SimulEfuns } from "./master/simul-efuns.ts";
import { VitalObjects } from "./master/vital-objects.ts";
import { Creation } from "./objects/creation.ts";
import { Destruction } from "./objects/destruction.ts";
import { Lightweights } from "./objects/lightweights.ts";
import { NameStyle } from "./objects/names.ts";
import { Objects } from "./objects/objects.ts";
import { Uids } from "./objects/uids.ts";
import { Wizlist } from "./objects/wizlist.ts";
import type { Parts } from "./parts.ts";
import type { Settings } from "./settings/settings.ts";
import { LdmudFormatter } from "./text/formatter.ts";
import { LdmudPatterns } from "./text/patterns.ts";
import { LdmudScanner } from "./text/scanner.ts";
import { LdmudTimers } from "./timers/index.ts";
import { Commands } from "./world/commands.ts";
import { Messages } from "./world/messages.ts";

export type LdmudDriver = Driver & Parts;

/** Every call that goes from a lower layer to a higher one. None is made before the boot. */
interface UpwardCalls {
  readonly hooks: DriverHooks;
  readonly memoryPolicy: MemoryPolicy;
  readonly efuns: EfunAccess;
  readonly loading: ObjectLoading;
  readonly reloadMaster: (old: LpcObject) => void;
  readonly runCommand: (command: string, player: LpcObject) => void;
}

/** The runtime, the master, and access to files. */
function createBase(settings: Settings, host: Host, upward: UpwardCalls) {
  const hostName = settings.hostname ?? host.network.hostName;
  const names = new NameStyle(hasOption(settings.profile, "COMPAT_MODE"));
  const log = new DebugLog(host, settings.debugFile ?? `${hostName.split(".")[0]}.debug.log`);
  const world = createWorld({ settings, host, hooks: upward.hooks, memoryPolicy: upward.memoryPolicy });
  const bootTime = world.now;
  const limits = new LimitControl(world, settings.limits);
  const hooks = new Hooks(world);
  const wizlist = new Wizlist();
  const simulEfuns = new SimulEfuns(settings.profile);
  const master = new Master({ settings, world, simulEfuns, reload: upward.reloadMaster });
  const files = createFileGate(settings, world, master);
  followDefaultMethodHook(world, hooks, master);
  return { settings, host, hostName, bootTime, names, log, world, limits, hooks, wizlist, simulEfuns, master, files };
}
type Base = ReturnType<typeof createBase>;

/** The life of an object, from its source file to its destruction. */
function createObjectLayer(base: Base, loader: ProgramLoader, { loading }: UpwardCalls) {
  const { settings, host, hostName, bootTime, names, log, world, hooks, wizlist, simulEfuns, master } = base;
  const creation = new Creation(world, hooks);
  const timers = new LdmudTimers({ settings, host, log, world, hooks, wizlist, creation });
  const errors = new ErrorReporter({ host, names, log, world, wizlist, master, timers });
  const macros = new Macros({ settings, hostName, bootTime, names, log, timers });
  const rulings = new Rulings({
    settings,
    host,
    names,
    log,
    world,
    hooks,
    master,
    simulEfuns,
    errors,
    macros,
    loading,
  });
  const destruction = new Destruction({ settings, log, world, master });
  const uids = new Uids({ settings, world, hooks, wizlist, master, destruction });
  const objects = new Objects({ settings, host, loader, log, world, master, creation, timers, errors, rulings, uids });
  const lightweights = new Lightweights({ world, creation, uids, objects });
  const vitalObjects = new VitalObjects({
    settings,
    log,
    world,
    hooks,
    master,
    simulEfuns,
    destruction,
    uids,
    objects,
  });
  return { loader, timers, errors, macros, rulings, destruction, uids, objects, lightweights, vitalObjects };
}
type ObjectLayer = ReturnType<typeof createObjectLayer>;

/** Rooms, players, and what they say and do. */
function createGameLayer(
  { settings, host, names, log, world, hooks, wizlist, master }: Base,
  { runCommand }: UpwardCalls,
) {
  const actions = new Actions(world);
  const rooms = new Rooms(world, actions);
  const connections = new LdmudConnections({ settings, host, log, world, hooks, master, runCommand });
  const messages = new Messages(world, connections);
  const commands = new Commands({ names, world, hooks, wizlist, master, actions, connections, messages });
  return { actions, rooms, connections, messages, commands };
}
type GameLayer = ReturnType<typeof createGameLayer>;

/** What stands behind the efuns for closures, text, databases and the driver's settings. */
function createServices(
  { settings, host, names, world, hooks, master }: Base,
  { errors }: ObjectLayer,
  { efuns }: UpwardCalls,
) {
  const lambdas = new Lambdas({ world, efuns, hooks });
  return {
    efuns,
    lambdas,
    callbacks: new Callbacks(world, errors, lambdas),
    formatter: new LdmudFormatter({ host, names, world, efuns, master }),
    patterns: new LdmudPatterns(settings, hooks, world),
    scanner: new LdmudScanner(),
    databases: new Databases(world),
    inertSettings: new Map(),
  };
}

/** The parts that reach into all the layers below. */
function createTopLayer(
  { settings, host, log, world, wizlist, master }: Base,
  { timers, destruction, vitalObjects }: ObjectLayer,
  { connections }: GameLayer,
) {
  const lifecycle = new Lifecycle({
    settings,
    host,
    log,
    world,
    wizlist,
    master,
    timers,
    destruction,
    vitalObjects,
    connections,
  });
  return {
    lifecycle,
    callTracing: new CallTracing(world, timers, connections),
    memoryWatch: new MemoryWatch({ host, log, world, master, lifecycle }),
  };
}

export function createDriver(settings: Settings, host: Host, loader: ProgramLoader): LdmudDriver {
  const onBehalfOfMaster = <Result>(work: () => Result): Result =>
    parts.world.stack.onBehalfOf(parts.master.object, parts.world.depth, work);
  const loadObject = (name: string): LpcObject =>
    parts.objects.load(name) ?? fail(`call_other() failed: can't get object '${name}'`);
  const upward: UpwardCalls = {
    hooks: {
      loadObject,
      efun: (name, counted) => efuns.guard(name, counted),
      findSimulEfun: (name) => parts.vitalObjects.providerOfSimulEfun(name),
      onError: (report) => parts.errors.report(report),
      warn: (message) => parts.errors.warn(message),
      macroValue: (name) => parts.macros.valueOf(name),
      operatorClosure: (name, owner) => parts.lambdas.operatorClosure(name, owner),
      danglingCall: (args) => parts.master.callDangling(args),
      format: (format, args) => parts.formatter.format(format, args),
      plainFormat: (format) => parts.formatter.plainFormat(format),
      plainScan: (format, targetCount) => PlainScan.of(format, targetCount, "~"),
      scanFormat: (input, format, count, targets) => scanFormat(parts, input, format, count, targets),
      parseCommand: (command, where, pattern, targets) => parseCommand(parts, command, where, pattern, targets),
    },
    memoryPolicy: {
      whenLow: () => parts.memoryWatch.whenLow(),
      whenFull: () => parts.memoryWatch.whenFull(),
    },
    efuns: {
      signatures: efunsOf(settings.profile),
      guard: (name, counted) => efuns.guard(name, counted),
      call: (name, ...args) => efuns.call(name, ...args),
    },
    loading: {
      loadParent: (name, heir) => parts.objects.loadParent(name, heir),
      isCompilingMaster: () => parts.objects.isCompilingMaster,
    },
    reloadMaster: (old) => parts.vitalObjects.reloadMaster(old),
    runCommand: (command, player) => parts.commands.run(command, player),
  };

  const base = createBase(settings, withSeededRandom(host, settings), upward);
  const objectLayer = createObjectLayer(base, loader, upward);
  const game = createGameLayer(base, upward);
  const services = createServices(base, objectLayer, upward);
  const top = createTopLayer(base, objectLayer, game);
  const parts = { ...base, ...objectLayer, ...game, ...services, ...top };
  const hasOldEfuns = hasOption(settings.profile, "OLD_EFUNS");
  const efuns = createEfunTable(parts, { ...implementations, ...(hasOldEfuns && oldMeanings) });

  const { lifecycle } = parts;
  return {
    ...parts,
    efuns,
    bootMaster: () => lifecycle.bootMaster(),
    preload: () => lifecycle.preload(),
    start: () => lifecycle.start(),
    patternFault(_efun, source, flags) {
      const pattern = parts.patterns.compile(source, flags);
      return typeof pattern === "string" ? pattern : undefined;
    },
    countPlayers: () => parts.connections.all.size,
    liveEdits: {
      restart(object) {
        const isVital = object === parts.master.loaded || object === parts.simulEfuns.object;
        if (isVital || parts.connections.wasInteractive(object)) return false;
        parts.objects.restart(object);
        return true;
      },
    },
    onBehalfOfMaster,
    loadObject: (name) => onBehalfOfMaster(() => loadObject(name)),
  };
}
