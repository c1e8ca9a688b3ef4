// Finds each expression of a statement again in its translation.
import {
  contains,
  type Expression,
  isDatetime,
  isLiteral,
  type Kind,
  mapChildren,
  type Node,
  typeOf,
  visit,
  withoutImplicitCasts,
} from "../ast/index.js";

/** A source expression and what was made of it. */
export interface Pair {
  readonly source: Expression;
  readonly output: Expression;
  /** The node of the output that it stands in. */
  readonly parent?: Node;
}

type Role = "name" | "query" | "operation";

/** The value of a name or a query comes from outside the expression. */
const ROLES: Record<Expression["kind"], Role> = {
  reference: "name",
  column: "name",
  variable: "name",
  recordField: "name",
  transition: "name",
  parameter: "name",
  domainValue: "name",
  context: "name",
  default: "name",
  subquery: "query",
  queryTest: "query",
  inQuery: "query",
  quantified: "query",
  match: "query",
  aggregate: "query",
  nextValue: "query",
  currentValue: "query",
  element: "query",
  number: "operation",
  string: "operation",
  binaryString: "operation",
  bitString: "operation",
  boolean: "operation",
  null: "operation",
  datetime: "operation",
  interval: "operation",
  unary: "operation",
  binary: "operation",
  cast: "operation",
  logical: "operation",
  not: "operation",
  comparison: "operation",
  isDistinct: "operation",
  is: "operation",
  between: "operation",
  inList: "operation",
  pattern: "operation",
  overlaps: "operation",
  concat: "operation",
  substring: "operation",
  substringSimilar: "operation",
  overlay: "operation",
  trim: "operation",
  position: "operation",
  collate: "operation",
  extract: "operation",
  dateAdd: "operation",
  dateDiff: "operation",
  qualifiedDifference: "operation",
  periodEdge: "operation",
  atTimeZone: "operation",
  functionCall: "operation",
  builtin: "operation",
  keywordArgument: "operation",
  case: "operation",
  coalesce: "operation",
  nullIf: "operation",
  row: "operation",
  array: "operation",
};

/** Undefined for what is no expression. The clock is evaluated like any operation. */
export function roleOf(node: Node): Role | undefined {
  if (node.kind === "context" && isDatetime(typeOf(node))) return "operation";
  return (ROLES as Partial<Record<Kind, Role>>)[node.kind];
}

function isExpression(node: Node): node is Expression {
  return node.kind in ROLES;
}

/** Rules copy nodes, but a copy keeps its kind and its place. */
export function identityOf(node: Node): string {
  return `${node.kind} ${node.at}`;
}

/** Whether there is nothing in it to compute. */
export function isPlain(expression: Expression): boolean {
  const written = withoutImplicitCasts(expression);
  return (
    isLiteral(written) ||
    roleOf(expression) === "name" ||
    (written.kind === "unary" && isLiteral(written.operand))
  );
}

/** A statement, and the way from the nodes of its translation back to its own. */
export class Pairing {
  private readonly identities = new Set<string>();
  private readonly met = new Set<string>();

  constructor(
    private readonly statement: Node,
    private readonly originals: ReadonlyMap<Node, Node>,
  ) {
    visit(statement, (node) => !!this.identities.add(identityOf(node)));
  }

  /** The statement's expression that a node of the output was made from. */
  sourceOf(output: Node): Expression | undefined {
    const source = this.originals.get(output) ?? output;
    if (!isExpression(source) || source.at === undefined || !this.identities.has(identityOf(source)))
      return undefined;
    // A node that is its own source must have nothing rewritten inside it.
    return source !== output || !contains(output, (node) => this.originals.has(node)) ? source : undefined;
  }

  /** Offers the outermost pairs under a node, each once. If `take` declines one, those inside it are offered. */
  walk(output: Node, take: (pair: Pair) => boolean, parent?: Node): void {
    const source = isExpression(output) ? this.sourceOf(output) : undefined;
    if (source && isExpression(output)) {
      if (this.met.has(identityOf(source))) return;
      this.met.add(identityOf(source));
      if (take({ source, output, parent })) return;
    }
    this.walkInside(output, take);
  }

  walkInside(output: Node, take: (pair: Pair) => boolean): void {
    mapChildren(output, (child) => {
      this.walk(child, take, output);
      return child;
    });
  }

  /** The outermost expressions that no walk has met: rules rebuilt them, or left them out. */
  unmet(): Expression[] {
    const found: Expression[] = [];
    visit(this.statement, (node) => {
      if (!isExpression(node)) return true;
      const isMet = this.met.has(identityOf(node)) || this.met.has(identityOf(withoutImplicitCasts(node)));
      const isList = node.kind === "logical" || node.kind === "row";
      if (!isMet && !isList && !isPlain(node) && node.at !== undefined) found.push(node);
      return !isMet && isList;
    });
    return found;
  }
}
