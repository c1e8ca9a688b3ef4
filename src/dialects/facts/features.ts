import type { Facts } from "../dialect.js";

export type Features = Facts<object>;
