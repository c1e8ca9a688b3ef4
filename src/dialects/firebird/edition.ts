export type Version = 3 | 4 | 5;

/** Which Firebird is meant. Plain `firebird` spans several versions. */
export interface Edition {
  readonly oldest: Version;
  readonly newest: Version;
  /** A source may use what any of its versions has; output, only what all of them have. */
  readonly role: "source" | "target";
  readonly sqlDialect: 1 | 3;
  /** The database's default character set. */
  readonly characterSet: string;
}

/** Whether something that came with `version` may be used. */
export function since(edition: Edition, version: Version): boolean {
  return (edition.role === "source" ? edition.newest : edition.oldest) >= version;
}
