import type { Debugger, Runtime } from "node:inspector";
import { type Answer, VALUE_ID } from "../protocol.ts";
import { conditionOf, isFromVsCode, isUnasked, storedText, typedText } from "./front-ends.ts";
import { callFromFrame, type Evaluated, type GameThread } from "./game-thread.ts";
import { LineSteps } from "./line-steps.ts";

const LOCALS_ID = "lpc-locals:";
/** The getters that values have in JavaScript. LPC would read some of these as members or as calls. */
const JAVASCRIPT_GETTER = /\.(entries|members|lpc)\b|\.get\(/;
/** Other text may be LPC with a mistake, which as JavaScript could store what is no LPC value. So it may only read. */
const PLAINLY_JAVASCRIPT = /\$self\b|\b(console|globalThis)\./;

/** Gives a front end LPC where V8 has JavaScript. It passes on all that is not about a paused LPC function. */
export class Translator {
  private readonly scripts = new Map<string, string>();
  /** V8's id of each paused LPC frame, innermost first. The agent knows a frame by its index here. */
  private frameIds: string[] = [];
  private isVsCode = false;
  private readonly steps: LineSteps;

  constructor(private readonly game: GameThread) {
    this.steps = new LineSteps(game);
  }

  noteScript({ scriptId, url }: Debugger.ScriptParsedEventDataType): void {
    if (url !== "") this.scripts.set(scriptId, url);
  }

  noteResume(): void {
    this.frameIds = [];
  }

  /** Undefined for a pause that the front end is not to see. */
  async pause(pause: Debugger.PausedEventDataType): Promise<Debugger.PausedEventDataType | undefined> {
    // A front end resumes from this one by itself, once it has read the source map of the innermost frame.
    if (pause.reason === "instrumentation") return pause;
    const sites = pause.callFrames.map(({ location, functionName }) => ({
      script: this.scripts.get(location.scriptId) ?? "",
      name: functionName,
    }));
    const frames = await this.game.ask("pause", sites);
    if (this.steps.goesOn(pause, frames)) return undefined;
    if (frames.length === 0) return pause;
    const callFrames = frames.map(({ name, objectName, site, innermostSite, object, scopes }, index) => ({
      ...pause.callFrames[site],
      // VS Code puts the object before the name by itself.
      functionName: this.isVsCode ? name : `${name} (/${objectName})`,
      location: pause.callFrames[innermostSite].location,
      returnValue: undefined,
      canBeRestarted: false,
      this: object,
      scopeChain: [
        { type: "local", object: { type: "object", description: "Locals", objectId: LOCALS_ID + index } },
        // VS Code would write "Closure" before the name. It shows a type that it does not know as it is.
        ...scopes.map((scope) =>
          this.isVsCode ? { type: scope.name, object: scope.object } : { type: "closure", ...scope },
        ),
      ],
    }));
    this.frameIds = callFrames.map(({ callFrameId }) => callFrameId);
    return { ...pause, callFrames, asyncStackTrace: undefined };
  }

  request(method: string, params: object): Promise<object> {
    this.isVsCode ||= isFromVsCode(params);
    if (this.isVsCode) this.steps.noteRequest(method, params);
    return this.translate(method, params as never) ?? this.game.post(method, params);
  }

  private translate(method: string, params: never): Promise<object> | undefined {
    switch (method) {
      case "Debugger.setBreakpoint":
      case "Debugger.setBreakpointByUrl":
        return this.setBreakpoint(method, params);
      case "Debugger.evaluateOnCallFrame":
        return this.evaluateOnCallFrame(params);
      case "Debugger.setVariableValue":
        return this.setVariableValue(params);
      case "Runtime.evaluate":
        return this.evaluateEdit(params);
      case "Runtime.getProperties":
        return this.getProperties(params);
      case "Runtime.callFunctionOn":
        return this.callFunctionOn(params);
      case "Runtime.releaseObject":
        return isOurs(params) ? Promise.resolve({}) : undefined;
      default:
        return undefined;
    }
  }

  private setBreakpoint(method: string, params: { condition?: string }): Promise<object> | undefined {
    if (!params.condition) return undefined;
    return this.game.post(method, { ...params, condition: callFromFrame("condition", conditionOf(params.condition)) });
  }

  private evaluateOnCallFrame(params: Debugger.EvaluateOnCallFrameParameterType): Promise<Evaluated> | undefined {
    const frame = this.frameIds.indexOf(params.callFrameId);
    return frame < 0 ? undefined : this.evaluate(frame, params);
  }

  /** Chrome evaluates the new value of an edit outside any frame, with just these two parameters. */
  private evaluateEdit({ expression, silent, ...rest }: Runtime.EvaluateParameterType): Promise<Evaluated> | undefined {
    if (!silent || Object.keys(rest).length > 0 || this.frameIds.length === 0) return undefined;
    return this.evaluate(0, { callFrameId: this.frameIds[0], expression });
  }

  private async evaluate(frame: number, params: Debugger.EvaluateOnCallFrameParameterType): Promise<Evaluated> {
    const text = typedText(params.expression);
    const onlyReads = isUnasked(params);
    const asJavaScript = async (throwOnSideEffect: boolean): Promise<Evaluated> =>
      this.game.post<Evaluated>("Debugger.evaluateOnCallFrame", { ...params, throwOnSideEffect });
    const isAnswer = ({ result, exceptionDetails }: Evaluated): boolean =>
      !exceptionDetails && result.type !== "undefined";

    const throughGetter = JAVASCRIPT_GETTER.test(text) ? await asJavaScript(onlyReads) : undefined;
    if (throughGetter && isAnswer(throughGetter)) return throughGetter;
    const answer = await this.game.askInFrame(params.callFrameId, "evaluate", frame, text, onlyReads);
    if ("value" in answer || !answer.mayBeJavaScript || throughGetter) return evaluated(answer);
    const mayWrite = !onlyReads && PLAINLY_JAVASCRIPT.test(text);
    const other = await asJavaScript(!mayWrite);
    return mayWrite || isAnswer(other) ? other : evaluated(answer);
  }

  private getProperties(params: Runtime.GetPropertiesParameterType): Promise<object> | undefined {
    const { objectId, accessorPropertiesOnly } = params;
    if (!isOurs(params)) return undefined;
    if (accessorPropertiesOnly) return Promise.resolve({ result: [] });
    const frame = Number(objectId.slice(LOCALS_ID.length));
    const properties = objectId.startsWith(LOCALS_ID)
      ? this.game.askInFrame(this.frameIds[frame], "locals", frame)
      : this.game.ask("properties", objectId);
    return properties.then((result) => ({ result }));
  }

  private setVariableValue(params: Debugger.SetVariableValueParameterType): Promise<object> | undefined {
    const { callFrameId, scopeNumber, variableName, newValue } = params;
    const frame = this.frameIds.indexOf(callFrameId);
    if (frame < 0) return undefined;
    return this.game
      .askInFrame(callFrameId, "setVariable", frame, scopeNumber, variableName, newValue)
      .then(() => ({}));
  }

  /** Front ends run their own JavaScript on a value, to store in it or to describe it. Only the first has a meaning here. */
  private callFunctionOn(params: Runtime.CallFunctionOnParameterType): Promise<Evaluated> | undefined {
    if (!isOurs(params)) return undefined;
    const text = storedText(params.functionDeclaration);
    return text === undefined ? Promise.resolve({ result: { type: "undefined" } }) : this.store(params, text);
  }

  private async store(params: Runtime.CallFunctionOnParameterType, text: string): Promise<Evaluated> {
    const { objectId = "", arguments: [name, given] = [] } = params;
    const stored: Evaluated = given
      ? { result: { type: "undefined" } }
      : await this.evaluate(0, { callFrameId: this.frameIds[0], expression: text });
    if (!stored.exceptionDetails)
      await this.game.ask("setProperty", objectId, String(name.value), given ?? stored.result);
    return stored;
  }
}

function isOurs({ objectId = "" }: { objectId?: string }): boolean {
  return objectId.startsWith(VALUE_ID) || objectId.startsWith(LOCALS_ID);
}

function evaluated(answer: Answer): Evaluated {
  if ("value" in answer) return { result: answer.value };
  const exception = { type: "object", subtype: "error", className: "Error", description: answer.error };
  return {
    result: exception,
    exceptionDetails: { exceptionId: 0, text: "Uncaught", lineNumber: 0, columnNumber: 0, exception },
  };
}
