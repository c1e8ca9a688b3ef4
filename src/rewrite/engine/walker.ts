import {
  type Commented,
  type Comments,
  type Kind,
  mapChildren,
  type Node,
  type Typed,
  visit,
} from "../../ast/index.js";
import type { Context } from "./context.js";
import type { Rule } from "./rule.js";

/** For each kind, its early rules, then the descent into its children, then its other rules. */
export type Plan = ReadonlyMap<Kind, readonly Step[]>;
type Step = Rule["apply"] | undefined;
type Result = Node | readonly Node[];

const ONLY_DESCENT: readonly Step[] = [undefined];

export function plan(rules: readonly Rule[]): Plan {
  const kinds = new Set(rules.flatMap((rule) => rule.kinds));
  const steps = (kind: Kind, early: boolean): Step[] =>
    rules.filter((rule) => rule.early === early && rule.kinds.includes(kind)).map((rule) => rule.apply);
  return new Map([...kinds].map((kind) => [kind, [...steps(kind, true), undefined, ...steps(kind, false)]]));
}

function isSeveral(result: Result): result is readonly Node[] {
  return Array.isArray(result);
}

/** Applies all the rules to one statement, in one walk. */
export class Walker {
  ancestors: Node[] = [];
  /** The node that a rule is looking at. */
  current?: Node;
  /** From each finished node that differs from its source, to that source. */
  readonly originals = new Map<Node, Node>();
  /** The comments of nodes that were left out. */
  readonly orphans: string[] = [];
  private step = 0;
  private readonly finished = new Set<Node>();
  /** Where a node goes on if it is met again, inside its own replacement. */
  private readonly resumeAt = new Map<Node, number>();

  constructor(
    private readonly steps: Plan,
    private readonly context: Context,
  ) {}

  readonly walk = (node: Node): Result => {
    if (this.finished.has(node)) return node;
    const start = this.resumeAt.size > 0 ? (this.resumeAt.get(node) ?? 0) : 0;
    const result = this.run(node, start);
    // Inside its own replacement only a copy is finished: elsewhere the node itself still has to be replaced.
    return this.settle(node, start > 0 && result === node ? { ...node } : result);
  };

  /** Walks a node from inside a rule. */
  walkNested(node: Node): Result {
    const { current, step } = this;
    try {
      return current ? this.resuming(current, step + 1, () => this.walk(node)) : this.walk(node);
    } finally {
      this.current = current;
      this.step = step;
    }
  }

  finish(root: Node): void {
    visit(root, (node) => !this.finished.has(node) && !!this.finished.add(node));
  }

  isFinished(node: Node): boolean {
    return this.finished.has(node);
  }

  private run(node: Node, start: number): Result {
    const steps = this.steps.get(node.kind) ?? ONLY_DESCENT;
    for (let index = start; index < steps.length; index++) {
      const apply = steps[index];
      if (!apply) {
        node = this.descend(node);
        continue;
      }
      this.current = node;
      this.step = index;
      const replacement = apply(node, this.context);
      if (replacement === undefined || replacement === node) continue;
      return this.goOnWith(replacement, node, index + 1, steps.indexOf(undefined) < index);
    }
    return node;
  }

  private goOnWith(replacement: Result, node: Node, step: number, hasDescended: boolean): Result {
    const goOn = (next: Node): Result => {
      if (this.finished.has(next)) return next;
      if (next.kind === node.kind) return this.run(hasDescended ? this.descend(next) : next, step);
      return this.walk(next.at === undefined && !this.resumeAt.has(next) ? { ...next, at: node.at } : next);
    };
    return this.resuming(node, step, () =>
      isSeveral(replacement) ? replacement.flatMap(goOn) : goOn(replacement),
    );
  }

  /** The mark lasts only for `work`, since a rule may have put the same node in a second place too. */
  private resuming(node: Node, step: number, work: () => Result): Result {
    const earlier = this.resumeAt.get(node);
    this.resumeAt.set(node, step);
    try {
      return work();
    } finally {
      if (earlier === undefined) this.resumeAt.delete(node);
      else this.resumeAt.set(node, earlier);
    }
  }

  private descend(node: Node): Node {
    if (node.kind === "name") return node;
    this.ancestors.push(node);
    const mapped = mapChildren(node, this.walk);
    this.ancestors.pop();
    return mapped;
  }

  /** Gives the result the source's type and comments, and marks it finished. */
  private settle(source: Node, result: Result): Result {
    if (result === source) {
      this.finished.add(source);
      return source;
    }
    const { comments } = source as Commented;
    if (isSeveral(result)) {
      const nodes = comments ? this.withComments(result, comments) : result;
      for (const node of nodes) this.finished.add(node);
      return nodes;
    }
    const { type } = source as Typed;
    let node = type && (result as Typed).type !== type ? ({ ...result, type } as Node) : result;
    // A result that was finished already has an original of its own, which others may still ask for.
    if (node === result && this.finished.has(node)) node = { ...node };
    if (comments) [node = node] = this.withComments([node], comments);
    this.finished.add(node);
    this.originals.set(node, source);
    return node;
  }

  private withComments(nodes: readonly Node[], comments: Comments): readonly Node[] {
    if (nodes.length === 0)
      this.orphans.push(
        ...(comments.leading ?? []),
        ...(comments.trailing ?? []),
        ...(comments.closing ?? []),
      );
    const has = (node: Node): boolean => (node as Commented).comments === comments;
    const holds = (root: Node): boolean => {
      let found = false;
      visit(root, (node) => !(found ||= has(node)));
      return found;
    };
    const holder = nodes.findIndex(holds);
    return nodes.map((node, index) => {
      if (holder < 0 && index === 0)
        return { ...node, comments: merged(comments, (node as Commented).comments) } as Node;
      return index > holder && has(node) ? ({ ...node, comments: undefined } as Node) : node;
    });
  }
}

/** A rule's own comments join the source's, unless it has carried those over itself. */
function merged(source: Comments, own: Comments | undefined): Comments {
  const join = (place: keyof Comments): readonly string[] | undefined => {
    const added = own?.[place] ?? [];
    const all = [...(source[place] ?? []).filter((comment) => !added.includes(comment)), ...added];
    return all.length > 0 ? all : undefined;
  };
  return own ? { leading: join("leading"), trailing: join("trailing"), closing: join("closing") } : source;
}
