import type { Profile } from "@lpcc/dialects";
import { syntaxTraits } from "@lpcc/dialects/syntax-traits";
import { type Directive, LexedFile } from "../lexer/lexed-file.ts";
import { Lexicon } from "../lexer/lexicon.ts";
import { scanFragment } from "../lexer/scanner.ts";
import type { Problem, Token } from "../lexer/token.ts";
import { decodeSource, type SourceFile } from "../source/source-file.ts";
import { Macro, readDefinition } from "./macro.ts";

const MOST_AUTOMATIC_TEXTS = 64;

/** Sound `#define` lines with no code between them, which is what headers mostly consist of. */
export interface DefinitionRun {
  readonly definitions: readonly { readonly macro: Macro; readonly offset: number; readonly length: number }[];
  readonly last: Directive;
}

/** The work that all programs of one profile share: each header is scanned, and each definition read, once. */
export class SharedWork {
  private static readonly byProfile = new WeakMap<Profile, SharedWork>();

  readonly lexicon: Lexicon;
  private readonly headers = new WeakMap<SourceFile, LexedFile>();
  private readonly automaticTexts = new Map<string, LexedFile>();
  private readonly definitions = new WeakMap<Directive, DefinitionRun | Problem>();
  private readonly operands = new WeakMap<Directive, readonly Token[]>();

  private constructor(profile: Profile) {
    this.lexicon = new Lexicon(syntaxTraits(profile));
  }

  static of(profile: Profile): SharedWork {
    return remembered(SharedWork.byProfile, profile, () => new SharedWork(profile));
  }

  header(source: SourceFile): LexedFile {
    return remembered(this.headers, source, () => new LexedFile(source, this.lexicon));
  }

  automaticText(text: string): LexedFile {
    if (this.automaticTexts.size > MOST_AUTOMATIC_TEXTS) this.automaticTexts.clear();
    return remembered(this.automaticTexts, text, () => new LexedFile(decodeSource("", text), this.lexicon));
  }

  /** The run that starts with a `#define`, or what is wrong with that line. */
  definitionsFrom(first: Directive, file: LexedFile): DefinitionRun | Problem {
    return remembered(this.definitions, first, () => this.readRun(first, file));
  }

  operandTokens(directive: Directive): readonly Token[] {
    return remembered(this.operands, directive, () => scanFragment(directive.operand, this.lexicon));
  }

  private readRun(first: Directive, file: LexedFile): DefinitionRun | Problem {
    const definitions: DefinitionRun["definitions"][number][] = [];
    for (let last = first, next = first; ; ) {
      const macro = readDefinition(next.operand, this.lexicon);
      if (!(macro instanceof Macro)) return next === first ? macro : { definitions, last };
      definitions.push({ macro, offset: next.offset, length: next.end - next.offset });
      last = next;
      const { tokens, directive } = file.chunkAfter(last);
      if (tokens.length > 0 || directive?.name !== "define" || directive.endsInComment) return { definitions, last };
      next = directive;
    }
  }
}

interface Store<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

export function remembered<Key, Value>(store: Store<Key, Value>, key: Key, compute: () => Value): Value {
  let value = store.get(key);
  if (value === undefined) {
    value = compute();
    store.set(key, value);
  }
  return value;
}
