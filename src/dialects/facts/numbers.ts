import type { NumberType } from "../../ast/index.js";
import type { Facts } from "../dialect.js";
import type { TypeFacts } from "./common.js";

export interface NumberFacts extends TypeFacts<NumberType>, Facts<NumberFacts> {}
