import { hasOption } from "@lpcc/dialects";

import type { Host } from "@lpcc/host";
import { type Driver, EvalClock, fail, type LpcObject } from "@lpcc/runtime";
import { Actions } from "@lpcc/runtime/actions";
import type { ProgramLoader } from "@lpcc/runtime/loading";
import { Rooms } from "@lpcc/runtime/rooms";
import { BoundedCache } from "@lpcc/text/layout";
import { createWorld } from "./boot/create-world.ts";
import { DebugLog } from "./boot/debug-log.ts";
import { Lifecycle } from "./boot/lifecycle.ts";
import { Compilation } from "./compiling/compilation.ts";
import { Rulings } from "./compiling/rulings.ts";
import { FluffosConnections } from "./connections/index.ts";
import { Databases } from "./databases/index.ts";
import { Editors } from "./editor/index.ts";
import { efuns } from "./efuns/index.ts";
import { createEfunTable } from "./efuns/table.ts";
import { createFileGate } from "./files/file-gate.ts";
import { Master } from "./master/master.ts";
import { Destruction } from "./objects/destruction.ts";
import { Objects } from "./objects/objects.ts";
import { Ownership } from "./objects/ownership.ts";
import { Garbage } from "./objects/reachability.ts";
import { Reprogramming } from "./objects/reprogramming.ts";
import { Statistics } from "./objects/statistics.ts";
import { SentenceParser } from "./sentences/index.ts";
import type { Config, Settings } from "./settings/index.ts";
import { Sockets } from "./sockets/index.ts";
import { codecOf, type TextCodec } from "./text/codec.ts";
import { pluralize } from "./text/english.ts";
import { FluffosFormatter } from "./text/formatter.ts";
import { FluffosPatterns } from "./text/patterns.ts";
import { FluffosScanner } from "./text/scanner.ts";
import { FluffosTimers } from "./timers/index.ts";
import { Commands } from "./world/commands.ts";
import { Livings } from "./world/livings.ts";
import { Messages } from "./world/messages.ts";
import { Movement } from "./world/movement.ts";

/** A FluffOS world: the shared runtime, and the parts that give it this driver's policy. */
export class FluffosDriver implements Driver {
  /** Starts as the config file says; `set_config()` changes it. */
  readonly config: Config = { ...this.settings.config };
  readonly codec: TextCodec = codecOf(this.settings.profile);
  readonly evalClock = new EvalClock(this.host.clock);
  readonly world = createWorld(this);
  readonly efuns = createEfunTable(this, efuns);
  readonly log = new DebugLog(this.host, this.config);
  readonly lifecycle = new Lifecycle(this);
  readonly master = new Master(this);
  readonly files = createFileGate(this);
  readonly rulings = new Rulings(this);
  readonly compilation = new Compilation(this);
  readonly objects = new Objects(this);
  readonly ownership = new Ownership(this);
  readonly statistics = new Statistics(this);
  readonly destruction = new Destruction(this);
  readonly reprogramming = new Reprogramming(this);
  readonly garbage = new Garbage(this);
  readonly timers = new FluffosTimers(this);
  readonly actions = new Actions(this.world);
  readonly rooms = new Rooms(this.world, this.actions);
  readonly movement = new Movement(this);
  readonly livings = new Livings(this);
  readonly commands = new Commands(this);
  readonly messages = new Messages(this);
  readonly formatter = new FluffosFormatter(this);
  readonly patterns = new FluffosPatterns(this.world);
  readonly scanner = new FluffosScanner(this.patterns);
  readonly plurals = new BoundedCache(pluralize);
  readonly sentences = new SentenceParser(this);
  readonly editors = new Editors(this);
  readonly connections = new FluffosConnections(this);
  readonly sockets = new Sockets(this);
  readonly databases = new Databases();

  /** The object whose functions are the simul_efuns. */
  simulEfuns: LpcObject | null = null;

  constructor(
    readonly settings: Settings,
    readonly host: Host,
    readonly loader: ProgramLoader,
  ) {}

  hasOption(name: string): boolean {
    return hasOption(this.settings.profile, name);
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
    return this.objects.load(name) ?? fail(`There is no object or source file '${name}'.`);
  }
}
