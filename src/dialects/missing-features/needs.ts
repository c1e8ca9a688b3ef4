import type { Kind, Node, NodeOf } from "../../ast/index.js";
import type { Feature } from "../facts/features.js";

/** Notes that the node at hand uses a feature. */
export type Need = (feature: Feature) => void;

/** By node kind: the feature that it is, or a function that finds those that it uses. */
export type Needs = {
  readonly [K in Kind]?: Feature | ((node: NodeOf<K>, need: Need, parent: Node | undefined) => void);
};
