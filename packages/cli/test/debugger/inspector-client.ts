import { EventEmitter, once } from "node:events";
import { allGeneratedPositionsFor, originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import WebSocket from "ws";

/**
 * A debugger front end, doing over the inspector protocol what Chrome DevTools and VS Code do: it reads each script's
 * source map before the script runs, binds breakpoints by LPC file and line, and honours the ignore list.
 */
export class InspectorClient {
  #socket;
  #replies = new Map();
  #lastId = 0;
  #scripts = new Map();
  #breakpoints = [];
  #pauses = [];
  #events = new EventEmitter();
  #pending = Promise.resolve();

  /** `output` is what the process has printed, with the inspector's address in it. */
  static async attach(output) {
    const client = new InspectorClient();
    client.#socket = new WebSocket(/ws:\/\/127\.0\.0\.1:\S+/.exec(output)[0]);
    client.#socket.on("message", (data) => client.#receive(JSON.parse(data)));
    await once(client.#socket, "open");
    await client.send("Runtime.enable");
    await client.send("Debugger.enable");
    await client.send("Debugger.setInstrumentationBreakpoint", {
      instrumentation: "beforeScriptWithSourceMapExecution",
    });
    await client.#pending;
    return client;
  }

  send(method, params = {}) {
    const id = ++this.#lastId;
    this.#socket.send(JSON.stringify({ id, method, params }));
    return new Promise((resolve, reject) => this.#replies.set(id, { resolve, reject }));
  }

  get sources() {
    return [...this.#scripts.values()].flatMap(({ map }) => map.resolvedSources);
  }

  close() {
    this.#socket.close();
  }

  /** Holds for the scripts that are loaded, and for all that come. */
  async setBreakpoint(path, line, condition) {
    const breakpoint = { path, line, condition, ids: [] };
    this.#breakpoints.push(breakpoint);
    for (const script of [...this.#scripts.values()]) await this.#bind(breakpoint, script);
  }

  async clearBreakpoints() {
    const ids = this.#breakpoints.splice(0).flatMap((breakpoint) => breakpoint.ids);
    for (const breakpointId of ids) await this.send("Debugger.removeBreakpoint", { breakpointId });
  }

  /** The next pause. `frames` are those that are not ignored, innermost first, each as "function file:line". */
  async pause() {
    if (this.#pauses.length === 0) await once(this.#events, "pause");
    const { callFrames, reason, data } = this.#pauses.shift();
    const visible = callFrames.filter(({ location }) => this.#scripts.get(location.scriptId)?.isIgnored === false);
    const { scopeChain } = visible[0] ?? callFrames[0];
    return {
      reason,
      data,
      callFrames,
      isInLpc: visible[0] === callFrames[0],
      frames: visible.map((frame) => `${frame.functionName.replace(/ \(.*/, "")} ${this.#place(frame.location)}`),
      evaluate: async (expression, frame = 0) => {
        const { callFrameId } = visible[frame];
        return (await this.send("Debugger.evaluateOnCallFrame", { callFrameId, expression, returnByValue: true }))
          .result.value;
      },
      localNames: async () => {
        const scopes = scopeChain.filter(({ type }) => type === "local" || type === "block");
        const lists = await Promise.all(
          scopes.map(({ object }) => this.send("Runtime.getProperties", { objectId: object.objectId })),
        );
        return lists.flatMap(({ result }) => result.map(({ name }) => name));
      },
    };
  }

  /** Steps until the LPC line changes, as a front end does with a source map. */
  async step(kind, from) {
    for (;;) {
      await this.send(`Debugger.step${kind}`);
      const pause = await this.pause();
      if (!pause.isInLpc || pause.frames.join() !== from.frames.join()) return pause;
    }
  }

  resume() {
    return this.send("Debugger.resume");
  }

  async consoleMessage() {
    const [{ args }] = await once(this.#events, "Runtime.consoleAPICalled");
    return args.map(({ value }) => value).join(" ");
  }

  #place({ scriptId, lineNumber, columnNumber }) {
    const { source, line } = originalPositionFor(this.#scripts.get(scriptId).map, {
      line: lineNumber + 1,
      column: columnNumber,
    });
    return `${source?.split("/").at(-1)}:${line}`;
  }

  #receive({ id, result, error, method, params }) {
    if (id !== undefined) {
      const { resolve, reject } = this.#replies.get(id);
      if (error) reject(new Error(error.message));
      else resolve(result);
    } else if (method === "Debugger.scriptParsed") {
      this.#pending = this.#pending.then(() => this.#addScript(params));
    } else if (method === "Debugger.paused") {
      this.#pending = this.#pending.then(() => this.#paused(params));
    } else {
      this.#events.emit(method, params);
    }
  }

  async #paused(pause) {
    if (pause.reason === "instrumentation") {
      await this.resume();
    } else {
      this.#pauses.push(pause);
      this.#events.emit("pause");
    }
  }

  async #addScript({ scriptId, sourceMapURL }) {
    if (!sourceMapURL?.startsWith("data:")) return;
    const map = new TraceMap(Buffer.from(sourceMapURL.split(",")[1], "base64").toString());
    const script = { scriptId, map, isIgnored: map.sources.every((_, index) => map.ignoreList?.includes(index)) };
    this.#scripts.set(scriptId, script);
    if (script.isIgnored) {
      await this.send("Debugger.setBlackboxedRanges", { scriptId, positions: [{ lineNumber: 0, columnNumber: 0 }] });
    }
    for (const breakpoint of this.#breakpoints) await this.#bind(breakpoint, script);
  }

  async #bind({ path, line, condition, ids }, { scriptId, map }) {
    const source = map.resolvedSources.find((url) => url.endsWith(`/${path}`));
    // Like Chrome, it takes every place in the code that has the line's first position.
    for (const place of source ? allGeneratedPositionsFor(map, { source, line, column: 0 }) : []) {
      const location = { scriptId, lineNumber: place.line - 1, columnNumber: place.column };
      ids.push((await this.send("Debugger.setBreakpoint", { location, condition })).breakpointId);
    }
  }
}
