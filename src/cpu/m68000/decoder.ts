/** Turns the words at an address into what the core's loop needs, by the instruction table. */
import { truthTable } from '../conditions';
import { type Bus, EXPIRED } from '../cpu';
import { arithmeticOperations } from './arithmetic';
import { controlOperations } from './control';
import { Decoded, Destination, type Operation, type Operations, Shortcut, Source } from './decoded';
import { refuseInstruction, Vector } from './exceptions';
import { fetchPlace, fetchValue, fetchWord, isInMemory } from './extension-words';
import { isRegister, SIZE_BYTES } from './forms';
import { decodeOpcode, type Opcode, type OpcodeOperand } from './opcodes';
import { routineFor } from './routines';
import { shiftOperations } from './shifts';
import { transferOperations } from './transfers';

const operations: Operations = {
  ...arithmeticOperations,
  ...shiftOperations,
  ...transferOperations,
  ...controlOperations,
};

const TAKES_ADDRESS = /^(LEA|PEA|JMP|JSR)$/;
const ONLY_SOURCE = /^(PEA|JMP|JSR|TRAP|STOP|BSR|Bcc)$/;
const ONLY_READS = /^(CMPA?|TST|BTST|CHK)$/;
const WIDENS = /^(MULU|MULS|DIVU|DIVS|SWAP)$/;
const REGISTER_SHORTCUTS = new Map([
  [operations.MOVE, Shortcut.Move],
  [operations.ADD, Shortcut.Add],
  [operations.CMP, Shortcut.Compare],
]);
const TAKEN_BRANCH_CYCLES = 10;
const CONDITIONS = Array.from({ length: 16 }, (_, code) => truthTable(code));

/** All that an instruction's first word says of it. */
interface Pattern {
  fields: Partial<Decoded>;
  source?: OpcodeOperand;
  destination?: OpcodeOperand;
}

const patterns = new Map<number, Pattern>();

/** The mnemonic whose operation serves: ADDI and ADDQ are ADD, or ADDA for an address register. */
function familyOf({ form, operands }: Opcode): string {
  const { mnemonic, opcode } = form;
  if (opcode >> 12 === 6) return mnemonic === 'BSR' ? mnemonic : 'Bcc';
  if ((opcode & 0xf0c0) === 0x50c0) return mnemonic.startsWith('DB') ? 'DBcc' : 'Scc';
  const family = mnemonic.replace(/^(ADD|SUB|CMP|AND|OR|EOR|MOVE)[IQ]$|^(CMP)M$/, '$1$2');
  return family !== mnemonic && operands[1].mode === 'addressRegister' ? `${family}A` : family;
}

function sourceOf(family: string, operand: OpcodeOperand | undefined): Source {
  if (family === 'DBcc') return Source.Constant;
  if (operand && isRegister(operand.mode)) return Source.Register;
  if (operand && isInMemory(operand.mode)) return TAKES_ADDRESS.test(family) ? Source.Address : Source.Memory;
  return Source.Constant;
}

function destinationOf(family: string, operand: OpcodeOperand | undefined, source?: OpcodeOperand): Destination {
  if (!operand || operand.field === 'implied' || operand.mode === 'immediate' || operand.mode === 'target')
    return Destination.None;
  if (isRegister(operand.mode)) return Destination.Register;
  if (ONLY_READS.test(family)) return Destination.Read;
  // CLR, Scc and MOVE from SR read what they are about to overwrite.
  return family === 'MOVE' && source?.mode !== 'sr' ? Destination.Write : Destination.Modify;
}

function resultMaskOf(family: string, destination: OpcodeOperand | undefined, shift: number): number {
  if (ONLY_READS.test(family)) return 0;
  return WIDENS.test(family) || destination?.mode === 'addressRegister' ? -1 : (-1 >>> shift) | 0;
}

/** BTST Dn,#n is the one operation whose destination is in the instruction. */
const testImmediate: Operation = (cpu, number, _, decoded) =>
  operations.BTST(cpu, number, decoded.destinationValue, decoded);

