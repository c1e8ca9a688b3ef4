import type { Kind, Node, NodeOf } from "./node.js";

/** A node in a list may be replaced by several, or by none. */
export type Mapper = (child: Node) => Node | readonly Node[];

/** Fields that hold notes about a node. They are not its children, even where they hold nodes. */
function isNote(key: string): boolean {
  return key === "type" || key === "origin" || key === "output" || key === "expansion" || key === "comments";
}

function isNode(value: object): value is Node {
  return "kind" in value;
}

/** Maps each child, and gives back the very same node if none changed. */
export function mapChildren<T extends Node>(node: T, map: Mapper): T {
  let copy: T | undefined;
  for (const key in node) {
    const value: unknown = node[key];
    if (typeof value !== "object" || value === null || isNote(key)) continue;
    const mapped = Array.isArray(value) ? mapList(value, map) : isNode(value) ? single(map(value)) : value;
    if (mapped !== value) (copy ??= { ...node })[key] = mapped as T[typeof key];
  }
  return copy ?? node;
}

function mapList(list: readonly unknown[], map: Mapper): readonly unknown[] {
  let copy: unknown[] | undefined;
  for (let index = 0; index < list.length; index++) {
    const item = list[index];
    if (typeof item !== "object" || item === null) {
      copy?.push(item);
      continue;
    }
    const isNested = Array.isArray(item);
    const mapped = isNested ? mapList(item, map) : isNode(item) ? map(item) : item;
    if (mapped !== item) copy ??= list.slice(0, index);
    if (!copy) continue;
    if (!isNested && Array.isArray(mapped)) for (const each of mapped) copy.push(each);
    else copy.push(mapped);
  }
  return copy ?? list;
}

/** Outside a list, no node leaves the field empty, and several statements need a block around them. */
function single(mapped: Node | readonly Node[]): unknown {
  if (!Array.isArray(mapped)) return mapped;
  return mapped.length <= 1 ? mapped[0] : { kind: "block", declarations: [], body: mapped };
}

/** Rebuilds a tree from the leaves up. */
export function transform<T extends Node>(root: T, map: Mapper): T {
  const step: Mapper = (node) => map(mapChildren(node, step));
  return single(step(root)) as T;
}

/** Visits a node and then its descendants, except those of a node for which `enter` returns false. */
export function visit(node: Node, enter: (node: Node) => boolean | undefined): void {
  const step = (each: Node): Node => (enter(each) === false ? each : mapChildren(each, step));
  step(node);
}

export function contains(root: Node, test: (node: Node) => boolean): boolean {
  let found = false;
  visit(root, (node) => !(found ||= test(node)));
  return found;
}

export function findAll<K extends Kind>(root: Node, kind: K): NodeOf<K>[] {
  const found: NodeOf<K>[] = [];
  visit(root, (node) => {
    if (node.kind === kind) found.push(node as NodeOf<K>);
    return true;
  });
  return found;
}
