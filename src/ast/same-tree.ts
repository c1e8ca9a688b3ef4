import type { Node } from "./node.js";
import type { Column } from "./reference.js";

const IGNORED = new Set(["at", "type", "origin", "output", "expansion", "comments"]);

/** Whether two trees say the same, wherever they stand and however their names are spelled. */
export function sameTree(left: Node, right: Node): boolean {
  if (left.kind !== right.kind) return false;
  if (left.kind === "name") return left.key === (right as typeof left).key;
  if (left.kind === "column") return sameColumn(left, right as Column);
  return sameFields(left, right);
}

function sameColumn(left: Column, right: Column): boolean {
  return (
    left.name.key === right.name.key &&
    same(left.origin?.range ?? left.qualifier, right.origin?.range ?? right.qualifier)
  );
}

function sameFields(left: object, right: object): boolean {
  const [a, b] = [left as Record<string, unknown>, right as Record<string, unknown>];
  return Object.keys({ ...a, ...b }).every((key) => IGNORED.has(key) || same(a[key], b[key]));
}

function same(left: unknown, right: unknown): boolean {
  if (left === right) return true;
  if (typeof left !== "object" || typeof right !== "object" || !left || !right) return false;
  return "kind" in left && "kind" in right ? sameTree(left as Node, right as Node) : sameFields(left, right);
}
