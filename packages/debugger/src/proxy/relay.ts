import type { Debugger, InspectorNotification } from "node:inspector";
import type { WebSocket } from "ws";
import { GameThread } from "./game-thread.ts";
import { Translator } from "./translator.ts";

/** A front end that found this worker could pause it, and so cut itself off. */
const WORKER_DISCOVERY = new Set(["NodeWorker.enable", "Target.setAutoAttach"]);
const SERVER_ERROR = -32000;

/** Carries one front end's messages to V8 and back. */
export class Relay {
  private readonly game = new GameThread((event) => this.notify(event));
  private readonly translator = new Translator(this.game);
  /** Translating a pause takes time, and what V8 said after it must not overtake it. */
  private outgoing: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly socket: WebSocket,
    private readonly onReady: () => void,
  ) {
    socket.on("message", (data) => this.serve(String(data)).catch(() => socket.terminate()));
    socket.on("error", () => socket.terminate());
    socket.on("close", () => this.game.disconnect());
  }

  private async serve(text: string): Promise<void> {
    const { id, method, params = {} } = JSON.parse(text);
    try {
      const result = WORKER_DISCOVERY.has(method) ? {} : await this.translator.request(method, params);
      this.send({ id, result });
    } catch (error) {
      const { message } = error as Error;
      const [, code = SERVER_ERROR, reason = message] = /^Inspector error (-?\d+): (.*)/s.exec(message) ?? [];
      this.send({ id, error: { code: Number(code), message: reason } });
    }
    if (method === "Runtime.runIfWaitingForDebugger") this.onReady();
  }

  private notify(event: InspectorNotification<object>): void {
    const { method, params } = event;
    if (method === "Debugger.scriptParsed") this.translator.noteScript(params as Debugger.ScriptParsedEventDataType);
    if (method === "Debugger.resumed") this.translator.noteResume();
    if (method !== "Debugger.paused") this.send(event);
    else {
      const translated = this.translator.pause(params as Debugger.PausedEventDataType).catch(() => params);
      this.send(translated.then((pause) => pause && { method, params: pause }));
    }
  }

  private send(message: object | Promise<object | undefined>): void {
    this.outgoing = this.outgoing.then(() => message).then((ready) => ready && this.socket.send(JSON.stringify(ready)));
  }
}
