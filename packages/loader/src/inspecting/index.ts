import type { CompileHost } from "@lpcc/compiler";
import { functionSymbol, type Inspection, inspect, type LpcSymbol } from "@lpcc/compiler/inspect";
import { checkTraits, isSimulEfun } from "@lpcc/dialects/check-traits";
import type { ProgramScope } from "@lpcc/dialects/interface";
import type { SourceFile } from "@lpcc/syntax";
import type { Compiler } from "../compiler.ts";
import { AnswerLog } from "../compiling/answer-log.ts";
import { decoded, recordingHost } from "../compiling/recording-host.ts";
import type { Inquiry } from "../inquiry.ts";
import type { Artifact } from "../module-store.ts";

export interface InspectedProgram extends Inspection {
  /** Those that the program may call. */
  simulEfuns(): LpcSymbol[];
}

/**
 * Inspects a program for a tool. The driver answers the compiler's questions, as it does in a build. `scopeOfBroken`
 * stands in for a parent that does not compile, so that a slip there does not hide its names from all its heirs.
 */
export function inspectProgram(
  inquiry: Inquiry,
  scopeOfBroken: (path: string) => ProgramScope | undefined,
): InspectedProgram {
  const host = recordingHost(inquiry, new AnswerLog(inquiry), () => {});
  const { rulings, sources } = inquiry.surroundings;
  const inherit: CompileHost["inherit"] = (question) => {
    const answer = host.inherit(question);
    if (!("code" in answer) || answer.code !== "parent-failed") return answer;
    const parent = rulings.findParent({ ...question, program: host.path }, sources.isFile);
    return ("path" in parent && scopeOfBroken(parent.path)) || answer;
  };
  return inspectWith(inquiry, decoded(inquiry, inquiry.source), { ...host, inherit });
}

/** `checkProgram`, which also gives what the compiler learned on the way. */
export function checkAndInspect(
  inquiry: Inquiry,
  compiler: Compiler,
): { artifact: Artifact; inspection: InspectedProgram } {
  let inspection!: InspectedProgram;
  const artifact = compiler.checkProgram(inquiry, (file, host) => {
    inspection = inspectWith(inquiry, file, host);
    const { parsed, checked, diagnostics } = inspection;
    const compiles = parsed.complete && diagnostics.every(({ severity }) => severity !== "error");
    return { parsed, diagnostics, checked: compiles ? checked : undefined };
  });
  return { artifact, inspection };
}

function inspectWith(inquiry: Inquiry, file: SourceFile, host: CompileHost): InspectedProgram {
  const traits = checkTraits(host.profile);
  return {
    ...inspect(file, host),
    simulEfuns: () =>
      (inquiry.simulEfuns?.functions() ?? []).filter((binding) => isSimulEfun(binding, traits)).map(functionSymbol),
  };
}
