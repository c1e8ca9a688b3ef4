import type { Dialect, SourceName } from "../dialect.js";
import type { Edition } from "./edition.js";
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

export function firebird(name: SourceName, edition: Edition): Dialect {
  return {
    name,
    product: "firebird",
    title: edition.oldest === edition.newest ? `Firebird ${edition.oldest}` : "Firebird",
    syntax: syntax(edition),
    features: features(edition),
    style: style(edition),
    numbers: numbers(edition),
    datetimes: datetimes(edition),
    strings: strings(edition),
    functions: functions(edition),
    queries: queries(edition),
    schema: schema(edition),
    routines: routines(edition),
    names: names(edition),
    client,
  };
}
