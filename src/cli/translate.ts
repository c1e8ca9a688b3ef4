import { existsSync } from "node:fs";
import { sourceDialect } from "../dialects/index.js";
import { commentedOut } from "../print/script.js";
import { ReportBuilder } from "../report/report.js";
import { type Conversion, Converter } from "./convert.js";
import { Display } from "./display.js";
import { EXIT, statusFor } from "./failure.js";
import { encodingFor, optionsFrom, type TranslateFlags } from "./flags.js";
import { nameOf, totalSize } from "./inputs.js";
import { Ledger } from "./ledger.js";
import { runTask } from "./mirror.js";
import { cleanUpAtExit, filling, OutputFile, ReadFiles, standardOutput, writeWhole } from "./output.js";
import { outputsOf, type Plan, planRun } from "./plan.js";
import { outermost, surveyEach, surveySchema } from "./survey.js";

/** A thread takes about as long to start and warm up as this much SQL takes to translate. */
const BYTES_PER_WORKER = 128 * 1024;

interface Run {
  readonly plan: Plan;
  readonly conversion: Conversion;
  readonly converter: Converter;
  readonly ledger: Ledger;
  readonly read: ReadFiles;
}

function protectInputs(read: ReadFiles, plan: Plan): void {
  for (const path of [undefined, ...outputsOf(plan)]) read.protect(path);
}

async function intoOneScript({ plan, conversion, converter, ledger, read }: Run): Promise<void> {
  const inputs = outermost(plan.inputs, conversion.surveys);
  const output = plan.file === undefined ? standardOutput : new OutputFile(plan.file);
  converter.readAhead();
  await filling(output, async () => {
    for (const [index, input] of inputs.entries()) {
      if (inputs.length > 1)
        await output.write(`${index ? "\n" : ""}${commentedOut(nameOf(input.path))}\n\n`);
      await converter.convert(input, output, (tidings) => ledger.tidings(tidings));
    }
    // A lone script's includes are known only now.
    protectInputs(read, plan);
  });
}

async function intoMirror(run: Run, mirror: readonly string[], jobs: number): Promise<void> {
  const { plan, conversion, converter, ledger } = run;
  const tasks = plan.inputs.map((input, index) => ({ input, output: mirror[index] ?? "" }));
  const workers = Math.min(jobs, tasks.length, Math.floor((totalSize(plan.inputs) ?? 0) / BYTES_PER_WORKER));
  if (workers > 1) {
    const { runInWorkers } = await import("./jobs.js");
    return runInWorkers({ conversion, tasks }, workers, ledger);
  }
  converter.readAhead();
  for (const task of tasks) await runTask(task, converter, ledger);
}

async function writeReport(path: string, builder: ReportBuilder): Promise<void> {
  const report = builder.finish();
  if (/\.json$/i.test(path)) return writeWhole(path, `${JSON.stringify(report, undefined, 2)}\n`);
  const { htmlReport } = await import("../report/html.js");
  return writeWhole(path, htmlReport(report));
}

async function prepare(
  args: readonly string[],
  flags: TranslateFlags,
): Promise<Pick<Run, "plan" | "conversion" | "read">> {
  const options = optionsFrom(flags);
  const plan = await planRun(args, flags);
  const [source, encoding] = [sourceDialect(options.from), encodingFor(flags, plan.inputs.length)];
  const schema = await surveySchema(plan.schema, { source, encoding });
  const surveys =
    plan.mirror || plan.inputs.length > 1
      ? await surveyEach(plan.inputs, { source, encoding, forThreads: flags.jobs > 1 })
      : [];

  const read = new ReadFiles();
  for (const { path } of [...plan.inputs, ...plan.schema]) read.add(path);
  for (const path of [schema, ...surveys].flatMap(({ included }) => included)) read.add(path);
  if (flags.overrides !== undefined) read.add(flags.overrides);
  protectInputs(read, plan);

  const isSchemaThere = flags.helpers !== undefined && plan.schema.length > 0;
  const helpersApart = plan.helpers === undefined ? undefined : isSchemaThere ? "all" : "standalone";
  const wantsEntries = plan.report !== undefined;
  return { plan, read, conversion: { options, encoding, helpersApart, wantsEntries, schema, surveys } };
}

/** The command's main work. Returns the exit status. */
export async function translateCommand(args: readonly string[], flags: TranslateFlags): Promise<number> {
  const { plan, conversion, read } = await prepare(args, flags);
  const converter = new Converter(conversion);
  const { source, target } = converter.session;
  const display = new Display(flags.quiet);
  const report = conversion.wantsEntries ? new ReportBuilder(source, target) : undefined;
  const ledger = new Ledger(display, read, report);
  const run = { plan, conversion, converter, ledger, read };

  cleanUpAtExit(outputsOf(plan));
  // A bar would mix with SQL that goes to the same terminal.
  if (flags.output || !process.stdout.isTTY) display.startProgress(totalSize(plan.inputs));
  await display.show(converter.schemaNotes);
  await (plan.mirror ? intoMirror(run, plan.mirror, flags.jobs) : intoOneScript(run));

  const script = ledger.helpersScript(target);
  // An earlier run's helpers must not stay behind.
  const helpers = script || flags.helpers || existsSync(plan.helpers ?? "") ? plan.helpers : undefined;
  if (helpers) await writeWhole(helpers, script || "-- This translation needs no helper functions.\n");
  if (plan.report && report) await writeReport(plan.report, report);

  const written = [plan.mirror ? flags.output : plan.file, helpers, plan.report];
  const { statements, untranslated } = ledger;
  await display.summarize(
    { files: plan.inputs.length, statements, untranslated },
    written.filter((path) => path !== undefined),
  );
  if (display.hasComplaints) return EXIT.unusable;
  return statusFor(flags.failOn, { error: display.has("error"), warning: display.has("warning") });
}
