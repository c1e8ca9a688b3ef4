#!/usr/bin/env node
import { CommanderError } from "commander";
import { OptionError } from "../pipeline/options.js";
import { EXIT, Failure } from "./failure.js";
import { createProgram } from "./program.js";
import { colorsFor, type Complaint, renderComplaint } from "./render.js";

function fail(complaint: Complaint): void {
  process.stderr.write(renderComplaint(complaint, colorsFor(process.stderr)));
  process.exitCode = EXIT.unusable;
}

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` has seen enough.
  if (error.code !== "EPIPE") fail({ message: `cannot write standard output: ${error.message}` });
  process.exit();
});
// Nobody is listening to the diagnostics, but the SQL is still wanted.
process.stderr.on("error", () => undefined);

try {
  await createProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode ? EXIT.unusable : EXIT.done;
  else if (error instanceof Failure || error instanceof OptionError) fail(error);
  else fail({ message: String(error), hint: "This is a fault in equisql. Please report it." });
}
