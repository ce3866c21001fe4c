import type { MonitorCode, Statements } from '../board';

const MOST_STATEMENTS_TO_SET_UP = 5;

/** Looks back from a 68000's TRAP for the constant in a data register, past the LEAs and MOVEs that set up others. */
export function codesOfTrap(trap: number, register: number): (statements: Statements) => MonitorCode[] {
  const opcodeOf = ([high, low]: Iterable<number> = []): number => (high << 8) | low;
  return (statements) => {
    if (opcodeOf(statements(0)) !== trap) return [];
    for (let offset = -1; offset >= -MOST_STATEMENTS_TO_SET_UP; offset--) {
      const bytes = statements(offset);
      const opcode = opcodeOf(bytes);
      const [isMove, isMoveq] = [opcode >= 0x1000 && opcode < 0x4000, opcode >> 12 === 7];
      const isToRegister = (isMove || isMoveq) && (opcode & (isMoveq ? 0x0f00 : 0x0fc0)) === register << 9;
      if (isToRegister)
        return isMoveq || (opcode & 0x3f) === 0x3c ? [{ kind: 'service', value: bytes!.at(-1)!, offset }] : [];
      if (!isMove && !isMoveq && (opcode & 0xf1c0) !== 0x41c0) break;
    }
    return [];
  };
}
