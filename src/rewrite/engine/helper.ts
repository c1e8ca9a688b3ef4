import { build, type DataType, type Name, type Statement } from "../../ast/index.js";
import type { Report } from "../../diagnostics/findings.js";
import { type Dialect, sourceDialect, type TargetName } from "../../dialects/index.js";
import { type Filler, instantiate } from "./template.js";

/**
 * A function, or another object, that translated SQL depends on. Databases keep it, so a name's parameters
 * and results never change. Names start with `equisql_` and have at most 31 characters.
 */
export interface Helper {
  readonly name: Name;
  readonly dialect: Dialect;
  readonly uses: readonly Helper[];
  readonly definition: () => Statement;
}

/** In a helper's text, stands for its own name. */
export const SELF = Symbol("the helper's name");

type HelperTag = (text: TemplateStringsArray, ...fillers: (Filler | Helper | typeof SELF)[]) => Helper;

/**
 * Defines a helper in SQL, which is translated for the target like any other statement:
 * helper("equisql_twice")`CREATE FUNCTION ${SELF} (n INTEGER) RETURNS INTEGER RETURN 2 * n`.
 * Another helper in a hole stands for its name, and is emitted first.
 */
export function helper(text: string, dialectName: TargetName = "sql99"): HelperTag {
  return (sql, ...fillers) => {
    const [name, dialect] = [build.name(text), sourceDialect(dialectName)];
    const named = fillers.map((filler) => (filler === SELF ? name : isHelper(filler) ? filler.name : filler));
    return {
      name,
      dialect,
      uses: fillers.filter(isHelper),
      definition: () => instantiate("statement", sql, named, dialect),
    };
  };
}

function isHelper(filler: Filler | Helper | typeof SELF): filler is Helper {
  return typeof filler === "object" && "definition" in filler;
}

/** Keeps the helpers that have been written, and translates new ones. */
export interface HelperLibrary {
  /** Emits the helper unless it has been, and gives the name that it has there and the type that it returns. */
  require(helper: Helper, report: Report): { readonly name: Name; readonly returns: DataType };
}
