import type { DatetimeType, IntervalType } from "../../ast/index.js";
import type { Facts } from "../dialect.js";
import type { TypeFacts } from "./common.js";

export interface DatetimeFacts extends TypeFacts<DatetimeType | IntervalType>, Facts<DatetimeFacts> {}
