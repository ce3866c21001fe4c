import type { MonitorCode, Statements } from '../board';

const SWI = 0x3f;

/** For a monitor that is called with SWI and one code byte. */
export function codeAfterSwi(statements: Statements): MonitorCode[] {
  const next = statements(0)?.[0] === SWI ? statements(1) : undefined;
  return next ? [{ kind: 'service', value: next[0], offset: 1 }] : [];
}
