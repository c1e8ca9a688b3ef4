import { statSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { Failure, onFile } from "./failure.js";
import type { TranslateFlags } from "./flags.js";
import { commonRoot, findInputs, type Input, isCollection, STANDARD_INPUT } from "./inputs.js";

const HELPERS_FILE = "000_equisql_helpers.sql";

/** What a run reads and writes. */
export interface Plan {
  readonly inputs: readonly Input[];
  readonly schema: readonly Input[];
  /** A file for each input, in a mirrored folder. */
  readonly mirror?: readonly string[];
  /** One file for all inputs. With neither, they go to standard output. */
  readonly file?: string;
  readonly helpers?: string;
  readonly report?: string;
}

function isFolder(output: string, args: readonly string[]): boolean {
  const stats = onFile("write", output, () => statSync(output, { throwIfNoEntry: false }));
  if (stats) return stats.isDirectory();
  if (output.endsWith("/") || output.endsWith(sep)) return true;
  return !/\.(sql|ddl)$/i.test(output) && (args.length > 1 || args.some(isCollection));
}

/** A name that sorts before all the others, so that a loop over the folder defines the helpers first. */
function helpersName(others: readonly string[]): string {
  const candidates = ["0", "!"].flatMap((filler) =>
    Array.from({ length: 16 }, (_, count) => filler.repeat(count) + HELPERS_FILE),
  );
  return candidates.find((name) => others.every((other) => name < other)) ?? `!${HELPERS_FILE}`;
}

export function outputsOf({ mirror = [], file, helpers, report }: Plan): string[] {
  return [...mirror, file, helpers, report].filter((path) => path !== undefined);
}

function checkDistinct(outputs: readonly string[]): void {
  const seen = new Set<string>();
  for (const path of outputs) {
    if (seen.has(resolve(path))) throw new Failure(`${path} would be written twice`);
    seen.add(resolve(path));
  }
}

export async function planRun(given: readonly string[], flags: TranslateFlags): Promise<Plan> {
  const args = given.length ? given : [STANDARD_INPUT];
  const { helpers, report } = flags;
  const output = flags.output === STANDARD_INPUT ? undefined : flags.output;
  const folder = output !== undefined && isFolder(output, args) ? output : undefined;
  const inputs = await findInputs(args, folder === undefined ? [] : [folder]);
  const schema = await findInputs(flags.schema ?? []);
  let plan: Plan = { inputs, schema, file: output, helpers, report };

  if (folder !== undefined) {
    if (args.includes(STANDARD_INPUT))
      throw new Failure("standard input has no name in a folder", "Give -o a file.");
    const root = commonRoot(inputs);
    const names = inputs.map(({ path }) => relative(root, path));
    const mirror = names.map((name) => join(folder, name));
    const isLone = args.length === 1 && !args.some(isCollection);
    plan = {
      ...plan,
      mirror,
      file: undefined,
      helpers: helpers ?? (isLone ? undefined : join(folder, helpersName(names))),
    };
  }
  checkDistinct(outputsOf(plan));
  return plan;
}
