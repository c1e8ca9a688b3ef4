import type { Conversion, Converter, Tidings } from "./convert.js";
import { Failure } from "./failure.js";
import type { Input } from "./inputs.js";
import { filling, OutputFile } from "./output.js";
import type { Complaint } from "./render.js";

/** One script of a mirrored folder. */
export interface Task {
  readonly input: Input;
  readonly output: string;
}

/** All that a worker needs to translate any script of the folder as the main thread would. */
export interface Assignment {
  readonly conversion: Conversion;
  readonly tasks: readonly Task[];
}

export interface Listener {
  tidings(tidings: Tidings): Promise<void> | void;
  /** A script could not be read or written. The others still are. */
  complaint(complaint: Complaint): Promise<void> | void;
}

export async function runTask(task: Task, converter: Converter, listener: Listener): Promise<void> {
  try {
    const file = new OutputFile(task.output);
    await filling(file, () => converter.convert(task.input, file, (tidings) => listener.tidings(tidings)));
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    await listener.complaint({ message: error.message, hint: error.hint, place: error.place });
  }
}
