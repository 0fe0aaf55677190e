import type { ProgramScope } from "@lpcc/dialects/interface";
import type { SetUp, Warning } from "../facts.ts";
import { overriddenBy, type Survey } from "../survey.ts";

/** Where more heirs than this do without a parent's function, the mudlib evidently works without it. */
const MOST_ALONE = 2;
const LARGEST_SHARE_ALONE = 0.1;

export function missingParentCall(setUp: SetUp, scope: ProgramScope, survey: Survey): Warning | undefined {
  const { name } = setUp;
  for (const parent of setUp.standsAlone ? overriddenBy(scope, name) : []) {
    const loss = lossWithout(parent, setUp, survey);
    if (loss === undefined) continue;
    const { all = 0, alone = 0 } = survey.overrides().get(`${parent} ${name}`) ?? {};
    if (alone > Math.max(MOST_ALONE, LARGEST_SHARE_ALONE * all)) continue;
    return {
      code: "missing-parent-call",
      message: `${name}() does not call ::${name}()`,
      help: `Without it, ${loss}.`,
    };
  }
  return undefined;
}

/** What a parent's function, or one that it calls in turn, would do that the heir's does not. */
function lossWithout(parent: string, heirs: SetUp, survey: Survey): string | undefined {
  const [setUp] = survey.programAt(parent)?.facts.setUps.find(([{ name }]) => name === heirs.name) ?? [];
  if (setUp === undefined) return undefined;
  if (setUp.addsActions) return `the commands of /${parent} are not added`;
  const unfilled = setUp.fills.find((variable) => !heirs.fills.includes(variable));
  if (unfilled !== undefined) return `'${unfilled}' in /${parent} is not set up`;
  return setUp.calls.map((next) => lossWithout(next, heirs, survey)).find(Boolean);
}
