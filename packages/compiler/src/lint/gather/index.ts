import type { Sources } from "@lpcc/syntax";
import type { FlowFacts } from "../../analysis/index.ts";
import { forEachChild, forEachInFunction, type Node } from "../../checked/children.ts";
import type { CheckedProgram } from "../../checked/index.ts";
import type { ProgramFacts } from "../facts.ts";
import { namedByCall } from "../named-by-calls.ts";
import { Flows } from "./flows.ts";
import { Needs } from "./needs.ts";
import { setUpsOf } from "./set-ups.ts";
import { Site } from "./site.ts";
import { Slips } from "./slips.ts";

/** Walks the program once. `flow` is its analysis. */
export function gatherFacts(program: CheckedProgram, flow: FlowFacts, sources: Sources): ProgramFacts {
  const site = new Site(program, flow, sources);
  const needs = new Needs(site);
  const flows = new Flows(site);
  const slips = new Slips(site);
  let isCaught = false;

  const visit = (node: Node): void => {
    const { kind } = node;
    if (kind === "string" || kind === "int" || kind === "global") return;
    const named = namedByCall(node);
    needs.note(node, named, isCaught);
    flows.note(node, named);
    slips.note(node, named);
    const wasCaught = isCaught;
    isCaught ||= kind === "catch";
    if (kind === "function-literal") {
      slips.noteBody(node.function.body);
      forEachInFunction(node.function, visit);
    }
    forEachChild(node, visit);
    isCaught = wasCaught;
  };
  const { functions, initializer } = program;
  for (const checked of initializer ? [...functions, initializer] : functions) {
    flows.enter(checked);
    slips.enter(checked);
    forEachInFunction(checked, visit);
  }
  return {
    slips: slips.found,
    ...needs.facts(),
    ...flows.facts((path) => needs.isProbed(path)),
    setUps: setUpsOf(site),
  };
}
