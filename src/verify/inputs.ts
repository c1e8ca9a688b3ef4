import {
  build,
  type DataType,
  type Expression,
  mapChildren,
  type Name,
  type Node,
  typeOf,
  visit,
} from "../ast/index.js";
import type { Dialect } from "../dialects/index.js";
import { printExpression } from "../print/index.js";
import { identityOf, type Pair, type Pairing, roleOf } from "./pairs.js";

/** Something in an expression whose value verification supplies. */
export interface Input {
  /** As the source writes it. */
  readonly label: string;
  /** The column that stands for it on both sides. */
  readonly name: Name;
  readonly type: DataType;
  readonly notNull?: boolean;
  /** Whether the engine supplies it, as it does CURRENT_USER or a count of rows. */
  readonly isSupplied?: boolean;
}

/** A pair in which a column stands for each input. */
export interface Isolated {
  readonly source: Expression;
  readonly output: Expression;
  readonly inputs: readonly Input[];
  /** The parts of the output that were taken out, which may have expressions of their own. */
  readonly parts: readonly Pair[];
}

function replaced(root: Expression, replacement: (node: Node) => Node | undefined): Expression {
  const step = (node: Node): Node => replacement(node) ?? mapChildren(node, step);
  return step(root) as Expression;
}

export function isolate({ source, output }: Pair, pairing: Pairing, dialect: Dialect): Isolated {
  const [byLabel, byIdentity] = [
    new Map<string, Input>(),
    new Map<string, { input: Input; node: Expression }>(),
  ];
  visit(source, (each) => {
    const role = roleOf(each);
    if (role !== "name" && role !== "query") return true;
    const node = each as Expression;
    const printed = printExpression(node, dialect);
    // Two of these that read alike are still two values.
    const label = node.kind === "nextValue" || printed === "?" ? `${printed} (${byLabel.size + 1})` : printed;
    const notNull = node.kind === "column" && node.origin?.notNull;
    const input = byLabel.get(label) ?? {
      label,
      name: build.name(`input_${byLabel.size + 1}`),
      type: typeOf(node),
      notNull,
      isSupplied: node.kind === "context" || (node.kind === "aggregate" && node.name === "COUNT"),
    };
    byLabel.set(label, input);
    byIdentity.set(identityOf(node), { input, node });
    return false;
  });

  const parts: Pair[] = [];
  const standIn = (input: Input | undefined): Node | undefined =>
    input && build.column(input.name, input.type);
  const inOutput = (node: Node): Node | undefined => {
    const found =
      byIdentity.get(identityOf(pairing.sourceOf(node) ?? node)) ?? byIdentity.get(identityOf(node));
    if (found && roleOf(found.node) === "query")
      parts.push({ source: found.node, output: node as Expression });
    return standIn(
      found?.input ??
        (roleOf(node) === "name" ? byLabel.get(printExpression(node as Expression, dialect)) : undefined),
    );
  };
  return {
    source: replaced(source, (node) => standIn(byIdentity.get(identityOf(node))?.input)),
    output: replaced(output, inOutput),
    inputs: [...byLabel.values()],
    parts,
  };
}
