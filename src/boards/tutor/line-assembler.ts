/** TUTOR's one-line assembler: its own syntax and layout, in front of the real assembler. */
import { assemble } from '../../assembler/assemble';
import { type Form, SIZE_BYTES, type Size } from '../../cpu/m68000/forms';
import { aliases, formsByName, variants } from '../../cpu/m68000/instructions';
import { hex } from '../../text/hex';
import { ADDRESS_WIDTH, BYTES_WIDTH, formatFields, MNEMONIC_WIDTH } from './line-disassembler';
import { type LineOperand, OperandFault, OperandReader } from './line-operands';

const LINE_WIDTH = 79;

export interface AssembledLine {
  /** None if the line is at fault. */
  bytes: number[];
  /** The line after its address. After a fault, it goes on to a second line with an X under the place. */
  text: string;
}

interface Statement {
  name: string;
  suffix: string;
  forms: readonly Form[];
  address: number;
}

function isBranch({ forms }: Statement): boolean {
  return forms.some(({ operands }) => operands.some(({ modes }) => modes.includes('target')));
}

function isJump({ name }: Statement): boolean {
  return name === 'JMP' || name === 'JSR';
}

function acceptsSuffix(statement: Statement): boolean {
  const { name, suffix, forms } = statement;
  if (name === 'DC') return suffix === 'W';
  if (forms.length === 0 || (Object.hasOwn(aliases, name) && name !== 'DBRA')) return false;
  if (suffix === '') return true;
  if (isBranch(statement) || isJump(statement)) return suffix === 'L' || (suffix === 'S' && !name.startsWith('DB'));
  return forms.some(({ size }) => size?.toUpperCase() === suffix);
}

/** The mnemonics to try, in turn. TUTOR takes the immediate form wherever there is one. */
function mnemonicsFor(statement: Statement, operands: readonly LineOperand[]): string[] {
  const { name, suffix } = statement;
  if (isJump(statement) || name.startsWith('DB')) return [name];
  if (isBranch(statement)) return { S: [`${name}.S`], L: [`${name}.W`] }[suffix] ?? [`${name}.S`, `${name}.W`];
  const isImmediate = operands[0]?.kind === 'immediate' && !/^A\d$/.test(operands[1]?.rest ?? '');
  const chosen = isImmediate && variants[name]?.includes(`${name}I`) ? `${name}I` : name;
  return [suffix ? `${chosen}.${suffix}` : chosen];
}

function operandText({ kind, value, rest }: LineOperand, statement: Statement): string {
  if (value === undefined) return rest === 'SR' && statement.suffix === 'B' ? 'CCR' : rest;
  if (kind === 'immediate') return `#${value}`;
  if (kind !== 'address' || isBranch(statement) || statement.name === 'DC') return value + rest;
  const isShort = isJump(statement) && statement.suffix ? statement.suffix === 'S' : value === (value << 16) >> 16;
  return `(${value}).${isShort ? 'W' : 'L'}`;
}

function encode(statement: Statement, operands: readonly LineOperand[]): number[] | undefined {
  const { name, suffix, address } = statement;
  const value = operands[0]?.value ?? 0;
  const isToNextWord = isBranch(statement) && suffix !== 'L' && value === address + 2;
  if (isToNextWord || (name === 'MOVEQ' && value > 127)) return undefined;
  const field = operands.map((operand) => operandText(operand, statement)).join(',');
  for (const mnemonic of mnemonicsFor(statement, operands)) {
    const source = ` ORG ${address}\n ${mnemonic} ${field}\n`;
    const { segments, diagnostics } = assemble(source, { cpu: '68000', dialect: 'vasm' });
    if (segments.length > 0 && diagnostics.every(({ severity }) => severity !== 'error')) return [...segments[0].bytes];
  }
  return undefined;
}

/** A number is to blame if a harmless one in its place would do. Otherwise the operands do not suit the instruction. */
function blame(statement: Statement, operands: readonly LineOperand[]): number {
  const harmless = (operand: LineOperand): LineOperand => {
    const isNear = operand.kind === 'address' || operand.kind === 'pcRelative';
    const near = isBranch(statement) || operand.kind === 'pcRelative' ? statement.address : 0;
    return operand.value === undefined ? operand : { ...operand, value: isNear ? near : 1 };
  };
  if (!encode(statement, operands.map(harmless))) return 0;
  const culprit = operands.find(
    (kept) =>
      !encode(
        statement,
        operands.map((each) => (each === kept ? each : harmless(each))),
      ),
  );
  return culprit?.valueEnd ?? 0;
}

function assembleOperands(statement: Statement, field: string): number[] {
  const { name, suffix, forms, address } = statement;
  const counts = name === 'DC' ? [1] : forms.map(({ operands }) => operands.length);
  const count = { least: Math.min(...counts), most: Math.max(...counts) };
  const size = name === 'MOVEQ' ? 1 : (SIZE_BYTES[suffix.toLowerCase() as Size] ?? 2);
  const operands = count.most === 0 ? [] : new OperandReader(field, address, size).readAll(count, name === 'MOVE');
  const bytes = encode(statement, operands);
  if (!bytes) throw new OperandFault(blame(statement, operands));
  return bytes;
}

function layOut(bytes: number[], mnemonic: string, field: string, faultColumn?: number): AssembledLine {
  const line = formatFields(bytes.map((byte) => hex(byte, 2)).join(''), mnemonic, field).padEnd(
    LINE_WIDTH - ADDRESS_WIDTH,
  );
  if (faultColumn === undefined) return { bytes, text: line };
  return { bytes, text: `${line}\r\n${' '.repeat(ADDRESS_WIDTH + BYTES_WIDTH + faultColumn)}X` };
}

export function assembleLine(line: string, address: number): AssembledLine {
  const [, name, dot, suffix, field] = /^ +([^ .]+)(\.?)(\S*) *(.*)$/s.exec(line) ?? [];
  if (name === undefined) return layOut([], '', '', 0);
  if (dot && !/^[BWLS]$/.test(suffix)) return layOut([], name + dot, '', name.length + 1);
  const mnemonic = name + dot + suffix;
  const statement = { name, suffix, forms: formsByName.get(name) ?? [], address };
  if (!acceptsSuffix(statement)) return layOut([], mnemonic, '', 0);
  try {
    return layOut(assembleOperands(statement, field), mnemonic, statement.forms[0]?.operands.length === 0 ? '' : field);
  } catch (fault) {
    if (!(fault instanceof OperandFault)) throw fault;
    return layOut([], mnemonic, field, MNEMONIC_WIDTH + fault.position);
  }
}
