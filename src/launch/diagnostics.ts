import type { Diagnostic } from '../assembler/program';
import { visible } from '../text/visible';

export class AssemblyError extends Error {
  constructor(errors: readonly Diagnostic[]) {
    const others = errors.length - 1;
    super(formatDiagnostic(errors[0]) + (others > 0 ? ` (and ${others} more ${others > 1 ? 'errors' : 'error'})` : ''));
  }
}

export function formatDiagnostic({ file, line, column, severity, message }: Diagnostic): string {
  return visible(`${file}:${line}:${column}: ${severity === 'warning' ? 'warning: ' : ''}${message}`);
}

export function isError({ severity }: Diagnostic): boolean {
  return severity === 'error';
}

export function throwAtErrors(diagnostics: readonly Diagnostic[]): void {
  const errors = diagnostics.filter(isError);
  if (errors.length > 0) throw new AssemblyError(errors);
}
