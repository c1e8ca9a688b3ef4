import { type CharStream, type Interval, Token } from "antlr4ng";

const BEYOND_ASCII = 0x80;

/** The lexer's input. It copies nothing, counts in UTF-16 units, and has one character for all beyond ASCII. */
export class Characters implements CharStream {
  name = "";
  index = 0;
  text = "";

  get size(): number {
    return this.text.length;
  }

  LA(offset: number): number {
    const index = this.index + offset - 1;
    return index < this.text.length ? Math.min(this.text.charCodeAt(index), BEYOND_ASCII) : Token.EOF;
  }

  consume(): void {
    this.index++;
  }

  seek(index: number): void {
    this.index = index;
  }

  reset(): void {
    this.index = 0;
  }

  mark(): number {
    return -1;
  }

  release(): void {}

  getTextFromRange(start: number, stop: number): string {
    return this.text.slice(start, stop + 1);
  }

  getTextFromInterval(interval: Interval): string {
    return this.getTextFromRange(interval.start, interval.stop);
  }

  getSourceName(): string {
    return this.name;
  }
}
