/** The memory that the search takes is the square of this. */
const MAX_DIFFERENCES = 4000;

/** How far each diagonal reaches with some number of differences. Diagonal k is at index k + that number. */
type Reach = Int32Array;

/** Where a diagonal is entered from the round before: by skipping an item on the right, or on the left. */
function entry(
  before: Reach | undefined,
  differences: number,
  diagonal: number,
): { from: number; x: number } {
  const reach = (k: number): number => before?.[k + differences - 1] ?? -1;
  if (!before) return { from: 0, x: 0 };
  return reach(diagonal - 1) < reach(diagonal + 1)
    ? { from: diagonal + 1, x: reach(diagonal + 1) }
    : { from: diagonal - 1, x: reach(diagonal - 1) + 1 };
}

function search(left: readonly string[], right: readonly string[]): Reach[] | undefined {
  const rounds: Reach[] = [];
  for (let differences = 0; differences <= MAX_DIFFERENCES; differences++) {
    const before = rounds.at(-1);
    const reach = new Int32Array(2 * differences + 1);
    rounds.push(reach);
    for (let diagonal = -differences; diagonal <= differences; diagonal += 2) {
      let { x } = entry(before, differences, diagonal);
      while (x < left.length && left[x] === right[x - diagonal]) x++;
      reach[diagonal + differences] = x;
      if (x >= left.length && diagonal === left.length - right.length) return rounds;
    }
  }
  return undefined;
}

/**
 * For each item on the left, its place on the right in a longest common subsequence, or -1.
 * This is Myers's algorithm, which is quick where the lists are much alike, and gives up where they are not.
 */
export function align(left: readonly string[], right: readonly string[]): number[] | undefined {
  const rounds = search(left, right);
  if (!rounds) return undefined;
  const places = left.map(() => -1);
  let diagonal = left.length - right.length;
  for (let differences = rounds.length - 1; differences >= 0; differences--) {
    const { from, x: start } = entry(rounds[differences - 1], differences, diagonal);
    const end = Math.min(rounds[differences]?.[diagonal + differences] ?? 0, left.length);
    for (let x = start; x < end; x++) places[x] = x - diagonal;
    diagonal = from;
  }
  return places;
}
