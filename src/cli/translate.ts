import type { Options } from "../pipeline/options.js";
import { Session } from "../pipeline/session.js";
import { commentedOut } from "../print/script.js";
import { ReportBuilder } from "../report/report.js";
import { type Conversion, convert } from "./convert.js";
import { Display } from "./display.js";
import { EXIT } from "./failure.js";
import { encodingFor, optionsFrom, type TranslateFlags } from "./flags.js";
import { type Input, nameOf } from "./inputs.js";
import { Ledger } from "./ledger.js";
import { runTask } from "./mirror.js";
import { cleanUpAtExit, filling, OutputFile, ReadFiles, standardOutput, writeWhole } from "./output.js";
import { outputsOf, type Plan, planRun } from "./plan.js";
import { isIncludedElsewhere, learnSchema, type Survey, survey } from "./survey.js";

/** A thread takes about as long to start and warm up as this much SQL takes to translate. */
const BYTES_PER_WORKER = 128 * 1024;

interface Run {
  readonly plan: Plan;
  readonly options: Options;
  readonly session: Session;
  readonly conversion: Conversion;
  readonly schema: Survey;
  readonly surveys: readonly Survey[];
  readonly ledger: Ledger;
  readonly protectInputs: () => void;
}

function totalSize(inputs: readonly Input[]): number | undefined {
  return inputs.some(({ size }) => size === undefined)
    ? undefined
    : inputs.reduce((sum, { size = 0 }) => sum + size, 0);
}

async function intoOneScript(run: Run): Promise<void> {
  const { plan, session, conversion, ledger } = run;
  const isIncluded = isIncludedElsewhere(plan.inputs, run.surveys);
  const inputs = plan.inputs.filter((_, index) => !isIncluded[index]);
  const output = plan.file === undefined ? standardOutput : new OutputFile(plan.file);
  session.foresee(run.schema.lessons, run.surveys);
  await filling(output, async () => {
    for (const [index, input] of inputs.entries()) {
      if (inputs.length > 1)
        await output.write(`${index ? "\n" : ""}${commentedOut(nameOf(input.path))}\n\n`);
      await convert(input, output, session, conversion, (tidings) => ledger.tidings(tidings));
    }
    run.protectInputs();
  });
}

async function intoMirror(run: Run, mirror: readonly string[], jobs: number): Promise<void> {
  const { plan, options, session, conversion, ledger } = run;
  const tasks = plan.inputs.map((input, index) => ({
    input,
    output: mirror[index] ?? "",
    lessons: run.surveys[index]?.lessons ?? [],
  }));
  const workers = Math.min(jobs, tasks.length, Math.floor((totalSize(plan.inputs) ?? 0) / BYTES_PER_WORKER));
  if (workers > 1) {
    const { runInWorkers } = await import("./jobs.js");
    return runInWorkers({ options, conversion, schema: run.schema.lessons, tasks }, workers, ledger);
  }
  session.foresee(run.schema.lessons, run.surveys);
  for (const task of tasks) await runTask(task, session, conversion, ledger);
}

async function writeReport(path: string, builder: ReportBuilder): Promise<void> {
  const report = builder.finish();
  if (/\.json$/i.test(path)) return writeWhole(path, `${JSON.stringify(report, undefined, 2)}\n`);
  const { htmlReport } = await import("../report/html.js");
  return writeWhole(path, htmlReport(report));
}

function exitStatus(display: Display, failOn: TranslateFlags["failOn"]): number {
  if (display.hasComplaints) return EXIT.unusable;
  const isMet = failOn !== "never" && (display.has("error") || display.has(failOn));
  return isMet ? EXIT.incomplete : EXIT.done;
}

/** The command's main work. Returns the exit status. */
export async function translateCommand(args: readonly string[], flags: TranslateFlags): Promise<number> {
  const options = optionsFrom(flags);
  const plan = await planRun(args, flags);
  const session = new Session(options);
  const display = new Display(flags.quiet);
  const encoding = encodingFor(flags, plan.inputs.length);

  const schema = await learnSchema(plan.schema, session, encoding);
  const surveys: Survey[] = [];
  if (plan.mirror || plan.inputs.length > 1) {
    for (const input of plan.inputs) surveys.push(await survey(input, session, encoding));
  }

  const read = new ReadFiles();
  for (const { path } of [...plan.inputs, ...plan.schema]) read.add(path);
  for (const path of [schema, ...surveys].flatMap(({ included }) => included)) read.add(path);
  if (flags.overrides !== undefined) read.add(flags.overrides);
  const protectInputs = (): void => [undefined, ...outputsOf(plan)].forEach((path) => read.protect(path));
  protectInputs();
  cleanUpAtExit(outputsOf(plan));

  const report = plan.report === undefined ? undefined : new ReportBuilder(session.source, session.target);
  const ledger = new Ledger(display, read, report);
  const conversion = { encoding, helpersApart: plan.helpers !== undefined, wantsEntries: Boolean(report) };
  const run = { plan, options, session, conversion, schema, surveys, ledger, protectInputs };
  // A bar would mix with SQL that goes to the same terminal.
  if (flags.output || !process.stdout.isTTY) display.startProgress(totalSize(plan.inputs));
  await display.show(schema.notes);
  await (plan.mirror ? intoMirror(run, plan.mirror, flags.jobs) : intoOneScript(run));

  const script = ledger.helpersScript(session.target);
  const helpers = script || flags.helpers ? plan.helpers : undefined;
  if (helpers) await writeWhole(helpers, script || "-- This translation needs no helper functions.\n");
  if (plan.report && report) await writeReport(plan.report, report);
  const written = [plan.mirror ? flags.output : plan.file, helpers, plan.report].filter(
    (path) => path !== undefined,
  );
  await display.summarize(
    { files: plan.inputs.length, statements: ledger.statements, untranslated: ledger.untranslated },
    written,
  );
  return exitStatus(display, flags.failOn);
}
