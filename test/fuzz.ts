/** Seeded and quick. FUZZ=100 runs a hundred times as many cases, and SEED picks others. */
export function fuzzOptions(runs: number) {
  return {
    includeErrorInReport: true,
    seed: Number(process.env.SEED ?? 68),
    numRuns: runs * Number(process.env.FUZZ ?? 1),
  };
}
