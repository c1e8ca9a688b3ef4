import { datetimeCodes } from "./codes/datetimes.js";
import { generalCodes } from "./codes/general.js";
import { numberCodes } from "./codes/numbers.js";
import { queryCodes } from "./codes/queries.js";
import { routineCodes } from "./codes/routines.js";
import { schemaCodes } from "./codes/schema.js";
import { scriptCodes } from "./codes/script.js";
import { stringCodes } from "./codes/strings.js";
import { syntaxCodes } from "./codes/syntax.js";

/** Every diagnostic code. Programs depend on these names, so none is ever renamed or removed. */
export const codes = {
  ...generalCodes,
  ...scriptCodes,
  ...syntaxCodes,
  ...numberCodes,
  ...datetimeCodes,
  ...stringCodes,
  ...queryCodes,
  ...schemaCodes,
  ...routineCodes,
};

export type Code = keyof typeof codes;
