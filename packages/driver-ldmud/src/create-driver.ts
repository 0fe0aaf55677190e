import { hasOption } from "@lpcc/dialects";
import { RE_PCRE, RE_TRADITIONAL } from "@lpcc/dialects/ldmud";
import type { Host } from "@lpcc/host";
import { type Driver, fail, type LpcObject, type World } from "@lpcc/runtime";
import { Actions } from "@lpcc/runtime/actions";
import type { EfunTable } from "@lpcc/runtime/efuns";
import type { ProgramLoader } from "@lpcc/runtime/loading";
import { Rooms } from "@lpcc/runtime/rooms";
import { createWorld } from "./boot/create-world.ts";
import { DebugLog } from "./boot/debug-log.ts";
import { Lifecycle } from "./boot/lifecycle.ts";
import { withSeededRandom } from "./boot/seeded-random.ts";
import { Callbacks } from "./closures/callbacks.ts";
import { Macros } from "./compiling/macros.ts";
import { LdmudRulings } from "./compiling/rulings.ts";
import { LdmudConnections } from "./connections/index.ts";
import { Databases } from "./databases/index.ts";
import { efuns } from "./efuns/index.ts";
import { oldMeanings } from "./efuns/system/old-meanings.ts";
import { createEfunTable } from "./efuns/table.ts";
import { ErrorReporter } from "./errors/report.ts";
import { createFileGate } from "./files/file-gate.ts";
import { Lambdas } from "./lambda/index.ts";
import { LimitControl } from "./limits/limits.ts";
import { followDefaultMethodHook } from "./master/default-method.ts";
import { Hooks } from "./master/hooks.ts";
import { Master } from "./master/master.ts";
import { SimulEfuns } from "./master/simul-efuns.ts";
import { Creation } from "./objects/creation.ts";
import { Lightweights } from "./objects/lightweights.ts";
import { Objects } from "./objects/objects.ts";
import { Uids } from "./objects/uids.ts";
import { Wizlist } from "./objects/wizlist.ts";
import type { Settings } from "./settings/index.ts";
import { LdmudFormatter } from "./text/formatter.ts";
import { LdmudPatterns } from "./text/patterns.ts";
import { LdmudScanner } from "./text/scanner.ts";
import { LdmudTimers } from "./timers/index.ts";
import { Commands } from "./world/commands.ts";
import { Messages } from "./world/messages.ts";

/** An LDMud world: the shared runtime, and the parts that give it this driver's policy. */
export class LdmudDriver implements Driver {
  readonly host: Host = withSeededRandom(this.givenHost, this.settings);
  readonly compat: boolean = hasOption(this.settings.profile, "COMPAT_MODE");
  readonly hasOldEfuns: boolean = hasOption(this.settings.profile, "OLD_EFUNS");
  readonly hostName: string = this.settings.hostname ?? this.host.network.hostName;
  readonly bootTime: number = Math.floor(this.host.clock.now() / 1000);
  readonly log = new DebugLog(this.host, this.settings.debugFile ?? `${this.hostName.split(".")[0]}.debug.log`);
  readonly world: World = createWorld(this);
  readonly efuns: EfunTable<LdmudDriver> = createEfunTable(this, { ...efuns, ...(this.hasOldEfuns && oldMeanings) });
  readonly limits = new LimitControl(this.world, this.settings.limits);
  readonly hooks = new Hooks(this.world);
  readonly errors = new ErrorReporter(this);
  readonly lifecycle = new Lifecycle(this);
  readonly master = new Master(this);
  readonly simulEfuns = new SimulEfuns(this);
  readonly macros = new Macros(this);
  readonly rulings = new LdmudRulings(this);
  readonly wizlist = new Wizlist();
  readonly uids = new Uids(this);
  readonly creation = new Creation(this);
  readonly objects = new Objects(this);
  readonly lightweights = new Lightweights(this);
  readonly lambdas = new Lambdas(this);
  readonly callbacks = new Callbacks(this);
  readonly timers = new LdmudTimers(this);
  readonly files = createFileGate(this);
  readonly actions = new Actions(this.world);
  readonly rooms = new Rooms(this.world, this.actions);
  readonly commands = new Commands(this);
  readonly messages = new Messages(this);
  readonly formatter = new LdmudFormatter(this);
  readonly patterns = new LdmudPatterns(this);
  readonly scanner = new LdmudScanner();
  readonly connections = new LdmudConnections(this);
  readonly databases = new Databases(this.world);
  /** The settings of `configure_driver` that are only kept to be read back, by their DC_* number. */
  readonly inertSettings = new Map<number, number | string | number[]>();
  /** What `traceprefix()` was last given, by player. */
  readonly tracePrefixes = new WeakMap<LpcObject, string | 0>();

  constructor(
    readonly settings: Settings,
    private readonly givenHost: Host,
    readonly loader: ProgramLoader,
  ) {
    followDefaultMethodHook(this);
  }

  /** RE_PCRE or RE_TRADITIONAL. */
  get regexpPackage(): number {
    return (
      Number(this.hooks.get("H_REGEXP_PACKAGE")) || (this.settings.regexpPackage === "pcre" ? RE_PCRE : RE_TRADITIONAL)
    );
  }

  /** A name or a path as LPC sees it: with a leading slash, except in compat mode. */
  pathOf(name: string): string {
    return this.compat || name.startsWith("/") ? name : `/${name}`;
  }

  nameOf(object: LpcObject): string {
    return this.pathOf(object.name);
  }

  bootMaster(): void {
    this.lifecycle.bootMaster();
  }

  preload(): void {
    this.lifecycle.preload();
  }

  start(): void {
    this.lifecycle.start();
  }

  loadObject(name: string): LpcObject {
    return this.objects.load(name) ?? fail(`call_other() failed: can't get object '${name}'`);
  }
}
