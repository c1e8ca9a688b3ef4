import type { TokenSource, TokenStream } from "antlr4ng";
import type { SqlToken } from "./token.js";

/** The parser's input: tokens that are all there already, the last of them the end. */
export class TokenList implements TokenStream {
  declare tokenSource: TokenSource;
  tokens: readonly SqlToken[] = [];
  index = 0;

  get size(): number {
    return this.tokens.length;
  }

  get current(): SqlToken {
    return this.tokens[this.index] as SqlToken;
  }

  LT(offset: number): SqlToken {
    return this.get(this.index + (offset > 0 ? offset - 1 : offset));
  }

  LA(offset: number): number {
    return (offset === 1 ? this.current : this.LT(offset)).type;
  }

  get(index: number): SqlToken {
    return this.tokens[Math.max(0, Math.min(index, this.tokens.length - 1))] as SqlToken;
  }

  consume(): void {
    if (this.index < this.tokens.length - 1) this.index++;
  }

  seek(index: number): void {
    this.index = index;
  }

  mark(): number {
    return -1;
  }

  // Only ANTLR's own messages, which nobody sees, need the rest.
  release(): void {}
  setLine(): void {}
  setColumn(): void {}
  getSourceName = (): string => "";
  getText = this.getSourceName;
  getTextFromInterval = this.getSourceName;
  getTextFromContext = this.getSourceName;
  getTextFromRange = this.getSourceName;
}
