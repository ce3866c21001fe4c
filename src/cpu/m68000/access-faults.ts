/** Bus and address errors: their long frames, and the halt that a second one brings. */
import { dollarHex } from '../../text/hex';
import { BusError } from '../cpu';
import { enterException, Vector } from './exceptions';
import { Address, AddressError } from './memory';
import type { FaultFrame } from './partial-execution';
import { Signal, type State, System } from './state';

export type AccessFault = BusError | AddressError;

const enum Status {
  Data = 0x01,
  Program = 0x02,
  Supervisor = 0x04,
  Read = 0x10,
  /** These are left over from the instruction word. */
  Undefined = 0xffe0,
}

const FRAME_CYCLES = 58;

export function isAccessFault(error: unknown): error is AccessFault {
  return error instanceof BusError || error instanceof AddressError;
}

export function halt(cpu: State, reason: string): void {
  cpu.signals |= Signal.Fault;
  cpu.fault = `Double bus fault at ${dollarHex(cpu.pc, 6)}: ${reason}, so the processor has halted`;
}

function describe(fault: AccessFault): string {
  return `${dollarHex(fault.address, 6)} ${fault instanceof BusError ? 'does not answer' : 'is odd'}`;
}

export function enterAccessFault(cpu: State, fault: AccessFault, frame: FaultFrame): void {
  const { returnAddress, address, isProgramSpace } = frame;
  const status =
    (cpu.opcode & Status.Undefined) |
    (fault.access === 'write' ? 0 : Status.Read) |
    (cpu.system & System.Supervisor ? Status.Supervisor : 0) |
    (isProgramSpace ? Status.Program : Status.Data);
  const vector = fault instanceof BusError ? Vector.BusError : Vector.AddressError;
  cpu.budget.remaining -= FRAME_CYCLES;
  try {
    if (!enterException(cpu, { kind: 'fault', vector, returnAddress, access: { status, address } })) return;
    // The chip fetches the handler's first word as part of the exception.
    cpu.bus.fetch(cpu.pc & Address.Mask, { address: cpu.pc });
  } catch (second) {
    if (!isAccessFault(second)) throw second;
    const culprit = second.access === 'write' ? 'the supervisor stack at' : 'the handler at';
    cpu.pc = cpu.instructionAddress;
    halt(cpu, `${describe(fault)}, and ${culprit} ${describe(second)}`);
  }
}
