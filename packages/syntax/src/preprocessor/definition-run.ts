import type { Directive, LexedFile } from "../lexer/lexed-file.ts";
import type { Problem } from "../lexer/token.ts";
import { Macro, readDefinition } from "./macro.ts";

export interface Definition {
  readonly macro: Macro;
  readonly offset: number;
  readonly length: number;
}

/**
 * Consecutive valid `#define` lines, all with different names. Headers mostly consist of these, and a program uses
 * few of their macros. So a run is read once, and a program binds one of its macros only when it uses that.
 */
export class DefinitionRun {
  readonly definitions: Definition[] = [];
  /** For each definition, the number of the macro's name, which is the same in every program. */
  readonly nameIds: number[] = [];
  readonly byName = new Map<string, Definition>();
  last: Directive;

  private constructor(first: Directive) {
    this.last = first;
  }

  /** Gives what is wrong with the first line, if anything is. `nameIds` gains the new names. */
  static read(first: Directive, file: LexedFile, nameIds: Map<string, number>): DefinitionRun | Problem {
    const run = new DefinitionRun(first);
    for (let next: Directive | undefined = first; next; next = definitionAfter(next, file)) {
      const macro = readDefinition(next.operand, file.lexicon);
      if (!(macro instanceof Macro)) return next === first ? macro : run;
      if (run.byName.has(macro.name)) break;
      const nameId = nameIds.get(macro.name) ?? nameIds.size;
      nameIds.set(macro.name, nameId);
      const definition = { macro, offset: next.offset, length: next.end - next.offset };
      run.definitions.push(definition);
      run.nameIds.push(nameId);
      run.byName.set(macro.name, definition);
      run.last = next;
    }
    return run;
  }
}

function definitionAfter(previous: Directive, file: LexedFile): Directive | undefined {
  const { tokens, directive } = file.chunkAfter(previous);
  return tokens.length === 0 && directive?.name === "define" && !directive.endsInComment ? directive : undefined;
}
