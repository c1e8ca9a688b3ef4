import { parentPort, workerData } from "node:worker_threads";
import { Session } from "../pipeline/session.js";
import type { Message } from "./jobs.js";
import { type Assignment, runTask } from "./mirror.js";

const { options, conversion, schema, tasks } = workerData as Assignment;
const session = new Session(options);
const send = (message: Message): void => parentPort?.postMessage(message);

schema.forEach((piece) => session.learn(piece));
session.foresee(schema, tasks);

let reached = 0;
parentPort?.on("message", async (index: number) => {
  const task = tasks[index];
  if (!task) return;
  // The scripts that other workers took have changed the catalog too.
  for (const { lessons } of tasks.slice(reached, index)) lessons.forEach((piece) => session.learn(piece));
  reached = index + 1;
  await runTask(task, session, conversion, {
    tidings: (tidings) => send({ index, tidings }),
    complaint: (complaint) => send({ index, complaint }),
  });
  send({ index, isDone: true });
});
