export const EXIT = { done: 0, incomplete: 1, unusable: 2 } as const;

export type FailOn = "error" | "warning" | "never";

export function statusFor(failOn: FailOn, found: { error: boolean; warning: boolean }): number {
  return failOn !== "never" && (found.error || found[failOn]) ? EXIT.incomplete : EXIT.done;
}

/** Bad usage, or a file that cannot be read or written: a message for the user, and exit status 2. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly hint?: string,
    /** `file:line:column` */
    readonly place?: string,
  ) {
    super(message);
  }
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  EACCES: "permission denied",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of the path is not a folder",
  EEXIST: "a part of the path is not a folder",
  ENOSPC: "the disk is full",
};

/** Words a system error for the user. Any other error is returned as it is. */
export function fileFailure(verb: "read" | "write", name: string, error: unknown): unknown {
  if (!(error instanceof Error && "syscall" in error && "code" in error)) return error;
  return new Failure(`cannot ${verb} ${name}: ${REASONS[String(error.code)] ?? error.message}`);
}

export function onFile<T>(verb: "read" | "write", name: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw fileFailure(verb, name, error);
  }
}
