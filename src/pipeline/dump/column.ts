import type { DataType } from "../../ast/index.js";
import type { Cell, CellKind } from "./cells.js";
import { extremesOf, familyOf } from "./likeness.js";
import { sameFindings, type TranslatedValue } from "./value.js";

/** What the rules put around every literal of a family, and say about it. */
interface Treatment extends Pick<TranslatedValue, "findings"> {
  readonly before: string;
  readonly after: string;
}

/** How many translated values and families all columns together may keep. */
export interface Allowance {
  left: number;
}

const LONGEST_REMEMBERED = 32;
/** Where a column has more different numbers than these, few come twice. */
const MOST_NUMBERS = 500;

/** Translates the values of one column of a shape, asking the rules as seldom as it can. */
export class Column {
  /** The kinds of literal for which the whole pipeline has been seen to give the same. */
  readonly proven = new Set<CellKind>();
  private readonly treatments = new Map<number, Treatment | null>();
  private readonly values = new Map<string, TranslatedValue>();

  constructor(
    private readonly type: DataType,
    private readonly byRules: (literal: string) => TranslatedValue | undefined,
    private readonly allowance: Allowance,
  ) {}

  translate(cell: Cell): TranslatedValue | undefined {
    const treatment = cell.kind === "null" ? undefined : this.treatmentOf(cell);
    if (!treatment) return this.values.get(cell.text) ?? this.translateAlone(cell);
    return { sql: treatment.before + cell.text + treatment.after, findings: treatment.findings };
  }

  private treatmentOf(cell: Cell): Treatment | null {
    const family = familyOf(cell, this.type);
    if (family === 0) return null;
    let treatment = this.treatments.get(family);
    if (treatment === undefined) {
      this.allowance.left--;
      this.treatments.set(
        family,
        (treatment = this.commonTreatment([cell.text, ...extremesOf(cell, this.type)])),
      );
    }
    return treatment;
  }

  private commonTreatment(literals: readonly string[]): Treatment | null {
    const [first, ...others] = literals.map((literal) => treatmentIn(this.byRules(literal), literal));
    const isSame = (other: Treatment | undefined): boolean =>
      !!first &&
      first.before === other?.before &&
      first.after === other.after &&
      sameFindings(first.findings, other.findings);
    return first && others.every(isSame) ? first : null;
  }

  private translateAlone({ kind, text: literal }: Cell): TranslatedValue | undefined {
    const mayRecur =
      literal.length <= LONGEST_REMEMBERED && (kind !== "number" || this.values.size < MOST_NUMBERS);
    const isWorthKeeping = mayRecur && this.allowance.left > 0;
    const own = isWorthKeeping ? detached(literal) : literal;
    const value = this.byRules(own);
    if (value && isWorthKeeping) {
      this.allowance.left--;
      this.values.set(own, value);
    }
    return value;
  }
}

function treatmentIn(value: TranslatedValue | undefined, literal: string): Treatment | undefined {
  const start = value?.sql.indexOf(literal) ?? -1;
  if (!value || start < 0) return undefined;
  return {
    before: value.sql.slice(0, start),
    after: value.sql.slice(start + literal.length),
    findings: value.findings,
  };
}

/** A slice keeps the whole chunk of input that it was cut from in memory. A copy does not. */
export function detached(text: string): string {
  return ` ${text}`.slice(1);
}
