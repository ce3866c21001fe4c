/** The branch conditions. All three processors number them alike and keep N, Z, V and C in their low four bits. */

interface Flags {
  n: boolean;
  z: boolean;
  v: boolean;
  c: boolean;
}

/** In the order of their codes on all three. Each odd code is the opposite of the one before it. */
const EVEN_CONDITIONS: readonly ((flags: Flags) => boolean)[] = [
  () => true,
  ({ c, z }) => !c && !z,
  ({ c }) => !c,
  ({ z }) => !z,
  ({ v }) => !v,
  ({ n }) => !n,
  ({ n, v }) => n === v,
  ({ n, v, z }) => n === v && !z,
];

/** A bit for each of the 16 values of NZVC, set where the condition holds: `(truthTable(code) >> nzvc) & 1`. */
export function truthTable(code: number): number {
  let table = 0;
  for (let nzvc = 0; nzvc < 16; nzvc++) {
    const flags = { n: (nzvc & 8) !== 0, z: (nzvc & 4) !== 0, v: (nzvc & 2) !== 0, c: (nzvc & 1) !== 0 };
    if (EVEN_CONDITIONS[code >> 1](flags) !== ((code & 1) === 1)) table |= 1 << nzvc;
  }
  return table;
}
