import { statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { Failure, onFile } from "./failure.js";

export const STANDARD_INPUT = "-";
const SCRIPTS = "**/*.{sql,ddl}";
const GLOB = /[*?[{]/;

export interface Input {
  /** As the user would write it. */
  readonly path: string;
  /** The folder that was named, or else the file's own. Includes are followed only inside it. */
  readonly root: string;
  /** Unknown for a pipe, which can be read only once. */
  readonly size?: number;
}

export function nameOf(path: string): string {
  return path === STANDARD_INPUT ? "<stdin>" : path;
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

function fileInput(path: string, root: string): Input {
  const stats = onFile("read", path, () => statSync(path));
  return { path, root, size: stats.isFile() ? stats.size : undefined };
}

async function matches(pattern: string, root: string, outputs: readonly string[]): Promise<Input[]> {
  const { glob } = await import("tinyglobby");
  const names = await glob(pattern, { cwd: root, caseSensitiveMatch: false, expandDirectories: false });
  // An output folder inside the input holds an earlier run's results.
  const earlier = outputs.filter((output) => !isInside(output, root));
  return names
    .sort()
    .map((name) => join(root, name))
    .filter((path) => !earlier.some((output) => isInside(output, path) && relative(output, path)))
    .map((path) => fileInput(path, root));
}

/** Whether an argument stands for any number of files. */
export function isCollection(argument: string): boolean {
  if (argument === STANDARD_INPUT) return false;
  const stats = onFile("read", argument, () => statSync(argument, { throwIfNoEntry: false }));
  return stats ? stats.isDirectory() : GLOB.test(argument);
}

async function expand(argument: string, outputs: readonly string[]): Promise<Input[]> {
  if (argument === STANDARD_INPUT) return [{ path: argument, root: "." }];
  if (!isCollection(argument)) return [fileInput(argument, dirname(argument))];
  if (statSync(argument, { throwIfNoEntry: false })) {
    const found = await matches(SCRIPTS, argument, outputs);
    if (!found.length)
      throw new Failure(`${argument} holds no .sql or .ddl file`, "Name other files by a glob.");
    return found;
  }
  const parts = argument.replaceAll(sep, "/").split("/");
  const firstWild = parts.findIndex((part) => GLOB.test(part));
  const root = firstWild ? parts.slice(0, firstWild).join("/") || "/" : ".";
  const found = await matches(parts.slice(firstWild).join("/"), root, outputs);
  if (!found.length) throw new Failure(`no file matches ${argument}`);
  return found;
}

/** The scripts that files, folders and globs stand for: in the arguments' order, then by name, each once. */
export async function findInputs(args: readonly string[], outputs: readonly string[] = []): Promise<Input[]> {
  const found = new Map<string, Input>();
  for (const argument of args) {
    for (const input of await expand(argument, outputs)) {
      if (!found.has(resolve(input.path))) found.set(resolve(input.path), input);
    }
  }
  return [...found.values()];
}

export function totalSize(inputs: readonly Input[]): number | undefined {
  if (inputs.some(({ size }) => size === undefined)) return undefined;
  return inputs.reduce((sum, { size = 0 }) => sum + size, 0);
}

export function commonRoot(inputs: readonly Input[]): string {
  let common = resolve(inputs[0]?.root ?? ".");
  for (const { root } of inputs) {
    while (!isInside(common, root) && common !== dirname(common)) common = dirname(common);
  }
  return common;
}
