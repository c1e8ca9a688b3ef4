import { type Commented, findAll, type Kind, type Node, type NodeOf, type Parameter } from "../ast/index.js";
import { type Feature, writes } from "../dialects/facts/features.js";
import type { StyleFacts } from "../dialects/facts/style.js";
import type { Dialect } from "../dialects/index.js";
import { withComments } from "./comments.js";
import { cat, type Doc, packed, parens, type Part } from "./docs.js";

/** A function for each kind of node in a family. */
export type Printers<Family extends Node> = {
  readonly [K in Family["kind"]]: (node: NodeOf<K>, p: Printer) => Doc;
};

export type PrinterTable = ReadonlyMap<Kind, (node: Node, p: Printer) => Doc>;

/** The printing of one tree. */
export class Printer {
  readonly style: StyleFacts;
  /** Whether the node at hand is in a query or a change of rows, where a bare name is a column's. */
  inSql = false;
  private parameters?: Map<Parameter, number>;

  constructor(
    private readonly table: PrinterTable,
    private readonly root: Node,
    readonly dialect: Dialect,
    /** Every text that is no keyword passes through this: names, strings and comments. */
    readonly verbatim: (text: string) => string,
  ) {
    this.style = dialect.style;
  }

  print(node: Node): Doc {
    return (node as Commented).comments ? withComments(node, this.bare(node), this) : this.bare(node);
  }

  /** Without the comments before and after it. */
  bare(node: Node): Doc {
    const print = this.table.get(node.kind);
    if (!print) throw new Error(`A ${node.kind} cannot be printed`);
    return print(node, this);
  }

  all(nodes: readonly Node[]): Doc[] {
    return nodes.map((node) => this.print(node));
  }

  /** The node after its keyword, if there is a node. */
  after(keyword: string, node: Node | undefined): Part {
    return node && cat(`${keyword} `, this.print(node));
  }

  maybe(node: Node | undefined): Part {
    return node && this.print(node);
  }

  /** Names in parentheses, if there is a list. */
  columns(names: readonly Node[] | undefined): Part {
    return names && parens(packed(this.all(names)));
  }

  asSql<T>(print: () => T): T {
    const outer = this.inSql;
    this.inSql = true;
    const printed = print();
    this.inSql = outer;
    return printed;
  }

  writes(feature: Feature): boolean {
    return writes(this.dialect.features, feature);
  }

  /** A parameter's place in the source, from 1. */
  numberOf(parameter: Parameter): number {
    this.parameters ??= new Map(
      [...new Set(findAll(this.root, "parameter"))]
        .filter((each) => !each.name)
        .sort((left, right) => (left.at ?? 0) - (right.at ?? 0))
        .map((each, index) => [each, index + 1]),
    );
    return this.parameters.get(parameter) ?? 0;
  }
}
