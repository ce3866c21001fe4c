/** Two letters typed in the wrong order are a likelier slip than a wrong letter. */
const SWAP_COST = 0.9;

/** The candidates that are close to `word`, the likeliest first. */
export function nearest(word: string, candidates: Iterable<string>): string[] {
  const limit = Math.min(Math.floor(word.length / 3) + 2, word.length);
  const close = [...new Set(candidates)]
    .filter((name) => Math.abs(name.length - word.length) < limit)
    .map((name) => ({ name, distance: editDistance(word.toLowerCase(), name.toLowerCase()) }))
    .filter(({ distance }) => Math.ceil(distance) < limit)
    .sort((a, b) => a.distance - b.distance);
  return close.filter(({ distance }) => Math.ceil(distance) === Math.ceil(close[0].distance)).map(({ name }) => name);
}

/** The candidate that `word` most likely means, if any is close. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  return nearest(word, candidates).at(0);
}

/** ` Did you mean "x"?`, or nothing. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const best = closest(word, candidates);
  return best === undefined ? '' : ` Did you mean "${best}"?`;
}

/** `$FF` for a word such as FF, 1F or FFH, which is a hex number with no dollar sign. */
export function asHex(word: string): string | undefined {
  const digits = /^(?=\d*[a-f])([\da-f]{1,8})h?$/i.exec(word)?.[1];
  return digits && `$${digits}`;
}

function editDistance(from: string, to: string): number {
  let [above, row] = [[0], Array.from({ length: to.length + 1 }, (_, index) => index)];
  for (let i = 0; i < from.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < to.length; j++) {
      const swapped = from[i] === to[j - 1] && from[i - 1] === to[j] ? above[j - 1] + SWAP_COST : Infinity;
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (from[i] === to[j] ? 0 : 1), swapped));
    }
    [above, row] = [row, next];
  }
  return row[to.length];
}
