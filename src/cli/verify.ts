import { type Counterexample, type Verification, Verifier } from "../verify/index.js";
import { checkPiece } from "./check-piece.js";
import { Display } from "./display.js";
import { type FailOn, statusFor } from "./failure.js";
import { encodingFor, optionsFrom, type RouteFlags } from "./flags.js";
import { findInputs, STANDARD_INPUT, totalSize } from "./inputs.js";
import { doubtNote } from "./notes.js";
import { writeTo } from "./output.js";
import { colorsFor, counted, printable } from "./render.js";
import { readScript } from "./script-file.js";
import { outermost, surveyEach, surveySchema } from "./survey.js";

const REASONS_SHOWN = 10;

export interface VerifyFlags extends RouteFlags {
  readonly failOn: FailOn;
  readonly listUnchecked?: boolean;
}

/** Counts what verification finds, and words it. */
class Tally {
  checked = 0;
  silent = 0;
  declared = 0;
  untranslated = 0;
  private readonly reasons = new Map<string, number>();
  private readonly colors = colorsFor(process.stdout);

  constructor(
    private readonly titles: readonly [source: string, target: string],
    private readonly listUnchecked = false,
  ) {}

  /** Returns the text to show. */
  add({ checked, untranslated, counterexamples, unchecked }: Verification, file: string): string {
    this.checked += checked;
    this.untranslated += untranslated;
    let text = "";
    for (const example of counterexamples) {
      this[example.warnings.length ? "declared" : "silent"]++;
      text += this.counterexample(example, file);
    }
    for (const { line, column, expression, reason } of unchecked) {
      this.reasons.set(reason, (this.reasons.get(reason) ?? 0) + 1);
      if (this.listUnchecked)
        text += `${printable(`${file}:${line}:${column}: not checked: ${expression}: ${reason}`)}\n`;
    }
    return text;
  }

  summary(): string {
    const { checked, silent, declared, untranslated } = this;
    const reasons = [...this.reasons].sort(([, a], [, b]) => b - a);
    const unchecked = reasons.reduce((sum, [, count]) => sum + count, 0);
    const outcomes = `${checked - silent - declared} agreed on every value tried, ${declared} differed with a warning, ${silent} differed without one`;
    return [
      this.colors.bold(`Checked ${counted(checked, "rewritten expression")}: ${outcomes}.`),
      ...(unchecked
        ? [`Could not check ${counted(unchecked, "expression")}, which may be right or wrong:`]
        : []),
      ...reasons
        .slice(0, REASONS_SHOWN)
        .map(([reason, count]) => `${String(count).padStart(7)} ${printable(reason)}`),
      ...(reasons.length > REASONS_SHOWN ? ["        and others: --list-unchecked shows them all"] : []),
      ...(untranslated ? [`Not translated, and so not checked: ${counted(untranslated, "statement")}.`] : []),
      "",
    ].join("\n");
  }

  private counterexample(example: Counterexample, file: string): string {
    const { colors } = this;
    const [source, target] = this.titles;
    const { line, column, warnings, inputs } = example;
    const verdict = warnings.length
      ? colors.yellow(`differs, with a warning [${warnings.join(", ")}]`)
      : colors.red("differs, with no warning");
    const rows: [string, string][] = [
      ["expression", example.expression],
      ["translation", example.translation],
      ["when", inputs.map(({ name, value }) => `${name} = ${value}`).join(", ")],
      [`${source} gives`, example.expected],
      [`${target} gives`, example.found],
    ];
    const width = Math.max(...rows.map(([label]) => label.length));
    const lines = rows
      .filter(([, text]) => text)
      .map(([label, text]) => `  ${colors.dim(label.padEnd(width))}  ${printable(text)}\n`);
    return `${colors.bold(`${printable(file)}:${line}:${column}:`)} ${verdict}\n${lines.join("")}\n`;
  }
}

export async function verifyCommand(args: readonly string[], flags: VerifyFlags): Promise<number> {
  const verifier = new Verifier(optionsFrom(flags));
  const { source, target } = verifier.session;
  const inputs = await findInputs(args.length ? args : [STANDARD_INPUT]);
  const encoding = encodingFor(flags, inputs.length);
  const schema = await surveySchema(await findInputs(flags.schema ?? []), { source, encoding });
  const surveys = inputs.length > 1 ? await surveyEach(inputs, { source, encoding }) : [];
  for (const lesson of schema.lessons) verifier.learn(lesson);
  verifier.session.foresee(schema.lessons, surveys);

  const tally = new Tally([source.title, target.title], flags.listUnchecked);
  const display = new Display();
  const notes = [...schema.notes];
  let text = "";
  async function pause(bytesRead: number): Promise<void> {
    if (text) await display.makeWay();
    await writeTo(process.stdout, text);
    text = "";
    await display.show(notes.splice(0), bytesRead);
  }

  display.startProgress(totalSize(inputs));
  for (const input of outermost(inputs, surveys)) {
    await readScript(
      input,
      { client: source.client, encoding },
      {
        piece: (piece, file) => (text += tally.add(checkPiece(verifier, piece), file)),
        badInclude: () => tally.untranslated++,
        doubt: (message, file) => notes.push(doubtNote(message, file)),
        pause,
      },
    );
  }
  await pause(0);
  await display.makeWay();
  await writeTo(process.stdout, tally.summary());
  return statusFor(flags.failOn, {
    error: tally.silent + tally.untranslated > 0,
    warning: tally.declared > 0,
  });
}
