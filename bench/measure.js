import { parseArgs } from "node:util";

export const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { cpu: { type: "boolean" }, rounds: { type: "string", default: "9" } },
});

/** In seconds. With --cpu it is the process's CPU time, which a busy machine disturbs less. */
export function now() {
  if (!flags.cpu) return performance.now() / 1e3;
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

export function seconds(work) {
  const start = now();
  work();
  return now() - start;
}

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

export function printRow(...cells) {
  console.log(cells.map((cell, index) => (index ? String(cell).padStart(14) : cell.padEnd(22))).join(""));
}
