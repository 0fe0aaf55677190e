import inspector, { type Runtime } from "node:inspector";
import type { Inquiry } from "@lpcc/loader";
import { callSitesOf, isZero, LpcError, type Value, type World } from "@lpcc/runtime";
import { describeValue } from "@lpcc/runtime/describing";
import type { LoadedModule } from "@lpcc/runtime/loading";
import type { Answer, Condition, FrameSummary, Site } from "../protocol.ts";
import { evaluateInFrame } from "./evaluation.ts";
import { Fragments, NotLpc } from "./fragments.ts";
import { findFrames, type LpcFrame } from "./frames.ts";
import { localsOf, type Reach } from "./locals.ts";
import { objectScopes } from "./scopes.ts";
import { type Places, RemoteValues } from "./values.ts";

export type { Reach };

/** Prints to the front end only. Node has it, though its types do not say so. */
const frontEndConsole = (inspector as unknown as { console: Console }).console;

/** Answers the proxy's questions about a pause. A frame is named by its index, from the innermost. */
export class Agent {
  private readonly fragments: Fragments;
  private readonly values: RemoteValues;
  private frames: LpcFrame[] = [];

  constructor(
    private readonly world: World,
    inquiryOf: (module: LoadedModule) => Inquiry | undefined,
  ) {
    this.fragments = new Fragments(inquiryOf);
    this.values = new RemoteValues(world);
  }

  pause(sites: readonly Site[]): FrameSummary[] {
    const { world, values } = this;
    values.startPause();
    this.frames = findFrames(world, sites);
    return this.frames.map((frame) => ({
      name: frame.entry.functionName,
      line: frame.line,
      objectName: frame.entry.object.name,
      site: frame.site,
      innermostSite: frame.innermostSite,
      object: values.show(frame.entry.object),
      scopes: objectScopes(world, frame).map(([name, places]) => ({ name, object: values.showScope(name, places) })),
    }));
  }

  locals(reach: Reach, frame: number): Runtime.PropertyDescriptor[] {
    return this.values.list(this.localsOf(reach, this.frames[frame]));
  }

  properties(objectId: string): Runtime.PropertyDescriptor[] {
    return this.values.list(this.values.placesIn(objectId));
  }

  setVariable(reach: Reach, index: number, scope: number, name: string, value: Runtime.CallArgument): void {
    const frame = this.frames[index];
    const places = scope === 0 ? this.localsOf(reach, frame) : objectScopes(this.world, frame)[scope - 1][1]();
    this.values.store(places, name, value);
  }

  setProperty(objectId: string, name: string, value: Runtime.CallArgument): void {
    this.values.store(this.values.placesIn(objectId), name, value);
  }

  evaluate(reach: Reach, frame: number, text: string, onlyReads: boolean): Answer {
    try {
      return { value: this.values.show(this.run(reach, this.frames[frame], text, onlyReads)) };
    } catch (error) {
      return { error: messageOf(error), mayBeJavaScript: error instanceof NotLpc };
    }
  }

  /** Whether a breakpoint is to stop. A condition that fails says why, and does not stop. */
  condition(reach: Reach, condition: Condition): boolean {
    return this.world.clock.uncounted(() => {
      const sites = callSitesOf(new LpcError("")).map((site) => ({
        script: site.getScriptNameOrSourceURL() ?? "",
        name: site.getFunctionName() ?? "",
      }));
      const [frame] = findFrames(this.world, sites);
      if (!frame) return Boolean(reach(condition.javaScript));
      try {
        if ("test" in condition) return !isZero(this.run(reach, frame, condition.test));
        const items = this.run(reach, frame, `({ ${condition.logged}\n})`) as Value[];
        frontEndConsole.log(...items.map(asLogged));
        return false;
      } catch (error) {
        const verdict = error instanceof NotLpc && error.isForeign ? attempt(reach, condition) : undefined;
        if (verdict === undefined) frontEndConsole.error(`The breakpoint's expression failed: ${messageOf(error)}`);
        return verdict ?? false;
      }
    });
  }

  private localsOf(reach: Reach, frame: LpcFrame): Places {
    return localsOf(this.fragments.variablesAt(frame), reach);
  }

  private run(reach: Reach, frame: LpcFrame, text: string, onlyReads = false): Value {
    const fragment = this.fragments.compile(frame, text);
    if (onlyReads && !fragment.isReadOnly) {
      throw new NotLpc("This could have side effects, so it is evaluated only in the console or a watch.");
    }
    return evaluateInFrame(this.world, frame, fragment.code, this.localsOf(reach, frame), reach);
  }
}

function attempt(reach: Reach, { javaScript }: Condition): boolean | undefined {
  try {
    return Boolean(reach(javaScript));
  } catch {
    return undefined;
  }
}

/** VS Code's format asks for each value as an object, and would put quotes around its text. */
function asLogged(value: Value, index: number): string {
  if (typeof value !== "string") return describeValue(value);
  return index === 0 ? value.replace(/%[%O]/g, (field) => (field === "%O" ? "%s" : field)) : value;
}

function messageOf(error: unknown): string {
  return (error as Partial<Error>).message?.trim() ?? "A value was thrown, and nothing caught it.";
}
