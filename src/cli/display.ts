import type { Severity } from "../diagnostics/diagnostic.js";
import type { Note } from "./notes.js";
import { writeTo } from "./output.js";
import { Progress } from "./progress.js";
import {
  colorsFor,
  type Complaint,
  counted,
  isTerminal,
  painted,
  printable,
  renderComplaint,
  renderNote,
} from "./render.js";

/** On a terminal, more warnings or infos of one code than this would scroll the others away. */
const SHOWN_PER_CODE = 5;
const SEVERITIES: readonly Severity[] = ["error", "warning", "info"];

interface Group {
  readonly severity: Severity;
  readonly first: string;
  count: number;
}

export interface Totals {
  readonly files: number;
  readonly statements: number;
  readonly untranslated: number;
}

/** Standard error: diagnostics, the progress bar and the closing summary. */
export class Display {
  private readonly colors = colorsFor(process.stderr);
  private readonly isTerminal = isTerminal(process.stderr);
  private readonly groups = new Map<string, Group>();
  private progress?: Progress;
  private hidden = 0;
  private complaints = 0;

  constructor(private readonly quiet = false) {}

  get hasComplaints(): boolean {
    return this.complaints > 0;
  }

  startProgress(totalBytes: number | undefined): void {
    if (this.isTerminal && !this.quiet) this.progress = new Progress(totalBytes);
  }

  has(severity: Severity): boolean {
    return [...this.groups.values()].some((group) => group.severity === severity);
  }

  show(notes: readonly Note[], bytesRead = 0): Promise<void> {
    const text = notes.reduce(
      (all, note) => (this.admit(note) ? all + renderNote(note, this.colors) : all),
      "",
    );
    const before = text && this.progress ? this.progress.erase() : "";
    return writeTo(process.stderr, before + text + (this.progress?.advance(bytesRead) ?? ""));
  }

  complain(complaint: Complaint): Promise<void> {
    this.complaints++;
    return this.say(renderComplaint(complaint, this.colors));
  }

  /** A clean run in a pipe says nothing. */
  summarize(totals: Totals, written: readonly string[]): Promise<void> {
    if (this.quiet || (!this.isTerminal && !this.groups.size)) return this.makeWay();
    const { statements, untranslated } = totals;
    const files = totals.files - this.complaints;
    const place = files > 1 ? ` in ${counted(files, "file")}` : "";
    const translated = (statements - untranslated).toLocaleString("en-US");
    const lines = [
      this.colors.bold(`Translated ${translated} of ${counted(statements, "statement")}${place}.`),
      ...this.groupLines(),
      ...(this.complaints
        ? [
            this.colors.red(
              `Left out ${counted(this.complaints, "file")} that could not be read or written: see above.`,
            ),
          ]
        : []),
      ...(this.hidden
        ? [`${counted(this.hidden, "repeat")} not shown: redirect standard error, or use --report.`]
        : []),
      ...(written.length ? [`Wrote ${printable(written.join(", "))}`] : []),
    ];
    return this.say(`${this.groups.size ? "\n" : ""}${lines.join("\n")}\n`);
  }

  /** Takes the bar off the terminal, for other output. */
  makeWay(): Promise<void> {
    return this.say("");
  }

  private say(text: string): Promise<void> {
    return writeTo(process.stderr, (this.progress?.erase() ?? "") + text);
  }

  /** Counts a note, and says whether to show it. */
  private admit({ code, severity, file, line }: Note): boolean {
    const group = this.groups.get(code) ?? { severity, first: `${file}:${line}`, count: 0 };
    if (!group.count++) this.groups.set(code, group);
    if (severity === "error") return true;
    const isRepeat = this.isTerminal && group.count > SHOWN_PER_CODE;
    if (isRepeat) this.hidden++;
    return !this.quiet && !isRepeat;
  }

  private groupLines(): string[] {
    const rank = (group: Group): number => SEVERITIES.indexOf(group.severity);
    const groups = [...this.groups].sort(([, a], [, b]) => rank(a) - rank(b) || b.count - a.count);
    const codeWidth = Math.max(...groups.map(([code]) => code.length));
    return groups.map(([code, { severity, count, first }]) => {
      const label = painted(severity, severity.padEnd(7), this.colors);
      const where = this.colors.dim(`${count > 1 ? "first at" : "at"} ${printable(first)}`);
      return `${String(count).padStart(7)} ${label} ${code.padEnd(codeWidth)}  ${where}`;
    });
  }
}
