import type { ClientFacts } from "../facts/client.js";

export const client: ClientFacts = {
  title: "psql",
  commands: [],
  // No backslash command is ever written, so the script also runs through a driver.
  spelling: {},
  compound: "plain",
  bareBodies: false,
  autocommit: true,
  separateDdl: false,
  safeguards: [
    [/[\u0080-\uffff]/, "SET client_encoding = 'UTF8'"],
    [/\\/, "SET standard_conforming_strings = on"],
  ],
};
