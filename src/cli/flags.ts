import { readFileSync } from "node:fs";
import {
  checkOverrides,
  checkSource,
  checkTarget,
  type Options,
  type Overrides,
} from "../pipeline/options.js";
import { type GivenEncoding, unicodeLabel } from "../script/decoder.js";
import { codePage } from "./code-pages.js";
import { type FailOn, Failure, onFile } from "./failure.js";

/** The flags that say how to read and translate. */
export interface RouteFlags {
  readonly from?: string;
  readonly to?: string;
  readonly schema?: readonly string[];
  readonly overrides?: string;
  readonly encoding?: string;
  readonly sqlDialect?: "1" | "3";
  readonly characterSet?: string;
  readonly now?: Date;
  readonly lineWidth?: number;
  readonly indent?: number;
  readonly keywordCase?: "upper" | "lower";
}

export interface TranslateFlags extends RouteFlags {
  readonly output?: string;
  readonly helpers?: string;
  readonly report?: string;
  readonly failOn: FailOn;
  readonly jobs: number;
  readonly quiet?: boolean;
}

function readOverrides(path: string): Overrides {
  const bytes = onFile("read", path, () => readFileSync(path));
  // Windows' shells write UTF-16.
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  try {
    const overrides: unknown = JSON.parse(new TextDecoder(encoding, { fatal: true }).decode(bytes));
    checkOverrides(overrides, "overrides");
    return overrides as Overrides;
  } catch (error) {
    const example = `An overrides file looks like {"version": 1, "types": {"BLOB SUB_TYPE 2": "BLOB"}}.`;
    throw new Failure(error instanceof Error ? error.message : String(error), example, path);
  }
}

export function encodingFor({ encoding }: RouteFlags, inputs: number): GivenEncoding | undefined {
  return encoding === undefined ? undefined : { name: encoding, isFallback: inputs > 1 };
}

/** The library's options for these flags, but for the schema, which is read in chunks. */
export function optionsFrom(flags: RouteFlags): Options {
  const [from, to] = [flags.from?.toLowerCase(), flags.to?.toLowerCase()];
  const { encoding, characterSet, now = new Date(), lineWidth, indent, keywordCase } = flags;
  checkSource(from, "--from");
  checkTarget(to, "--to");
  if (encoding !== undefined && !unicodeLabel(encoding) && !codePage(encoding)) {
    throw new Failure(
      `unknown encoding "${encoding}" for --encoding`,
      "Use a name such as win1251, iso8859_1 or utf8.",
    );
  }
  return {
    from: from as Options["from"],
    to: to as Options["to"],
    now,
    characterSet,
    sqlDialect: flags.sqlDialect === "1" ? 1 : 3,
    overrides: flags.overrides === undefined ? undefined : readOverrides(flags.overrides),
    layout: { lineWidth, indent, keywordCase },
  };
}
