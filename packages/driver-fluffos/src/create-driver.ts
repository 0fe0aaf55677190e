import { isDriverUpTo } from "@lpcc/dialects";
import { PlainScan } from "@lpcc/text/format";
// Builds the parts of a FluffOS world in layers, from the bottom up. A part is given only parts that already exist.
// Where LPC makes a part call one above it, it gets a callback, which `createDriver` fills in.

import { versionTraits } from "@lpcc/dialects/fluffos";
import type { Host } from "@lpcc/host";
import { Rooms } from "@lpcc/rooms";
import { BoundedCache, type Driver, type DriverHooks, EvalClock, fail, type LpcObject } from "@lpcc/runtime";
import { Actions } from "@lpcc/runtime/actions";
import type { LoadedModule, ProgramLoader, SourceFile } from "@lpcc/runtime/loading";
import { createWorld } from "./boot/create-world.ts";
import { DebugLog } from "./boot/debug-log.ts";
import { Lifecycle } from "./boot/lifecycle.ts";
import { RunState } from "./boot/run-state.ts";
import { Compilation } from "./compiling/compilation.ts";
import { Parents } from "./compiling/parents.ts";
import { Rulings } from "./compiling/rulings.ts";
import { FluffosConnections } from "./connections/index.ts";
import type { PlayerHandlers } from "./connections/player-handlers.ts";
import { Databases } from "./databases/index.ts";
import { Editors } from "./editor/index.ts";
import { efuns as implementations } from "./efuns/index.ts";
import { createEfunTable } from "./efuns/table.ts";
import { parseCommand, scanFormat } from "./efuns/text/index.ts";
import { reportError } from "./errors/report.ts";
import { createFileGate } from "./files/file-gate.ts";
import { Master } from "./master/master.ts";
import { SimulEfuns } from "./master/simul-efuns.ts";
import { replaceVital } from "./master/vital-objects.ts";
import { CallChecks } from "./objects/call-checks.ts";
import { Destruction } from "./objects/destruction.ts";
import { Objects } from "./objects/objects.ts";
import { Ownership } from "./objects/ownership.ts";
import { Garbage } from "./objects/reachability.ts";
import { Reprogramming } from "./objects/reprogramming.ts";
import { Statistics } from "./objects/statistics.ts";
import type { Parts } from "./parts.ts";
import { SentenceParser } from "./sentences/index.ts";
import type { Settings } from "./settings/index.ts";
import { Sockets } from "./sockets/index.ts";
import { codecOf } from "./text/codec.ts";
import { pluralize } from "./text/english.ts";
import { FluffosFormatter } from "./text/formatter.ts";
import { FluffosPatterns } from "./text/patterns.ts";
import { FluffosScanner } from "./text/scanner.ts";
import { FluffosTimers } from "./timers/index.ts";
import { Commands } from "./world/commands.ts";
import { Livings } from "./world/livings.ts";
import { Messages } from "./world/messages.ts";
import { Movement } from "./world/movement.ts";

export type FluffosDriver = Driver & Parts & { readonly loader: ProgramLoader };

/** Every call that goes from a lower layer to a higher one. None is made before the boot. */
interface UpwardCalls {
  readonly hooks: DriverHooks;
  readonly players: PlayerHandlers;
  readonly crash: (reason: string) => void;
  readonly loadParent: (parent: SourceFile) => LoadedModule;
  readonly replaceVital: (old: LpcObject) => void;
}

/** The runtime, the master, and access to files and connections. */
function createBase(settings: Settings, host: Host, { hooks, crash, players }: UpwardCalls) {
  const { profile } = settings;
  const config = { ...settings.config };
  const codec = codecOf(profile);
  const evalClock = new EvalClock(host.clock);
  const log = new DebugLog(host, config, isDriverUpTo(profile, "fluffos-2", true));
  const world = createWorld({ config, profile, host, evalClock, log, hooks, crash });
  const run = new RunState(world.now);
  const master = new Master(world, evalClock);
  const simulEfuns = new SimulEfuns();
  const files = createFileGate({ evalClock, world, log, master });
  const connections = new FluffosConnections({ settings, config, host, codec, world, log, run, master, players });
  const traits = versionTraits(profile);
  return {
    settings,
    config,
    profile,
    traits,
    host,
    codec,
    evalClock,
    world,
    log,
    run,
    master,
    simulEfuns,
    files,
    connections,
  };
}
type Base = ReturnType<typeof createBase>;

/** The life of an object, from its source file to its destruction. */
function createObjectLayer(base: Base, loader: ProgramLoader, { loadParent, replaceVital }: UpwardCalls) {
  const { settings, config, profile, host, codec, evalClock, world, log, run, master, simulEfuns, files, connections } =
    base;
  const rulings = new Rulings({ settings, config, codec, world, log, master, simulEfuns, files, loadParent });
  const compilation = new Compilation({ loader, evalClock, world, rulings });
  const destruction = new Destruction({ world, master, simulEfuns, replaceVital });
  const ownership = new Ownership({ profile, world, master, destruction });
  const statistics = new Statistics({ config, profile, host, world, log, master, ownership });
  const timers = new FluffosTimers({ config, profile, host, world, run, connections, statistics });
  const objects = new Objects({
    profile,
    host,
    world,
    master,
    files,
    compilation,
    destruction,
    ownership,
    statistics,
    timers,
  });
  const callChecks = new CallChecks(config, world, timers);
  const parents = new Parents(config, evalClock, objects);
  const garbage = new Garbage({ host, world, connections, timers, objects });
  return { rulings, compilation, destruction, ownership, statistics, timers, objects, callChecks, parents, garbage };
}
type ObjectLayer = ReturnType<typeof createObjectLayer>;

