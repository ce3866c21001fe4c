/** The kinds of event that can stop a program, in the order shown. */
export const EXCEPTION_FILTERS = [
  {
    id: 'illegal',
    label: 'Illegal opcodes and processor faults',
    description: 'When this is off, an illegal opcode is skipped unless the processor has an exception for it.',
    isDefault: true,
  },
  { id: 'romWrite', label: 'Writes to ROM', description: 'The program stores into ROM.', isDefault: true },
  {
    id: 'notCode',
    label: 'Running into data or unloaded memory',
    description: 'The program runs bytes that are not its instructions and that it did not put there.',
    isDefault: true,
  },
  {
    id: 'unwritten',
    label: 'Reads of unwritten memory',
    description: 'The program reads RAM that nothing has loaded or written. When this is off, it gets a note.',
    isDefault: false,
  },
  { id: 'interrupts', label: 'Interrupts', description: 'Stops at the start of the handler.', isDefault: false },
  {
    id: 'services',
    label: 'Monitor services',
    description: 'Stops before each call to the monitor.',
    isDefault: false,
  },
] as const;

export type ExceptionFilter = (typeof EXCEPTION_FILTERS)[number]['id'];

export function defaultFilters(): Set<ExceptionFilter> {
  return new Set(EXCEPTION_FILTERS.filter(({ isDefault }) => isDefault).map(({ id }) => id));
}
