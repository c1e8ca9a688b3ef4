import type { ClientFacts } from "../facts/client.js";

export const client: ClientFacts = {
  title: "a standard client",
  commands: [
    [/^SET NAMES\b/, "encoding"],
    [/^CONNECT\b/, "connect"],
    [/^(DISCONNECT|SET CONNECTION|WHENEVER)\b/, "other"],
  ],
  spelling: {},
  compound: "plain",
  bareBodies: true,
  autocommit: false,
  separateDdl: false,
  safeguards: [],
};
