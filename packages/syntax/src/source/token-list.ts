import type { Token } from "../lexer/token.ts";
import { type FilePlace, placeOf, type TokenOrigin } from "./origin.ts";

/** Tokens with the file or the expansion that each came from. */
export class TokenList {
  readonly tokens: Token[] = [];
  readonly origins: TokenOrigin[] = [];

  get length(): number {
    return this.tokens.length;
  }

  push(token: Token, origin: TokenOrigin): void {
    this.tokens.push(token);
    this.origins.push(origin);
  }

  placeAt(index: number): FilePlace {
    return placeOf(this.tokens[index], this.origins[index]);
  }
}
