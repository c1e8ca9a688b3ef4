import type { Options } from "../pipeline/options.js";
import type { Session } from "../pipeline/session.js";
import type { Piece } from "../script/reader.js";
import { type Conversion, convert, type Tidings } from "./convert.js";
import { Failure } from "./failure.js";
import type { Input } from "./inputs.js";
import { filling, OutputFile } from "./output.js";
import type { Complaint } from "./render.js";

/** One script of a mirrored folder. */
export interface Task {
  readonly input: Input;
  readonly output: string;
  readonly lessons: readonly Piece[];
}

/** All that a worker needs to translate any script of the folder as the main thread would. */
export interface Assignment {
  readonly options: Options;
  readonly conversion: Conversion;
  readonly schema: readonly Piece[];
  readonly tasks: readonly Task[];
}

export interface Listener {
  tidings(tidings: Tidings): Promise<void> | void;
  /** A script could not be read or written. The others still are. */
  complaint(complaint: Complaint): Promise<void> | void;
}

export async function runTask(task: Task, session: Session, conversion: Conversion, listener: Listener): Promise<void> {
  try {
    const file = new OutputFile(task.output);
    await filling(file, () => convert(task.input, file, session, conversion, (told) => listener.tidings(told)));
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    await listener.complaint({ message: error.message, hint: error.hint, place: error.place });
  }
}
