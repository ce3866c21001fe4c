/** Far above real use, and low enough that the worst input is refused quickly. docs/assembler.md lists them. */
export const LIMITS = {
  fileBytes: 16 * 1024 * 1024,
  /** Over all the includes of one program. */
  includedBytes: 64 * 1024 * 1024,
  includes: 10_000,
  lineLength: 65_536,
  includeDepth: 64,
  macroDepth: 256,
  macroArguments: 256,
  repeatCount: 1_000_000,
  /** Lines and characters in one pass, with every include, macro and repeat expanded. */
  lines: 250_000,
  characters: 32 * 1024 * 1024,
  expressionDepth: 100,
  expressionOperators: 1000,
  structureFields: 10_000,
  passes: 100,
  /** Characters read, with 128 more for each line, and bytes emitted, summed over all passes. */
  work: 160 * 1024 * 1024,
  emittedBytes: 16 * 1024 * 1024,
  /** In an object file. */
  records: 500_000,
  /** Of each severity. */
  diagnostics: 1000,
} as const;
