import { type Commented, type Comments, type Node, visit } from "../ast/index.js";
import { type Comment, type Reading, T } from "./token.js";

type Place = readonly [node: Commented, side: keyof Comments];

const SEPARATORS = new Set<number | undefined>([T.COMMA, T.SEMICOLON]);
/** Tokens that lead into the next node without being part of it. */
const LEAD_INS = new Set<number | undefined>([T.COMMA, T.SEMICOLON, T.BEGIN, T.ELSE, T.DECLARE]);

/** Gives every comment to a node of the tree, which is still new and so is changed in place. */
export function attachComments(root: Node, reading: Reading): void {
  const nodes = new NodesByToken(root, reading);
  for (const comment of reading.comments) {
    const [node, side] = nodes.placeOf(comment);
    const holder = node as { comments?: Partial<Record<keyof Comments, string[]>> };
    ((holder.comments ??= {})[side] ??= []).push(comment.text);
  }
}

class NodesByToken {
  /** The outermost node that starts or ends with a token, and the innermost that holds it. */
  private readonly starting = new Map<number, Commented>();
  private readonly ending = new Map<number, Commented>();
  private readonly holding: Commented[];
  private readonly closedBy = new Map<number, Commented>();

  constructor(
    private readonly root: Node,
    private readonly reading: Reading,
  ) {
    this.holding = reading.tokens.map(() => root);
    visit(root, (node) => {
      const span = reading.spans?.get(node);
      if (span) this.add(node, ...span);
      return true;
    });
  }

  private add(node: Node, first: number, last: number): void {
    if (!this.starting.has(first)) this.starting.set(first, node);
    if (!this.ending.has(last)) this.ending.set(last, node);
    this.holding.fill(node, first, last + 1);
    if (node.kind !== "block" && node.kind !== "package") return;
    this.closedBy.set(this.typeAt(last) === T.END ? last : last - 1, node);
  }

  placeOf({ before, startsLine, endsLine }: Comment): Place {
    if (before === 0) return [this.root, "leading"];
    if (before === this.reading.tokens.length - 1) return [this.root, "trailing"];
    const previous = this.endingAt(before - 1);
    const next = this.startingAt(before);
    const leadsNext = next && !endsLine && SEPARATORS.has(this.typeAt(before - 1));
    if (previous && !startsLine && !leadsNext) return [previous, "trailing"];
    if (next) return [next, "leading"];
    const closed = this.closedBy.get(before);
    if (closed) return [closed, "closing"];
    if (previous && this.closesList(before)) return [previous, "trailing"];
    return [this.holding[before] ?? this.root, "leading"];
  }

  private endingAt(index: number): Commented | undefined {
    return (
      this.ending.get(index) ?? (SEPARATORS.has(this.typeAt(index)) ? this.ending.get(index - 1) : undefined)
    );
  }

  private startingAt(index: number): Commented | undefined {
    const last = index + 2;
    while (index < last && !this.starting.has(index) && LEAD_INS.has(this.typeAt(index))) index++;
    return this.starting.get(index);
  }

  private closesList(index: number): boolean {
    return this.typeAt(index) === T.END || this.typeAt(index) === T.CLOSE_PAREN;
  }

  private typeAt(index: number): number | undefined {
    return this.reading.tokens[index]?.type;
  }
}
