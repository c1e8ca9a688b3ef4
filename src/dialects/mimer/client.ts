import type { ClientFacts } from "../facts/client.js";

export const client: ClientFacts = {
  title: "bsql",
  commands: [
    [/^WHENEVER ERROR\b.*\bEXIT\b/, "stopOnError"],
    [/^WHENEVER ERROR CONTINUE$/, "continueOnError"],
    [/^CONNECT\b/, "connect"],
    [/^READ\b/, "include"],
    [/^EXIT$/, "exit"],
    [/^SET (ECHO|LINECOUNT|LINESPACE|LINEWIDTH|LOG|MAX_BINARY_LENGTH|MAX_CHARACTER_LENGTH)\b/, "other"],
    [/^SET (CONNECTION|MESSAGES?|OUTPUT|PAGELENGTH|PAGEWIDTH)\b|^SET ?:/, "other"],
    [/^(CLOSE LOG|DESCRIBE|DISCONNECT|LIST|LOG|SHOW|TRANSACTIONS|WHENEVER)\b/, "other"],
  ],
  spelling: { stopOnError: "WHENEVER ERROR EXIT", continueOnError: "WHENEVER ERROR CONTINUE", exit: "EXIT" },
  compound: "atSigns",
  bareBodies: true,
  autocommit: true,
  separateDdl: false,
  safeguards: [],
};
