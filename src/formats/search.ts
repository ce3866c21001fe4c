/** The index of the first item whose value is not below `wanted`, or the length if there is none. */
export function firstAtLeast<T>(sorted: readonly T[], wanted: number, valueOf: (item: T) => number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (valueOf(sorted[middle]) < wanted) low = middle + 1;
    else high = middle;
  }
  return low;
}
