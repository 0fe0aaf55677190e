import { type InspectorNotification, type Runtime, Session } from "node:inspector";
import { MessageChannel } from "node:worker_threads";
import type { Agent, Reach } from "../pause/agent.ts";
import { AGENT } from "../protocol.ts";

export interface Evaluated {
  readonly result: Runtime.RemoteObject;
  readonly exceptionDetails?: Runtime.ExceptionDetails;
}

type FrameCall = "evaluate" | "locals" | "setVariable" | "condition";
type AfterReach<Name extends FrameCall> = Parameters<Agent[Name]> extends [Reach, ...infer Rest] ? Rest : never;

const listed = (args: readonly unknown[]): string => args.map((argument) => JSON.stringify(argument)).join(", ");

/** JavaScript that calls the agent from inside a frame. Only a direct `eval` there can reach the frame's variables. */
export function callFromFrame<Name extends FrameCall>(name: Name, ...args: AfterReach<Name>): string {
  return `${AGENT}.${name}($lpccCode => eval($lpccCode), ${listed(args)})`;
}

const waiting: (() => void)[] = [];
const { port1: alarm, port2: sleeper } = new MessageChannel();
sleeper.on("message", () => waiting.shift()?.());

/**
 * Node delivers the inspector's messages by interrupting this thread, wherever it is, even in the middle of our own code.
 * So the work is put off to a turn of the event loop, in order.
 */
function inOwnTurn(task: () => void): void {
  waiting.push(task);
  alarm.postMessage(null);
}

/** V8's inspector on the thread that runs the game, and the agent behind it. */
export class GameThread {
  private readonly session = new Session();

  constructor(onEvent: (event: InspectorNotification<object>) => void) {
    this.session.connectToMainThread();
    this.session.on("inspectorNotification", (event) => inOwnTurn(() => onEvent(event)));
  }

  /** V8 forgets this session's breakpoints, and resumes if it was paused. */
  disconnect(): void {
    this.session.disconnect();
  }

  post<Result = object>(method: string, params: object): Promise<Result> {
    return new Promise((resolve, reject) =>
      this.session.post(method, params, (error, result) =>
        inOwnTurn(() => (error ? reject(error) : resolve(result as Result))),
      ),
    );
  }

  ask<Name extends "pause" | "properties" | "setProperty">(
    name: Name,
    ...args: Parameters<Agent[Name]>
  ): Promise<ReturnType<Agent[Name]>> {
    return this.valueOf("Runtime.evaluate", { expression: `${AGENT}.${name}(${listed(args)})` });
  }

  askInFrame<Name extends FrameCall>(
    callFrameId: string,
    name: Name,
    ...args: AfterReach<Name>
  ): Promise<ReturnType<Agent[Name]>> {
    return this.valueOf("Debugger.evaluateOnCallFrame", { callFrameId, expression: callFromFrame(name, ...args) });
  }

  private async valueOf<Result>(method: string, params: object): Promise<Result> {
    const { result, exceptionDetails } = await this.post<Evaluated>(method, {
      ...params,
      returnByValue: true,
      silent: true,
    });
    if (exceptionDetails) throw new Error(result.description?.split("\n")[0].replace(/^\w*Error: /, ""));
    return result.value;
  }
}
