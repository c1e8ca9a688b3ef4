import type { Facts } from "../dialect.js";

export type RoutineFacts = Facts<object>;
