import type { SetUp, Warning } from "../facts.ts";
import type { LintedProgram } from "../mudlib.ts";
import { overriddenBy, type Survey } from "../survey.ts";

/** Where more heirs than this do without a parent's function, the mudlib evidently works without it. */
const MOST_ALONE = 2;
const LARGEST_SHARE_ALONE = 0.1;

export function missingParentCall(own: SetUp, { scope }: LintedProgram, survey: Survey): Warning | undefined {
  const { name, uses } = own;
  if (!uses) return undefined;

  /** What a parent's function, or one that it calls in turn, would do for a part that the heir relies on. */
  const lossWithout = (parent: string, isUsedAbove: boolean): string | undefined => {
    const [setUp] = survey.programAt(parent)?.facts.setUps.find(([other]) => other.name === name) ?? [];
    if (setUp === undefined) return undefined;
    const isUsed = isUsedAbove || uses.includes(parent);
    const unfilled = setUp.fills.find((variable) => !own.fills.includes(variable));
    if (isUsed && setUp.addsActions) return `the commands of /${parent} are not added`;
    if (isUsed && unfilled !== undefined) return `'${unfilled}' in /${parent} is not set up`;
    return setUp.calls.map((next) => lossWithout(next, isUsed)).find(Boolean);
  };

  // An heir that leaves all of its making to the parent relies on all of it.
  const inheritsCreate = scope.ownFunction("create") === undefined && name === "init";
  for (const parent of overriddenBy(scope, name)) {
    const loss = lossWithout(parent, inheritsCreate);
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
