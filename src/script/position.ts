export interface Position {
  readonly line: number;
  readonly column: number;
}

const LINE_END = /\r\n?|\n/g;
const SURROGATE_PAIR = /[\ud800-\udbff][\udc00-\udfff]/g;

/** The position after `text`, which starts at `start`. Columns count characters, not UTF-16 units. */
export function advance(start: Position, text: string): Position {
  let { line, column } = start;
  let lineStart = 0;
  for (LINE_END.lastIndex = 0; LINE_END.test(text); line++) {
    lineStart = LINE_END.lastIndex;
    column = 1;
  }
  column += text.length - lineStart;
  for (SURROGATE_PAIR.lastIndex = lineStart; SURROGATE_PAIR.test(text);) column--;
  return { line, column };
}
