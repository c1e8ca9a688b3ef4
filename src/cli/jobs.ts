import { Worker } from "node:worker_threads";
import type { Tidings } from "./convert.js";
import type { Assignment, Listener } from "./mirror.js";
import type { Complaint } from "./render.js";

/** From a worker, about the task with this index. */
export interface Message {
  readonly index: number;
  readonly tidings?: Tidings;
  readonly complaint?: Complaint;
  readonly isDone?: boolean;
}

/** Runs the tasks on worker threads. The listener hears of them in their order, as it would from one thread. */
export async function runInWorkers(assignment: Assignment, count: number, listener: Listener): Promise<void> {
  const waiting = assignment.tasks.map((): Message[] => []);
  let nextTask = 0;
  let crash: unknown;
  let wake = (): void => undefined;

  const workers = Array.from({ length: count }, () => {
    const worker = new Worker(new URL("./worker.js", import.meta.url), { workerData: assignment });
    worker.on("message", (message: Message) => {
      waiting[message.index]?.push(message);
      if (message.isDone) worker.postMessage(nextTask++);
      wake();
    });
    worker.on("error", (error) => {
      crash = error;
      wake();
    });
    worker.postMessage(nextTask++);
    return worker;
  });

  async function nextOf(messages: Message[]): Promise<Message> {
    for (;;) {
      if (crash) throw crash;
      const message = messages.shift();
      if (message) return message;
      await new Promise<void>((resolve) => (wake = resolve));
    }
  }

  try {
    for (const messages of waiting) {
      for (let message = await nextOf(messages); !message.isDone; message = await nextOf(messages)) {
        if (message.tidings) await listener.tidings(message.tidings);
        if (message.complaint) await listener.complaint(message.complaint);
      }
    }
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
