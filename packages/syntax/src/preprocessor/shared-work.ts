import type { Profile } from "@lpcc/dialects";
import { syntaxTraits } from "@lpcc/dialects/syntax-traits";
import { type Directive, LexedFile } from "../lexer/lexed-file.ts";
import { Lexicon } from "../lexer/lexicon.ts";
import { scanFragment } from "../lexer/scanner.ts";
import type { Problem, Token } from "../lexer/token.ts";
import type { FileOrigin } from "../source/origin.ts";
import { decodeSource, type SourceFile } from "../source/source-file.ts";
import { DefinitionRun } from "./definition-run.ts";

const MOST_AUTOMATIC_TEXTS = 64;

/** The work that all programs of one profile share: each header is scanned, and each definition read, once. */
export class SharedWork {
  private static readonly byProfile = new WeakMap<Profile, SharedWork>();

  readonly lexicon: Lexicon;
  /** Numbers the name of each macro that any program has defined. */
  readonly nameIds = new Map<string, number>();
  private readonly headers = new WeakMap<SourceFile, LexedFile>();
  private readonly automaticTexts = new Map<string, LexedFile>();
  /** Only for included files. V8 keeps a weak map's values for long, and a run leads to all the tokens after it. */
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
  definitionsFrom(first: Directive, { file, includedAt }: FileOrigin): DefinitionRun | Problem {
    const read = (): DefinitionRun | Problem => DefinitionRun.read(first, file, this.nameIds);
    return includedAt ? remembered(this.definitions, first, read) : read();
  }

  operandTokens(directive: Directive): readonly Token[] {
    return remembered(this.operands, directive, () => scanFragment(directive.operand, this.lexicon));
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
