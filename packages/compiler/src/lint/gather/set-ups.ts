import { isOnly, Kind } from "../../analysis/index.ts";
import { forEachChild, forEachInFunction, type Node } from "../../checked/children.ts";
import type { CheckedFunction, FunctionTarget } from "../../checked/index.ts";
import type { Mention, SetUp } from "../facts.ts";
import type { Site } from "./site.ts";

const SET_UPS = new Set(["create", "init", "reset"]);

export function setUpsOf(site: Site): Mention<SetUp>[] {
  const { functions, initializer } = site.program;
  const initialized = new Set(initializer && setUpBy(initializer, site).fills);
  return functions
    .filter(({ name }) => SET_UPS.has(name))
    .map((checked) => {
      const setUp = setUpBy(checked, site);
      return site.mention({ ...setUp, fills: setUp.fills.filter((name) => !initialized.has(name)) }, checked.span);
    });
}

/** What the program's own helpers do for the function counts too. */
function setUpBy(start: CheckedFunction, { program: { scope, functions }, flow }: Site): SetUp {
  const fills = new Set<string>();
  const calls = new Set<string>();
  const uses = new Set<string>();
  const followed = new Set([start]);
  let addsActions = false;

  const noteCall = ({ name, route = [] }: FunctionTarget): void => {
    const own = route.length === 0 ? functions.find((checked) => checked.name === name) : undefined;
    const definer = scope.at(route).findFunction(name)?.program.path;
    if (own) followed.add(own);
    else if (definer !== undefined) (name === start.name ? calls : uses).add(definer);
  };
  const visit = (node: Node): void => {
    if (node.kind === "function-call") noteCall(node.target);
    else if (node.kind === "wildcard-call") node.targets.forEach(noteCall);
    else if (node.kind === "efun-call" || node.kind === "simul-efun-call") addsActions ||= node.name === "add_action";
    else if (node.kind === "assign" && !node.operator && node.target.kind === "global") {
      if (isOnly(flow.valueOf(node.value), Kind.array | Kind.mapping)) fills.add(node.target.name);
    }
    forEachChild(node, visit);
  };
  // A set visits what is added to it on the way.
  for (const checked of followed) forEachInFunction(checked, visit);
  const isEmpty = start.body.every(({ kind }) => kind === "return");
  return {
    name: start.name,
    fills: [...fills],
    addsActions,
    calls: [...calls],
    uses: [...uses],
    standsAlone: calls.size === 0 && !isEmpty,
  };
}
