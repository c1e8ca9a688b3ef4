import { parentPort, workerData } from "node:worker_threads";
import { Converter } from "./convert.js";
import type { Message } from "./jobs.js";
import { type Assignment, runTask } from "./mirror.js";

const { conversion, tasks } = workerData as Assignment;
const converter = new Converter(conversion);
const send = (message: Message): void => parentPort?.postMessage(message);
converter.readAhead();

let reached = 0;
parentPort?.on("message", async (index: number) => {
  const task = tasks[index];
  if (!task) return;
  for (const survey of conversion.surveys.slice(reached, index)) converter.skip(survey);
  reached = index + 1;
  await runTask(task, converter, {
    tidings: (tidings) => send({ index, tidings }),
    complaint: (complaint) => send({ index, complaint }),
  });
  send({ index, isDone: true });
});