const refuse: Operation = (cpu, vector) => refuseInstruction(cpu, vector);

function patternOf(opcode: Opcode): Pattern {
  const { form, operands } = opcode;
  const family = familyOf(opcode);
  const bytes = SIZE_BYTES[form.size ?? 'l'];
  const shift = 32 - 8 * bytes;
  const [source, destination]: (OpcodeOperand | undefined)[] =
    operands.length === 1 && !ONLY_SOURCE.test(family) ? [undefined, operands[0]] : [...operands];
  const names = [`${family} ${source?.mode},`, `${family} ,${destination?.mode}`, family];
  const name = names.find((candidate) => candidate in operations) ?? 'NOP';
  const makesOwnAccesses = name in transferOperations;
  const fields = {
    operation: family === 'BTST' && destination?.mode === 'immediate' ? testImmediate : operations[name],
    cycles: family === 'Bcc' ? TAKEN_BRANCH_CYCLES : form.cycles(operands.map(({ mode }) => mode)),
    bytes,
    shift,
    source: makesOwnAccesses ? Source.Constant : sourceOf(family, source),
    isPrivileged: form.privileged === true,
    sourceValue: 1, // a shift in memory moves one place
    destination: makesOwnAccesses ? Destination.None : destinationOf(family, destination, source),
    resultMask: resultMaskOf(family, destination, shift),
    condition: CONDITIONS[(form.opcode >> 8) & 0x0f],
    cyclesIfNotTaken: source?.field === 'branch8' ? -2 : 2,
  };
  return { fields, source, destination };
}

/** The vector of the exception that this word raises in place of running, if it does. */
export function refusalVector(word: number, isSupervisor: boolean): number | undefined {
  const form = decodeOpcode(word)?.form;
  if (!form) return { 0xa: Vector.LineA, 0xf: Vector.LineF }[word >> 12] ?? Vector.Illegal;
  if (form.mnemonic === 'ILLEGAL') return Vector.Illegal;
  return form.privileged && !isSupervisor ? Vector.Privilege : undefined;
}

function findPattern(word: number): Pattern {
  const known = patterns.get(word);
  if (known) return known;
  const vector = refusalVector(word, true);
  const pattern = vector ? { fields: { operation: refuse, sourceValue: vector } } : patternOf(decodeOpcode(word)!);
  patterns.set(word, pattern);
  return pattern;
}

function shortcutOf({ operation, source, sourceValue, destination, destinationValue, condition }: Decoded): Shortcut {
  if (operation === operations.Bcc) return sourceValue & 1 ? Shortcut.None : Shortcut.Branch;
  if (operation === operations.DBcc) return destinationValue & 1 || condition !== 0 ? Shortcut.None : Shortcut.Loop;
  const usesMemory = source === Source.Memory || destination !== Destination.Register;
  return usesMemory ? Shortcut.None : (REGISTER_SHORTCUTS.get(operation) ?? Shortcut.None);
}

const UNKNOWN = new Decoded(EXPIRED);

export function decode(bus: Bus, address: number): Decoded {
  const decoded = new Decoded(address, UNKNOWN);
  decoded.opcode = fetchWord(bus, decoded) & 0xffff;
  const { fields, source, destination } = findPattern(decoded.opcode);
  Object.assign(decoded, fields);
  // A register list's word comes first, wherever it is written.
  if (destination?.mode === 'registerList') decoded.destinationValue = fetchValue(bus, decoded, destination);
  if (source && isInMemory(source.mode)) decoded.sourcePlace = fetchPlace(bus, decoded, source);
  else if (source) decoded.sourceValue = fetchValue(bus, decoded, source);
  if (destination && isInMemory(destination.mode)) decoded.destinationPlace = fetchPlace(bus, decoded, destination);
  else if (destination && destination.mode !== 'registerList')
    decoded.destinationValue = fetchValue(bus, decoded, destination);
  decoded.shortcut = shortcutOf(decoded);
  decoded.run = routineFor(decoded);
  return decoded;
}
