import { efunsOf } from "@lpcc/dialects/efuns";
import type { ProjectOptions } from "@lpcc/driver-contract";
import type { Project } from "@lpcc/project";
import type { Location } from "@lpcc/syntax";
import { inEitherForm, relocated, SNIPPET_NAME, type SnippetProgram, snippetProgram } from "@lpcc/world/snippets";
import { type Evaluation, openScratchWorld, type ScratchWorld } from "../evaluate/scratch-world.ts";
import { LiveEdits } from "../live/live-edits.ts";
import { type Definition, type Input, readInput, SECTIONS } from "./input.ts";

/** Stands for the file in an error that a new definition causes in an older one. */
const EARLIER_INPUT = "<earlier input>";

type Definitions = ReadonlyMap<string, Definition>;

/** What is typed at a prompt makes up one object. Each input is a live edit of it, so its variables last. */
export class Session {
  private definitions: Definitions = new Map();

  private constructor(
    readonly scratch: ScratchWorld,
    private readonly edits: LiveEdits,
  ) {}

  static async open(where: Project | ProjectOptions): Promise<Session> {
    const edits = new LiveEdits();
    return new Session(await openScratchWorld(where, (outcome, driver) => edits.noteLoad(outcome, driver)), edits);
  }

  /** Input that does not compile leaves nothing behind. `x = 5` declares `x`, if there is none. */
  evaluate(text: string): Evaluation {
    const evaluation = this.evaluateAsTyped(text);
    const [first] = evaluation.kind === "refused" ? evaluation.diagnostics : [];
    const lacksFirstName =
      first?.code === "undefined-variable" && first.location.line === 1 && first.location.column === 1;
    return lacksFirstName && /^\w+\s*=(?!=)/.test(text) ? this.evaluateAsTyped(`mixed ${text}`) : evaluation;
  }

  private evaluateAsTyped(text: string): Evaluation {
    const input = readInput(text);
    const added = input.kind === "code" ? input.variables : [input.definition];
    const definitions = new Map([...this.definitions, ...added.map((entry) => [entry.name, entry] as const)]);
    const evaluation =
      input.kind === "code" ? this.runCode(input, definitions) : this.define(input.definition, definitions);
    if (evaluation.kind === "refused") return withSourceLines(evaluation, text);
    // A definition fails at run time only if it cannot be loaded, as with a broken parent.
    if (input.kind === "code" || evaluation.kind === "done") this.definitions = definitions;
    if (evaluation.kind === "done") return evaluation;
    // The lines of the program mean nothing to someone who typed it piece by piece.
    return { ...evaluation, trace: evaluation.trace.map((at) => (at.path === SNIPPET_NAME ? { ...at, line: 0 } : at)) };
  }

  /** The variables, functions, macros, simul_efuns and efuns whose names start so. */
  namesStartingWith(start: string): string[] {
    const { rulings } = this.scratch.driver;
    const own = [...this.definitions.keys()].map((name) => name.replace("()", "")).filter((name) => /^\w+$/.test(name));
    const simulEfuns =
      rulings
        .simulEfunModule()
        ?.scope.functions()
        .map(({ declaration }) => declaration.name) ?? [];
    const names = new Set([...own, ...simulEfuns, ...efunsOf(rulings.profile).keys()]);
    return [...names].filter((name) => name.startsWith(start)).sort();
  }

  private runCode({ code, isQuiet }: Input & { kind: "code" }, definitions: Definitions): Evaluation {
    const before = sourceOf(inOrder(definitions));
    return inEitherForm(code, (form) => {
      const program = snippetProgram(code, form, this.scratch.path);
      return this.run(before, isQuiet ? { ...program, hasResult: false } : program);
    });
  }

  private define(definition: Definition, definitions: Definitions): Evaluation {
    const all = inOrder(definitions);
    const index = all.indexOf(definition);
    const nothing = snippetProgram("", "statements", this.scratch.path);
    const rename = (at: Location): Location => (at.path === this.scratch.path ? { ...at, path: SNIPPET_NAME } : at);
    return this.run(sourceOf(all.slice(0, index)), {
      text: sourceOf(all.slice(index)) + nothing.text,
      hasResult: false,
      unwrap: (diagnostic) => relocated(diagnostic, rename),
    });
  }

  private run(before: string, program: SnippetProgram): Evaluation {
    const { driver, loader, path, run } = this.scratch;
    const lines = before.split("\n").length - 1;
    const shift = (at: Location): Location => {
      if (at.path !== path) return at;
      return at.line > lines ? { ...at, line: at.line - lines } : { ...at, path: EARLIER_INPUT, line: 1 };
    };
    const whole: SnippetProgram = {
      text: before + program.text,
      hasResult: program.hasResult,
      unwrap: (diagnostic) => program.unwrap(relocated(diagnostic, shift)),
    };
    return run(whole, () => this.edits.apply([path], driver, loader).refused.length === 0);
  }
}

function inOrder(definitions: Definitions): Definition[] {
  return SECTIONS.flatMap((section) => [...definitions.values()].filter((entry) => entry.section === section));
}

function sourceOf(definitions: readonly Definition[]): string {
  return definitions.map(({ text }) => `${text}\n`).join("");
}

/** The compiler saw declarations as assignments. Its errors show what was typed. */
function withSourceLines({ diagnostics }: Evaluation & { kind: "refused" }, text: string): Evaluation {
  const lines = text.split("\n");
  const asTyped = (at: Location): Location =>
    at.path === SNIPPET_NAME ? { ...at, sourceLine: lines[at.line - 1] ?? at.sourceLine } : at;
  return { kind: "refused", diagnostics: diagnostics.map((diagnostic) => relocated(diagnostic, asTyped)) };
}
