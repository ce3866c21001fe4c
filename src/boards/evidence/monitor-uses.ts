import type { Monitor, MonitorSymbol, Statements } from '../board';
import type { Clues } from './clues';

interface MonitorUses {
  /** The calls of its entry points and services, with the address of each instruction. */
  uses: { symbol: MonitorSymbol; address: number }[];
  /** How many other codes the program passes, if it has added services of its own. */
  ownServices: number;
}

export function findMonitorUses(monitor: Monitor, clues: Clues): MonitorUses {
  const uses: MonitorUses['uses'] = [];
  const unknownCodes = new Set<number>();
  let addsServices = false;
  for (const address of monitor.entryCalledBy ? clues.possibleStarts : []) {
    const symbol = monitor.entryCalledBy!((index) => clues.byteAt(address + index));
    if (symbol && !(symbol.kind === 'entry' && clues.isLoaded(symbol.value))) uses.push({ symbol, address });
  }
  for (const [index, { address }] of monitor.codesOf ? clues.instructions.entries() : []) {
    for (const { kind, value } of monitor.codesOf!(statementsAround(clues, index))) {
      const symbol = monitor.symbols.find((each) => each.kind === kind && each.value === value);
      addsServices ||= symbol?.addsServices ?? false;
      if (kind !== 'service') continue;
      if (symbol) uses.push({ symbol, address });
      else unknownCodes.add(value);
    }
  }
  return { uses, ownServices: addsServices ? unknownCodes.size : 0 };
}

function statementsAround(clues: Clues, index: number): Statements {
  const { instructions } = clues;
  return (offset) => {
    if (offset > 0) return clues.inlineCodeAfter(instructions[index]);
    for (let at = index; at > index + offset; at--) {
      const before = instructions[at - 1];
      if (!before || before.address + before.size !== instructions[at].address) return undefined;
    }
    return clues.bytesOf(instructions[index + offset]);
  };
}
