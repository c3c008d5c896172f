/** Sharing a length among parts that ask for cells, percentages or shares. */

/** What a part asks for. At most one of the first three is not zero. */
export interface Claim {
  cells: number;
  percent: number;
  /** Its shares of the cells that the others leave. */
  shares: number;
  min: number;
  max: number;
}

/** Returns the whole cells of each part. There is a gap only between two parts that have some. */
export function shareOut(length: number, claims: readonly Claim[], gap: number): number[] {
  if (gap === 0) return sizesIn(length, claims);

  // Leaving out one part frees a gap, which may be enough for the others.
  const present = new Set(claims);
  const weakestFirst = claims.toReversed().sort((a, b) => strengthOf(a) - strengthOf(b));
  while (true) {
    const parts = [...present];
    const room = length === 0 ? 0 : Math.max(0, length - gap * (parts.length - 1));
    const sizes = new Map(sizesIn(room, parts).map((size, index) => [parts[index], size]));
    const empty = weakestFirst.filter((claim) => sizes.get(claim) === 0);
    if (empty.length === 0) return claims.map((claim) => sizes.get(claim) ?? 0);

    const surplus = gap > 0 ? parts.length - length : 0;
    for (const claim of empty.slice(0, Math.max(1, surplus))) present.delete(claim);
  }
}

function strengthOf({ cells, percent, shares, min, max }: Claim): number {
  if (min > 0) return 3;
  if (max === 0 || cells + percent + shares === 0) return 0;
  return shares > 0 ? 1 : 2;
}

/** Meets each minimum in turn, then each size in turn, and leaves the rest to the shares. */
function sizesIn(room: number, claims: readonly Claim[]): number[] {
  const sizes = claims.map(() => 0);
  let spare = room;
  function growTo(wanted: number, index: number): void {
    const growth = Math.max(0, Math.min(wanted - sizes[index], spare));
    sizes[index] += growth;
    spare -= growth;
  }

  claims.forEach(({ min }, index) => growTo(min, index));
  claims.forEach(({ cells, percent, max }, index) => {
    growTo(Math.min(cells + percent * room / 100, max), index);
  });
  if (spare > 0) divideSpare(spare, claims, sizes);

  // Edges are rounded, not sizes, so that no cell is lost.
  let edge = 0;
  return sizes.map((size) => {
    const start = Math.round(edge);
    edge += size;
    return Math.round(edge) - start;
  });
}

/** Gives the parts with shares sizes in proportion, but for those that a limit holds. */
function divideSpare(spare: number, claims: readonly Claim[], sizes: number[]): void {
  let free = [...claims.keys()].filter((index) => claims[index].shares > 0);
  let pool = spare + sum(free.map((index) => sizes[index]));
  while (free.length > 0) {
    const cellsPerShare = pool / sum(free.map((index) => claims[index].shares));
    const excesses = free.map((index) => {
      const { shares, min, max } = claims[index];
      sizes[index] = Math.max(min, Math.min(shares * cellsPerShare, max));
      return sizes[index] - shares * cellsPerShare;
    });
    const excess = sum(excesses);
    if (excess === 0) return;

    // If the limits take more than there is, the minimums are what stays; otherwise the maximums.
    const isHeld = excesses.map((each) => Math.sign(each) === Math.sign(excess));
    pool -= sum(free.filter((_, at) => isHeld[at]).map((index) => sizes[index]));
    free = free.filter((_, at) => !isHeld[at]);
  }
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
