import type { Piece } from "../script/reader.js";

/** A query, the end of a transaction, or a data statement or call up to its object. */
const FLEETING =
  /SELECT\b|WITH\b|VALUES\b|COMMIT\b|ROLLBACK\b|(?:(?:INSERT|MERGE|UPDATE\s+OR\s+INSERT)\s+INTO|UPDATE|DELETE\s+FROM|EXECUTE\s+PROCEDURE|CALL)\s+(?:"[^"]*"|[^\s(])+/iy;
const SEQUENCE_USE = /\b(?:GEN_ID\s*\(|NEXT\s+VALUE\s+FOR)\s*(?:"[^"]*"|[^\s,)])+(?:\s*,\s*[01]\s*\))?/gi;

/**
 * Picks the pieces of a script that can change how later ones are translated, without parsing. Those are all but
 * queries, data statements and calls, and of these the first to use each table, procedure or sequence.
 */
export class Traces {
  private readonly seen = new Set<string>();

  leftBy({ text, start, unclosed, overflow }: Piece): boolean {
    if (unclosed || overflow || start === text.length) return false;
    FLEETING.lastIndex = start;
    const head = FLEETING.exec(text)?.[0];
    if (head === undefined) return true;
    const uses = text.match(SEQUENCE_USE) ?? [];
    // Whether a sequence needs a helper depends on where it is used, which varies everywhere but in a dump's rows.
    if (uses.length && !/^INSERT/i.test(head)) return true;
    const known = this.seen.size;
    this.seen.add([head, ...uses].join());
    return this.seen.size > known;
  }
}
