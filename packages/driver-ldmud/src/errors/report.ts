import type { Host } from "@lpcc/host";
import { type ErrorReport, isZero, type LpcObject, type TraceEntry, type Value, type World } from "@lpcc/runtime";
import type { DebugLog } from "../boot/debug-log.ts";
import type { Master } from "../master/master.ts";
import type { NameStyle } from "../objects/names.ts";
import type { Wizlist } from "../objects/wizlist.ts";
import type { LdmudTimers } from "../timers/index.ts";
import { fileOf, formatTrace } from "./trace.ts";

/** The third error in a row is not handed to the master, which has evidently failed. */
const MOST_NESTED = 2;

/** The program, the object's name and the line, as the master's applies take them. */
type Place = readonly [program: string | 0, object: string | 0, line: number];

const NOWHERE: Place = [0, 0, 0];

function nameInErrors(object: LpcObject): string {
  return object.lightweight ? object.program.path : object.name;
}

function placeOf(object: LpcObject | null, trace: readonly TraceEntry[]): Place {
  if (!object) return NOWHERE;
  const innermost = trace.at(-1);
  return [innermost ? fileOf(innermost) : object.program.path, nameInErrors(object), innermost?.position.line ?? 0];
}

interface ErrorReporterParts {
  readonly host: Host;
  readonly names: NameStyle;
  readonly log: DebugLog;
  readonly world: World;
  readonly wizlist: Wizlist;
  readonly master: Master;
  readonly timers: LdmudTimers;
}

/** Logs run-time errors and warnings, and hands them to the master. */
export class ErrorReporter {
  lastTrace: ErrorReport["trace"] | null = null;
  lastUncaughtTrace: ErrorReport["trace"] | null = null;
  private nestedWarnings = 0;

  private readonly host: Host;
  private readonly names: NameStyle;
  private readonly log: DebugLog;
  private readonly world: World;
  private readonly wizlist: Wizlist;
  private readonly master: Master;
  private readonly timers: LdmudTimers;

  constructor(parts: ErrorReporterParts) {
    this.host = parts.host;
    this.names = parts.names;
    this.log = parts.log;
    this.world = parts.world;
    this.wizlist = parts.wizlist;
    this.master = parts.master;
    this.timers = parts.timers;
  }

  report(error: ErrorReport): void {
    const { caught, trace } = error;
    this.lastTrace = trace;
    if (!caught) this.lastUncaughtTrace = trace;
    if (error.kind === "internal") this.logInternalError(error.cause);
    if (caught && !caught.nolog) this.logCaught(error);
    if (!caught || caught.publish) this.publish(error);
  }

  /** `message` has no final newline. */
  warn(message: string): void {
    const { world, master, log } = this;
    const { current } = world.stack;
    const trace = world.tracer.capture();
    const place = placeOf(current, trace);
    log.write(this.describe(`${message}\n`, place));
    if (this.nestedWarnings >= MOST_NESTED) return;
    const { thisPlayer } = world;
    const [program, name, line] = place;
    const isCaught = trace.some((entry) => entry.catches > 0);
    this.nestedWarnings++;
    master.apply("runtime_warning", `${message}\n`, name && this.names.pathOf(name), program, line, Number(isCaught));
    this.nestedWarnings--;
    world.thisPlayer = thisPlayer;
  }

  private describe(message: string, [program, object, line]: Place): string {
    const { stamp } = this.log;
    const text = `${stamp} ${message}${message.endsWith("\n") ? "" : "\n"}`;
    return object ? `${text}${stamp} program: ${program}, object: ${object} line ${line}\n` : text;
  }

  private logCaught({ message, trace }: ErrorReport): void {
    const { log } = this;
    const { stamp } = log;
    log.write(`${stamp} Caught error: ${message}${formatTrace(trace())}${stamp} ... execution continues.\n`);
  }

  /** Only the log gets the JavaScript stack, which a bug report needs. */
  private logInternalError(cause: unknown): void {
    this.log.note(`${(cause as Partial<Error> | null)?.stack ?? cause}`);
  }

  private publish({ message, trace, object, caught, nesting }: ErrorReport): void {
    const { world, master, log, host, timers } = this;
    const place = placeOf(object, trace());
    const text = this.describe(message, place) + (caught ? "" : formatTrace(trace()));
    log.write(text);
    if (!caught) host.process.stderr(text);
    if (nesting >= MOST_NESTED) {
      log.note(`Master failure: ${message.trimEnd()}`);
      return;
    }
    const { thisPlayer } = world;
    const tell = (name: "runtime_error" | "heart_beat_error", ...args: Value[]): Value | undefined => {
      const answer = master.apply(name, ...args, caught ? 1 : 0);
      world.thisPlayer = thisPlayer;
      return answer;
    };
    this.fileUnderWizard(message, place);
    const culprit = timers.stopFailedHeart();
    tell("runtime_error", message, ...place, culprit ?? -1);
    if (culprit && !isZero(tell("heart_beat_error", culprit, message, ...place))) {
      log.note(`Heart beat in ${culprit.name} turned back on.`);
      timers.setHeartBeat(culprit, true);
    }
  }

  private fileUnderWizard(message: string, [program, , line]: Place): void {
    const { master, wizlist } = this;
    const wizard = program && master.apply("get_wiz_name", program);
    if (typeof wizard !== "string") return;
    wizlist.of(wizard).lastError = { file: `/${program}`, line, message: `*${message}`, seen: false };
  }
}
