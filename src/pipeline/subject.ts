import type { ObjectName, Statement } from "../ast/index.js";

/** What a statement is about, for the report. */
export interface Subject {
  readonly kind: string;
  readonly name?: string;
}

function named(kind: string, name: ObjectName | undefined): Subject {
  const text = name?.qualifier ? `${name.qualifier.text}.${name.name.text}` : name?.name.text;
  return { kind: kind.toLowerCase(), name: text };
}

export function subjectOf(statement: Statement): Subject {
  switch (statement.kind) {
    case "createTable":
    case "alterTable":
      return named("table", statement.name);
    case "createDomain":
    case "alterDomain":
    case "createType":
      return named("domain", statement.name);
    case "createView":
      return named("view", statement.name);
    case "createIndex":
    case "alterIndex":
      return named("index", statement.name);
    case "createSequence":
    case "alterSequence":
    case "setGenerator":
      return named("sequence", statement.name);
    case "createException":
      return named("exception", statement.name);
    case "trigger":
      return named("trigger", statement.name);
    case "externalFunction":
      return named("function", statement.name);
    case "routine":
    case "package":
      return named(statement.is, statement.name);
    case "drop":
      return named(statement.object, statement.name);
    case "commentOn":
      return named("comment", statement.name);
    case "grant":
      return named("grant", statement.on);
    case "insert":
    case "update":
    case "delete":
    case "updateOrInsert":
    case "merge":
      return named("data", statement.table.name);
    case "selectStatement":
      return { kind: "query" };
    case "executeBlock":
    case "block":
      return { kind: "block" };
    default:
      return { kind: "other" };
  }
}

const COMPOUND: ReadonlySet<Statement["kind"]> = new Set([
  "routine",
  "package",
  "executeBlock",
  "block",
  "if",
  "caseStatement",
  "while",
  "repeat",
  "loop",
  "for",
] as const);

/** Whether a client would take a semicolon inside it for its end. */
export function isCompound(statement: Statement): boolean {
  if (statement.kind === "createSchema") return statement.statements.some(isCompound);
  return statement.kind === "trigger" ? !!statement.body : COMPOUND.has(statement.kind);
}
