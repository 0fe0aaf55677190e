import type { LpcObject } from "../objects/object.ts";

export interface FileRequest {
  readonly access: "read" | "write";
  /** As the LPC code wrote it. */
  readonly path: string;
  /** The name under which the master knows the operation, which is not always the efun's. */
  readonly operation: string;
  readonly caller: LpcObject;
}

/** The driver's side of the gate. */
export interface FilePolicy {
  /** The object on whose behalf an efun runs. */
  currentCaller(): LpcObject;
  /** Asks the master's `valid_read` or `valid_write`: yes, no, or the path to use instead. */
  ask(request: FileRequest): boolean | string;
  /** The driver's own rules for a path, beyond the gate's. */
  isWellFormed(path: string): boolean;
  /** Hears of a path that the master allowed and the rules forbid. It may raise an error; the path is refused. */
  onIllegalPath?(path: string, request: FileRequest): void;
}

const LEAVES_MUDLIB = /^\/|(^|[/\\])\.\.([/\\]|$)|\0/;

/** The one way from a path that LPC chose to a path for the host. Each method gives `undefined` for a refusal. */
export class FileGate {
  constructor(private readonly policy: FilePolicy) {}

  forReading(path: string, operation: string, caller = this.policy.currentCaller()): string | undefined {
    return this.pass({ access: "read", path, operation, caller });
  }

  forWriting(path: string, operation: string, caller = this.policy.currentCaller()): string | undefined {
    return this.pass({ access: "write", path, operation, caller });
  }

  private pass(request: FileRequest): string | undefined {
    const answer = this.policy.ask(request);
    if (answer === false) return undefined;
    const allowed = answer === true ? request.path : answer;
    const path = (allowed.startsWith("/") ? allowed.slice(1) : allowed) || ".";
    if (!LEAVES_MUDLIB.test(path) && this.policy.isWellFormed(path)) return path;
    this.policy.onIllegalPath?.(path, request);
    return undefined;
  }
}
