import type { Dialect } from "../dialects/index.js";
import { ScriptPrinter, type ScriptStatement } from "../print/script.js";
import type { ReportBuilder } from "../report/report.js";
import type { Tidings } from "./convert.js";
import type { Display } from "./display.js";
import type { Listener } from "./mirror.js";
import type { ReadFiles } from "./output.js";
import type { Complaint } from "./render.js";

/** Gathers what the scripts of a run give besides their SQL. */
export class Ledger implements Listener {
  statements = 0;
  untranslated = 0;
  /** By their text, as each worker finds them anew. */
  private readonly helpers = new Map<string, ScriptStatement>();

  constructor(
    private readonly display: Display,
    private readonly read: ReadFiles,
    private readonly report?: ReportBuilder,
  ) {}

  tidings(tidings: Tidings): Promise<void> {
    this.statements += tidings.statements;
    this.untranslated += tidings.untranslated;
    for (const helper of tidings.helpers) this.helpers.set(helper.sql, helper);
    for (const path of tidings.included) this.read.add(path);
    for (const entry of tidings.entries) this.report?.add(entry);
    return this.display.show(tidings.notes, tidings.bytesRead);
  }

  complaint(complaint: Complaint): Promise<void> {
    this.report?.addUnread(`${complaint.place ? `${complaint.place}: ` : ""}${complaint.message}`);
    return this.display.complain(complaint);
  }

  helpersScript(target: Dialect): string {
    const printer = new ScriptPrinter(target);
    return [...this.helpers.values()].map((helper) => printer.statement(helper)).join("") + printer.finish();
  }
}
