import type { ClientFacts, CommandEffect } from "../dialects/facts/client.js";
import type { Piece } from "./reader.js";
import { mapComments } from "./scan.js";

/** A command to the client, not a statement for the server. */
export interface Command {
  readonly effect: CommandEffect;
  /** As written, without the comments before it. */
  readonly text: string;
  /** Its first words, for messages: SET NAMES. */
  readonly title: string;
}

const PLAINLY_SQL = /INSERT|SELECT|UPDATE|DELETE|ALTER|CREATE\s+(?:TABLE|INDEX|VIEW)|SET\s+\w+\s*=/iy;
const HEAD_LENGTH = 400;

function withoutComments(text: string): string {
  return mapComments(text, () => " ").trim();
}

export function commandOf(piece: Piece, client: ClientFacts): Command | undefined {
  PLAINLY_SQL.lastIndex = piece.start;
  if (PLAINLY_SQL.test(piece.text)) return undefined;
  const text = piece.text.slice(piece.start);
  const head = withoutComments(text.slice(0, HEAD_LENGTH)).replace(/\s+/g, " ").toUpperCase();
  const effect = client.commands.find(([pattern]) => pattern.test(head))?.[1];
  const title = /^(?:SET SQL |SET |CREATE |DROP )?\w+/.exec(head)?.[0];
  return effect && title ? { effect, text, title } : undefined;
}

/** The file that INPUT or READ names. */
export function includedFile({ text }: Command): string {
  const name = withoutComments(text).replace(
    /^(?:READ\b(?:\s+(?:COMMAND|ALL|INPUT|FROM)(?=[\s']))*|\w+)\s*/i,
    "",
  );
  const quote = /^['"]/.exec(name)?.[0];
  return quote ? name.slice(1, -1).replaceAll(quote + quote, quote) : name;
}

export function sqlDialectOf({ text }: Command): 1 | 3 | undefined {
  const number = /\d+$/.exec(withoutComments(text))?.[0];
  // Dialect 2 is dialect 3 with errors for whatever dialect 1 reads otherwise.
  return number === "1" ? 1 : number === "2" || number === "3" ? 3 : undefined;
}

export function defaultCharacterSetOf({ text }: Command): string | undefined {
  return /\bDEFAULT\s+CHARACTER\s+SET\s+"?(\w+)/i.exec(withoutComments(text))?.[1]?.toUpperCase();
}

/** The character set of a SET NAMES. */
export function encodingOf({ text }: Command): string | undefined {
  return /^SET\s+NAMES\s+['"]?([\w-]+)/i.exec(withoutComments(text))?.[1]?.toUpperCase();
}

/** The collation that CREATE DATABASE gives every column, unless it is the character set's own. */
export function defaultCollationOf(command: Command): string | undefined {
  const clause = /\bCHARACTER\s+SET\s+"?\w+"?\s+COLLATION\s+"?(\w+)/i;
  const collation = clause.exec(withoutComments(command.text))?.[1]?.toUpperCase();
  return collation === defaultCharacterSetOf(command) ? undefined : collation;
}
