import { type Spelling, type SyntaxFacts, wordSet } from "../facts/syntax.js";
import {
  RESERVED_BY_ENGINES,
  RESERVED_IN_1999,
  RESERVED_IN_OTHER_EDITIONS,
  STATISTICAL_AGGREGATES,
  STRUCTURAL,
  STRUCTURAL_IN_STANDARD,
} from "./keywords.js";

export const syntax: SyntaxFacts = {
  reserved: wordSet(
    STRUCTURAL,
    STRUCTURAL_IN_STANDARD,
    RESERVED_IN_1999,
    RESERVED_IN_OTHER_EDITIONS,
    RESERVED_BY_ENGINES,
  ),
  neverNames: wordSet(STRUCTURAL, STRUCTURAL_IN_STANDARD),
  unquotedName: /^\p{ID_Start}\p{ID_Continue}*$/u,
  quotesKeepCase: true,
  doubleQuotedStrings: false,
  precedence: {
    or: 1,
    and: 2,
    not: 3,
    is: 4,
    comparison: 5,
    bitOr: 6,
    bitXor: 7,
    bitAnd: 8,
    shift: 9,
    concat: 10,
    additive: 10,
    multiplicative: 11,
    sign: 12,
    collate: 13,
  },
  procedural: "PSM",
  contextWords: wordSet(`
    CURRENT_DATE CURRENT_TIME CURRENT_TIMESTAMP LOCALTIME LOCALTIMESTAMP
    USER CURRENT_USER SESSION_USER SYSTEM_USER CURRENT_ROLE CURRENT_PATH`),
  foreignTypes: wordSet("INT128 CSTRING TEXT BYTEA"),
  blobArguments: "length",
  aggregates: wordSet(
    "COUNT SUM AVG MIN MAX EVERY ANY SOME GROUPING LISTAGG ARRAY_AGG",
    STATISTICAL_AGGREGATES,
  ),
  systemPrivileges: wordSet(),
  spellings: new Set<Spelling>([
    "U&'...'",
    "a string in several pieces",
    "a direction on an index's column",
    "SET DATA TYPE",
    "CALL",
    "EXECUTE IMMEDIATE",
    "a routine body in SQL/PSM",
    "an assignment with SET",
    "INTO before FROM",
  ]),
};