/** Rooms, livings, and what they say and do. */
function createGameLayer(
  { config, profile, world, master, connections }: Base,
  { statistics, timers, objects }: ObjectLayer,
) {
  const actions = new Actions(world);
  const rooms = new Rooms(world, actions);
  const movement = new Movement(world, rooms, timers);
  const livings = new Livings({ world, connections, objects, actions, movement });
  const messages = new Messages({ config, profile, world, connections, objects });
  const commands = new Commands({ config, world, connections, statistics, actions, messages });
  const sentences = new SentenceParser(world, master);
  return { actions, rooms, movement, livings, messages, commands, sentences };
}
type GameLayer = ReturnType<typeof createGameLayer>;

/** What stands behind the efuns for text, editing, sockets and databases. */
function createServices({ config, profile, host, codec, world, master, files, connections }: Base) {
  const formatter = new FluffosFormatter({ config, profile, codec, world, master });
  const patterns = new FluffosPatterns(world);
  const scanner = new FluffosScanner(patterns);
  const plurals = new BoundedCache(pluralize);
  const editors = new Editors({ profile, host, world, master, files, patterns, connections });
  const sockets = new Sockets({ config, host, world, master, files, connections });
  return { formatter, patterns, scanner, plurals, editors, sockets, databases: new Databases() };
}

/** The parts that reach into all the layers below. */
function createTopLayer(
  base: Base,
  objectLayer: ObjectLayer,
  { rooms, livings, messages }: GameLayer,
  sockets: Sockets,
) {
  const { settings, config, profile, host, world, log, run, master, simulEfuns, files, connections } = base;
  const { compilation, destruction, ownership, statistics, timers, objects } = objectLayer;
  return {
    reprogramming: new Reprogramming({
      profile,
      host,
      world,
      simulEfuns,
      files,
      compilation,
      destruction,
      ownership,
      timers,
      objects,
      rooms,
      livings,
      sockets,
    }),
    lifecycle: new Lifecycle({
      settings,
      config,
      profile,
      host,
      world,
      log,
      run,
      master,
      simulEfuns,
      connections,
      ownership,
      statistics,
      timers,
      objects,
      messages,
    }),
  };
}

export function createDriver(settings: Settings, host: Host, loader: ProgramLoader): FluffosDriver {
  const upward: UpwardCalls = {
    hooks: {
      loadObject: (name) => parts.objects.loadVisible(name) ?? fail(`call_other() couldn't find object '${name}'.`),
      loadIfPresent: (name) => parts.objects.loadVisible(name),
      efun: (name, counted) => efuns.guard(name, counted),
      findSimulEfun: () => parts.simulEfuns.object ?? undefined,
      onError(report) {
        parts.destruction.liftRestriction();
        reportError(parts, report);
      },
      warn: (message) => parts.log.write(`Warning: ${message}\n`),
      macroValue: (name) => parts.rulings.macroValue(name),
      format: (format, args) => parts.formatter.format(format, args),
      plainFormat: (format) => parts.formatter.plainFormat(format),
      plainScan: (format, targetCount) => PlainScan.of(format, targetCount, "*"),
      scanFormat: (input, format, targetCount) => scanFormat(parts, input, format, targetCount),
      parseCommand: (command, where, pattern) => parseCommand(parts, command, where, pattern),
    },
    players: {
      runCommand: (command, player) => parts.commands.run(command, player),
      forgetFailure: (player) => parts.commands.failures.delete(player),
      abandonEditor: (player) => parts.editors.abandon(player),
      tell: (player, text) => parts.messages.tell(player, text),
    },
    crash: (reason) => parts.lifecycle.crash(reason),
    loadParent: (parent) => parts.parents.load(parent),
    replaceVital: (old) => replaceVital(parts, old),
  };

  const base = createBase(settings, host, upward);
  const objectLayer = createObjectLayer(base, loader, upward);
  const game = createGameLayer(base, objectLayer);
  const services = createServices(base);
  const top = createTopLayer(base, objectLayer, game, services.sockets);
  const parts = { ...base, ...objectLayer, ...game, ...services, ...top };
  const efuns = createEfunTable(parts, implementations);

  const { lifecycle, objects, world, master } = parts;
  const onBehalfOfMaster = <Result>(work: () => Result): Result =>
    world.stack.onBehalfOf(master.object, world.depth, work);
  return {
    ...parts,
    loader,
    efuns,
    bootMaster: () => lifecycle.bootMaster(),
    preload: () => lifecycle.preload(),
    start: () => lifecycle.start(),
    patternFault(efun, source, flags) {
      const { patterns } = parts;
      const pattern = efun.startsWith("pcre_")
        ? patterns.tryPcre(source, flags)
        : patterns.tryTraditional(source, false);
      return typeof pattern === "string" ? pattern : undefined;
    },
    countPlayers: () => parts.connections.all.size,
    liveEdits: {
      noteNewProgram: (object) => parts.reprogramming.noteNewProgram(object),
      restart(object) {
        const isVital = object === master.object || object === parts.simulEfuns.object;
        if (isVital || parts.connections.wasInteractive(object)) return false;
        parts.reprogramming.reload(object);
        return true;
      },
    },
    onBehalfOfMaster,
    loadObject: (name) =>
      onBehalfOfMaster(() => objects.load(name)) ?? fail(`There is no object or source file '${name}'.`),
  };
}
