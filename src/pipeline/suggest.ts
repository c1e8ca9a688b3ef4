function distance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let row = 0; row < a.length; row++) {
    const current = [row + 1];
    for (let column = 0; column < b.length; column++) {
      const replaced = (above[column] ?? 0) + (a[row] === b[column] ? 0 : 1);
      current.push(Math.min(replaced, (above[column + 1] ?? 0) + 1, (current[column] ?? 0) + 1));
    }
    above = current;
  }
  return above[b.length] ?? 0;
}

/** What to say after "unknown": the choice that was likely meant, and all of them. */
export function choicesFor(given: unknown, choices: readonly string[]): string {
  const typed = String(given).toLowerCase().slice(0, 40);
  const [nearest] = choices
    .map((choice) => ({ choice, cost: distance(typed, choice.toLowerCase()) }))
    .filter(({ choice, cost }) => cost <= Math.max(2, choice.length / 2))
    .sort((a, b) => a.cost - b.cost);
  return `${nearest ? `Did you mean ${nearest.choice}? ` : ""}The choices are ${choices.join(", ")}.`;
}
