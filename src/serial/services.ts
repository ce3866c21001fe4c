import type { MonitorSymbol } from '../boards/board';
import type { ServiceCall } from '../boards/monitor-bridge';
import type { SerialThread } from './serial-thread';

/** The call of the monitor at an address in the program, as far as the program's own bytes show it. */
export function findService(thread: SerialThread, address: number): ServiceCall | undefined {
  const { monitor } = thread;
  const { size, mnemonic, operands, flow } = thread.disassemble(address);
  const entry = monitor.entryCalledBy?.((index) => thread.loadedByte(address + index) ?? 0);
  if (entry) return callOf(entry, `${mnemonic} ${operands.replace(/\$\w+/, entry.name)}`, size);
  if (flow !== 'trap' || (thread.model.haltAt(thread.peek, address) && !thread.flow.hasCodeByte(address)))
    return undefined;
  const code = monitor
    .codesOf?.((offset) => statementAt(thread, address, size, offset))
    .find(({ kind }) => kind === 'service');
  const service = monitor.symbols.find(({ kind, value }) => kind === 'service' && value === code?.value);
  if (!service) return undefined;
  const isInline = code!.offset > 0;
  return callOf(
    service,
    isInline ? `${mnemonic} ${service.name}` : `${mnemonic} ${operands} (${service.name})`,
    isInline ? size + 1 : size,
  );
}

function callOf({ name, endsProgram }: MonitorSymbol, text: string, size: number): ServiceCall {
  return { name, text, size, leaves: endsProgram };
}

/** The bytes of the instruction, of the one byte after it, or of a line before it. */
function statementAt(thread: SerialThread, address: number, size: number, offset: number): Uint8Array | undefined {
  let span: { address: number; size: number } | undefined =
    offset > 0 ? { address: address + size, size: 1 } : { address, size };
  for (let back = 0; span && back > offset; back--) span = thread.program.lines.before(span.address);
  const start = span?.address ?? 0;
  return span && Uint8Array.from({ length: span.size }, (_, index) => thread.loadedByte(start + index) ?? 0);
}
