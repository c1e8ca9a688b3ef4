import type { Dialect } from "../dialect.js";
import { client } from "./client.js";
import { datetimes } from "./datetimes.js";
import { features } from "./features.js";
import { functions } from "./functions.js";
import { names } from "./names.js";
import { numbers } from "./numbers.js";
import { queries } from "./queries.js";
import { routines } from "./routines.js";
import { schema } from "./schema.js";
import { strings } from "./strings.js";
import { style } from "./style.js";
import { syntax } from "./syntax.js";

export const sql99: Dialect = {
  name: "sql99",
  product: "sql99",
  title: "SQL-99",
  borrowsForms: true,
  syntax,
  features,
  style,
  numbers,
  datetimes,
  strings,
  functions,
  queries,
  schema,
  routines,
  names,
  client,
};
