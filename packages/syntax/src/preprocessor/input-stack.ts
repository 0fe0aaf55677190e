import type { Token } from "../lexer/token.ts";
import type { TokenOrigin } from "../source/origin.ts";
import type { Binding } from "./macro-table.ts";

/** Tokens that are waiting to be read, with one origin for all or one for each. */
export interface Input {
  readonly tokens: readonly Token[];
  readonly origins: TokenOrigin | TokenOrigin[];
}

export interface Frame extends Input {
  readonly binding: Binding | undefined;
  /** The nearest frame below it that had tokens left. With it, `peek` need not search a long chain of macros. */
  readonly resumes: Frame | undefined;
  index: number;
}

export function originIn({ origins }: Input, index: number): TokenOrigin {
  return Array.isArray(origins) ? origins[index] : origins;
}

/** The text being read, with the macro expansions in progress stacked on it. The stack takes the place of recursion. */
export class InputStack {
  readonly base: Frame;
  /** The origin of the token that `next` returned last. */
  origin: TokenOrigin;
  private readonly frames: Frame[];

  constructor({ tokens, origins }: Input) {
    this.base = { tokens, origins, binding: undefined, resumes: undefined, index: 0 };
    this.frames = [this.base];
    this.origin = originIn(this.base, 0);
  }

  get depth(): number {
    return this.frames.length;
  }

  push({ tokens, origins }: Input, binding: Binding): void {
    binding.active++;
    this.frames.push({ tokens, origins, binding, resumes: this.upcoming(), index: 0 });
  }

  /** A macro stays active until the token after its last one is read, which is what stops self-reference. */
  next(): Token | undefined {
    const { frames } = this;
    for (;;) {
      const frame = frames[frames.length - 1];
      if (frame.index < frame.tokens.length) {
        this.origin = originIn(frame, frame.index);
        return frame.tokens[frame.index++];
      }
      if (!frame.binding) return undefined;
      frame.binding.active--;
      frames.pop();
    }
  }

  /** The frame that holds the next token. */
  upcoming(): Frame | undefined {
    let frame: Frame | undefined = this.frames[this.frames.length - 1];
    while (frame && frame.index >= frame.tokens.length) frame = frame.resumes;
    return frame;
  }

  peek(): Token | undefined {
    const frame = this.upcoming();
    return frame?.tokens[frame.index];
  }
}
