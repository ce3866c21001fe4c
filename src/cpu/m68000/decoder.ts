/** Turns an opcode's entry in the instruction table into what the core's loop needs. */
import { truthTable } from '../conditions';
import { arithmeticOperations } from './arithmetic';
import { controlOperations } from './control';
import { type Decoded, Destination, type Operation, type Operations, Source } from './decoded';
import { refuseInstruction, Vector } from './exceptions';
import { isRegister, type Mode, SIZE_BYTES } from './forms';
import { fetchWord, MemoryMode } from './memory';
import { decodeOpcode, type Opcode, type OpcodeOperand } from './opcodes';
import { shiftOperations } from './shifts';
import { Register } from './state';
import { transferOperations } from './transfers';

const operations: Operations = {
  ...arithmeticOperations,
  ...shiftOperations,
  ...transferOperations,
  ...controlOperations,
};

const MEMORY_MODES: Partial<Record<Mode, MemoryMode>> = {
  indirect: MemoryMode.Indirect,
  postincrement: MemoryMode.Postincrement,
  predecrement: MemoryMode.Predecrement,
  displacement: MemoryMode.Displacement,
  indexed: MemoryMode.Indexed,
  absoluteShort: MemoryMode.AbsoluteShort,
  absoluteLong: MemoryMode.AbsoluteLong,
  pcDisplacement: MemoryMode.PcDisplacement,
  pcIndexed: MemoryMode.PcIndexed,
};

const TAKES_ADDRESS = /^(LEA|PEA|JMP|JSR)$/;
const ONLY_SOURCE = /^(PEA|JMP|JSR|TRAP|STOP|BSR|Bcc)$/;
const ONLY_READS = /^(CMPA?|TST|BTST|CHK)$/;
const WIDENS = /^(MULU|MULS|DIVU|DIVS|SWAP)$/;

/** The mnemonic whose operation serves: ADDI and ADDQ are ADD, or ADDA for an address register. */
function familyOf({ form, operands }: Opcode): string {
  const { mnemonic, opcode } = form;
  if (opcode >> 12 === 6) return mnemonic === 'BSR' ? mnemonic : 'Bcc';
  if ((opcode & 0xf0c0) === 0x50c0) return mnemonic.startsWith('DB') ? 'DBcc' : 'Scc';
  const family = mnemonic.replace(/^(ADD|SUB|CMP|AND|OR|EOR|MOVE)[IQ]$|^(CMP)M$/, '$1$2');
  return family !== mnemonic && operands[1].mode === 'addressRegister' ? `${family}A` : family;
}

function sourceOf(family: string, operand: OpcodeOperand | undefined, bytes: number): Source {
  if (!operand || operand.field === 'implied') return Source.Constant;
  if (family === 'DBcc') return Source.DecrementAndBranch;
  if (family === 'Bcc') return operand.field === 'branch8' ? Source.Branch : Source.LongBranch;
  if (isRegister(operand.mode)) return Source.Register;
  if (operand.mode in MEMORY_MODES) return TAKES_ADDRESS.test(family) ? Source.Address : Source.Memory;
  if (operand.field === 'word' || operand.field === 'branch16') return Source.Word;
  if (operand.field === 'ea' || operand.field === 'immediate') return bytes === 4 ? Source.Long : Source.Word;
  return Source.Constant;
}

function destinationOf(family: string, operand: OpcodeOperand | undefined, source?: OpcodeOperand): Destination {
  if (!operand || operand.field === 'implied' || family === 'DBcc') return Destination.None;
  if (isRegister(operand.mode)) return Destination.Register;
  if (ONLY_READS.test(family)) return Destination.Read;
  // CLR, Scc and MOVE from SR read what they are about to overwrite.
  return family === 'MOVE' && source?.mode !== 'sr' ? Destination.Write : Destination.Modify;
}

/** A register's place in the state, or the operand's own value. */
function valueOf({ mode, value }: OpcodeOperand): number {
  return mode === 'addressRegister' || mode in MEMORY_MODES ? Register.A0 + value : value;
}

function resultMaskOf(family: string, destination: OpcodeOperand | undefined, shift: number): number {
  if (ONLY_READS.test(family)) return 0;
  return WIDENS.test(family) || destination?.mode === 'addressRegister' ? -1 : (-1 >>> shift) | 0;
}

/** BTST Dn,#n is the one instruction whose destination is in the instruction. */
const testImmediate: Operation = (cpu, number, _, decoded) => {
  const value = fetchWord(cpu);
  operations.BTST(cpu, number, value, decoded);
};

function decodeInstruction(opcode: Opcode): Decoded {
  const { form, operands } = opcode;
  const family = familyOf(opcode);
  const bytes = SIZE_BYTES[form.size ?? 'l'];
  const shift = 32 - 8 * bytes;
  const [source, destination]: (OpcodeOperand | undefined)[] =
    operands.length === 1 && !ONLY_SOURCE.test(family) ? [undefined, operands[0]] : [...operands];
  const names = [`${family} ${source?.mode},`, `${family} ,${destination?.mode}`, family];
  const name = names.find((candidate) => candidate in operations) ?? 'NOP';
  const decodesItself = name in transferOperations;
  const testsImmediate = family === 'BTST' && destination?.mode === 'immediate';
  return {
    operation: testsImmediate ? testImmediate : operations[name],
    cycles: form.cycles(operands.map(({ mode }) => mode)),
    bytes,
    shift,
    source: decodesItself ? Source.Constant : sourceOf(family, source, bytes),
    sourceMode: (source && MEMORY_MODES[source.mode]) ?? MemoryMode.Indirect,
    sourceValue: source ? valueOf(source) : 1, // a shift in memory moves one place
    destination: decodesItself || testsImmediate ? Destination.None : destinationOf(family, destination, source),
    destinationMode: (destination && MEMORY_MODES[destination.mode]) ?? MemoryMode.Indirect,
    destinationRegister: destination ? valueOf(destination) : 0,
    resultMask: resultMaskOf(family, destination, shift),
    condition: truthTable((form.opcode >> 8) & 0x0f),
  };
}

const refuse: Operation = (cpu, vector) => refuseInstruction(cpu, vector);

/** Its fields are in the same order as an instruction's, so that the loop sees one shape of object. */
function refusal(vector: number): Decoded {
  return {
    operation: refuse,
    cycles: 0,
    bytes: 0,
    shift: 0,
    source: Source.Constant,
    sourceMode: MemoryMode.Indirect,
    sourceValue: vector,
    destination: Destination.None,
    destinationMode: MemoryMode.Indirect,
    destinationRegister: 0,
    resultMask: 0,
    condition: 0,
  };
}

/** The vector of the exception that this word raises in place of running, if it does. */
export function refusalVector(word: number, isSupervisor: boolean): number | undefined {
  const form = decodeOpcode(word)?.form;
  if (!form) return { 0xa: Vector.LineA, 0xf: Vector.LineF }[word >> 12] ?? Vector.Illegal;
  if (form.mnemonic === 'ILLEGAL') return Vector.Illegal;
  return form.privileged && !isSupervisor ? Vector.Privilege : undefined;
}

export function decode(word: number, isSupervisor: boolean): Decoded {
  const vector = refusalVector(word, isSupervisor);
  return vector === undefined ? decodeInstruction(decodeOpcode(word)!) : refusal(vector);
}
