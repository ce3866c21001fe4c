/** A program may name a routine or an address like a register, such as `s`. These say which of them a test means. */
import { evaluateNumber } from '../debugger/expressions/evaluate';
import { findRegister, isVariableName } from '../debugger/expressions/places';
import type { Thread } from '../debugger/thread';

/** A name, or what has none that could be a label: text, a number, or the index register of a read. */
const PIECE = /"(?:\\.|[^"\\])*"?|'.'?|[$%@\d]\w*|,\s*\w+\s*[\])]|\(\s*(?:a\d|sp)\s*\)|([\w.]+)/gi;

/** What `@call` names. There a label wins, however it is written. */
export function addressCalled(text: string, thread: Thread): number {
  return evaluateNumber(withAddresses(text, thread, Boolean), thread) & thread.space.lastAddress;
}

/** For a value. Capitals still mean the register, as they do beside a variable of the same name. */
export function valueText(text: string, thread: Thread): string {
  return withAddresses(text, thread, (name) => name !== name.toUpperCase() && !isVariableName(thread, name));
}

/** For what is set or checked. Only its brackets hold an address. */
export function targetText(text: string, thread: Thread): string {
  return text.replace(/\[.*\]/s, (read) => valueText(read, thread));
}

function withAddresses(text: string, thread: Thread, isLabel: (name: string) => boolean): string {
  return text.replace(PIECE, (piece, name: string | undefined) => {
    const symbol = name && isLabel(name) && findRegister(thread, name) && thread.program.symbols.find(name);
    return symbol && symbol.value >= 0 ? thread.formatAddress(symbol.value) : piece;
  });
}
