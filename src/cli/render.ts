import picocolors from "picocolors";
import type { Severity } from "../diagnostics/diagnostic.js";
import type { Note } from "./notes.js";

export type Colors = ReturnType<typeof picocolors.createColors>;

const COLOR_OF = { error: "red", warning: "yellow", info: "cyan" } as const;
/** Controls and the marks that reorder text: a script must not be able to drive the terminal. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const ZERO_WIDTH = /\p{M}/gu;
const DOUBLE_WIDTH =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{1f300}-\u{3ffff}]/gu;

export function isTerminal(stream: NodeJS.WriteStream): boolean {
  return Boolean(stream.isTTY) && process.env.TERM !== "dumb";
}

export function colorsFor(stream: NodeJS.WriteStream): Colors {
  return picocolors.createColors(isTerminal(stream) && !process.env.NO_COLOR);
}

export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => (/\s/.test(character) ? " " : "\ufffd"));
}

export function widthOf(text: string): number {
  return text.replace(ZERO_WIDTH, "").replace(DOUBLE_WIDTH, "  ").length;
}

export function painted(severity: Severity, text: string, colors: Colors): string {
  return colors[COLOR_OF[severity]](text);
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString("en-US")} ${count === 1 ? noun : plural}`;
}

/** A diagnostic in the form that compilers use, and that editors therefore understand. */
export function renderNote(note: Note, colors: Colors): string {
  const { file, line, column, severity, code, message, hint, excerpt } = note;
  const place = colors.bold(`${printable(file)}:${line}:${column}:`);
  const gutter = " ".repeat(String(line).length + 2);
  let text = `${place} ${painted(severity, `${severity}:`, colors)} ${printable(message)} ${colors.dim(`[${code}]`)}\n`;
  if (excerpt) {
    const before = printable(excerpt[0]);
    text += `${colors.dim(`  ${line} |`)} ${before}${printable(excerpt[1])}\n`;
    text += `${gutter} ${colors.dim("|")} ${" ".repeat(widthOf(before))}${painted(severity, "^", colors)}\n`;
  }
  return hint ? `${text}${gutter} ${colors.dim("=")} hint: ${printable(hint)}\n` : text;
}

export interface Complaint {
  readonly message: string;
  readonly hint?: string;
  readonly place?: string;
}

export function renderComplaint({ message, hint, place = "equisql" }: Complaint, colors: Colors): string {
  const head = `${colors.bold(`${printable(place)}:`)} ${colors.red("error:")} ${printable(message)}\n`;
  return hint ? `${head}  hint: ${printable(hint)}\n` : head;
}
