import type { StringType, BitType } from "../../ast/index.js";
import type { Facts } from "../dialect.js";
import type { TypeFacts } from "./common.js";

export interface StringFacts extends TypeFacts<StringType | BitType>, Facts<StringFacts> {}
