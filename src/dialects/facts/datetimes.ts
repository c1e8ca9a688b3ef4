import type { Facts } from "../dialect.js";

export type DatetimeFacts = Facts<object>;
