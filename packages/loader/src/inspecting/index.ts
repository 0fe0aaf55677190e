import { functionSymbol, type Inspection, inspect, type LpcSymbol } from "@lpcc/compiler/inspect";
import { checkTraits, isSimulEfun } from "@lpcc/dialects/check-traits";
import { AnswerLog } from "../compiling/answer-log.ts";
import { decoded, recordingHost } from "../compiling/recording-host.ts";
import type { Inquiry } from "../inquiry.ts";

export interface InspectedProgram extends Inspection {
  /** Those that the program may call. */
  simulEfuns(): LpcSymbol[];
}

/** Inspects a program for a tool. The driver answers the compiler's questions, as it does in a build. */
export function inspectProgram(inquiry: Inquiry): InspectedProgram {
  const host = recordingHost(inquiry, new AnswerLog(inquiry), () => {});
  const traits = checkTraits(host.profile);
  return {
    ...inspect(decoded(inquiry, inquiry.source), host),
    simulEfuns: () =>
      (inquiry.simulEfuns?.functions() ?? []).filter((binding) => isSimulEfun(binding, traits)).map(functionSymbol),
  };
}
