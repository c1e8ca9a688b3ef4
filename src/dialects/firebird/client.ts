import type { ClientFacts } from "../facts/client.js";

export const client: ClientFacts = {
  title: "isql",
  commands: [
    [/^SET NAMES\b/, "encoding"],
    [/^SET SQL DIALECT\b/, "sqlDialect"],
    [/^SET BAIL OFF\b/, "continueOnError"],
    [/^SET BAIL\b/, "stopOnError"],
    [/^CONNECT\b/, "connect"],
    [/^CREATE (DATABASE\b|SCHEMA ?')/, "createDatabase"],
    [/^IN(P|PU|PUT)?\b(?! AUTONOMOUS\b)/, "include"],
    [/^EXIT$/, "exit"],
    [/^QUIT$/, "exitWithRollback"],
    [/^SET (AUTO\w*|BLOB\w*|BULK_INSERT|CLIENTLIB|COUNT|ECHO|EXEC_PATH_DISPLAY|EXPLAIN|HEAD\w*)\b/, "other"],
    [/^SET (KEEP_TRAN\w*|LIST|LOCAL_TIMEOUT|MAXROWS|PER_TAB\w*|PLAN|PLANONLY|ROWCOUNT)\b/, "other"],
    [/^SET (SQLDA_DISPLAY|STATS?|TIME(?! ZONE)|WARNINGS?|WIDTH|WIRE_STATS|WNG)\b/, "other"],
    [
      /^(BLOBDUMP|BLOBVIEW|COPY|EDIT|HELP|OUT(P|PU|PUT)?|RECONNECT|SHELL|SHOW|DROP DATABASE$|SET$)\b/,
      "other",
    ],
  ],
  spelling: {
    encoding: "SET NAMES UTF8",
    sqlDialect: "SET SQL DIALECT 3",
    stopOnError: "SET BAIL ON",
    continueOnError: "SET BAIL OFF",
    exit: "EXIT",
    exitWithRollback: "QUIT",
  },
  compound: "setTerm",
  bareBodies: false,
  autocommit: false,
  separateDdl: true,
  safeguards: [],
};
