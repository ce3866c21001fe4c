/**
 * A decoded instruction as JavaScript. The commonest operations are spelt out, because the engine will not inline more
 * than a few of them in one function. All others are a call of the interpreter's routine.
 */
import type { Dialect, Piece } from '../translation/dialect';
import { GIVE_UP, type Script } from '../translation/script';
import { arithmeticOperations } from './arithmetic';
import { controlOperations } from './control';
import { type Decoded, Destination, type Operation, type Place, Shortcut, Source } from './decoded';
import { Address } from './memory';
import { Register, type State } from './state';
import { transferOperations } from './transfers';

const NZ = 'r >>> 28 & 8 | (~r & r - 1) >>> 31 << 2';
const SUBTRACT = `r = d - s | 0; nzvc = ${NZ} | ((s ^ d) & (d ^ r)) >>> 31 << 1 | (s & ~d | (s | ~d) & r) >>> 31;`;
const logical = (value: string): string => `r = ${value}; nzvc = ${NZ};`;

/** Each makes `r` from `s` and `d`. These have them shifted left, so that the sign is in bit 31 at every size. */
const ALIGNED: Readonly<Record<string, string>> = {
  MOVE: logical('s'),
  CLR: logical('0'),
  TST: logical('d'),
  AND: logical('d & s'),
  OR: logical('d | s'),
  EOR: logical('d ^ s'),
  ADD: `r = d + s | 0; x = (s & d | (s | d) & ~r) >>> 31; nzvc = ${NZ} | ((s ^ r) & (d ^ r)) >>> 31 << 1 | x;`,
  SUB: `${SUBTRACT} x = nzvc & 1;`,
  CMP: SUBTRACT,
};

/** These work on the whole of an address register, with the source's sign extended. */
const WIDE: Readonly<Record<string, string>> = {
  MOVEA: 'r = s;',
  LEA: 'r = s;',
  ADDA: 'r = d + s | 0;',
  SUBA: 'r = d - s | 0;',
  CMPA: SUBTRACT,
};

const NAMES = new Map<Operation, string>(
  Object.keys({ ...ALIGNED, ...WIDE }).map((name) => [arithmeticOperations[name], name]),
);

/** Whether the destination depends on a register that the source steps. */
function isEntangled({ sourcePlace, destinationPlace, destination, destinationValue }: Decoded): boolean {
  const used =
    destination === Destination.Register ? [destinationValue] : [destinationPlace.register, destinationPlace.index];
  return sourcePlace.step !== 0 && used.includes(sourcePlace.register);
}

/** By the stack pointer, or below a frame pointer. */
function isOnStack({ register, offset, step }: Place): boolean {
  return register === Register.A7 || (offset < 0 && step === 0);
}

function plainPiece(decoded: Decoded, name: string, script: Script, registers: string): Piece {
  const { source, sourceValue, sourcePlace, destination, destinationValue, destinationPlace } = decoded;
  const { bytes, shift, resultMask } = decoded;
  const addressOf = ({ register, offset, index, indexShift }: Place): string =>
    (register === Register.Zero ? `(${offset})` : `${registers}[${register}] + (${offset})`) +
    (index === Register.Zero ? '' : ` + (${registers}[${index}] << ${indexShift} >> ${indexShift})`);
  const find = (variable: string, place: Place): string =>
    `${variable} = ${addressOf(place)} & ${Address.Mask}; ${bytes > 1 ? `if (${variable} & 1) ${GIVE_UP}` : ''}`;
  const stepOf = ({ register, step }: Place): string =>
    step === 0 ? '' : `${registers}[${register}] = ${registers}[${register}] + (${step}) | 0;`;

  const target = `${registers}[${destinationValue}]`;
  const isRead = destination === Destination.Read || destination === Destination.Modify;
  const isWritten = destination === Destination.Write || destination === Destination.Modify;
  const sourceText = {
    [Source.Constant]: `${sourceValue}`,
    [Source.Register]: `${registers}[${sourceValue}]`,
    [Source.Memory]: script.read('o', bytes),
    [Source.Address]: addressOf(sourcePlace),
  }[source];
  const destinationText = destination === Destination.Register ? target : isRead ? script.read('p', bytes) : '0';
  const isWide = name in WIDE;
  const result = isWide || shift === 0 ? 'r' : `r >>> ${shift}`;
  const merged = resultMask === -1 ? result : `${target} & ${~resultMask} | ${result}`;
  const text = `
    ${source === Source.Memory ? find('a', sourcePlace) + script.locate('o', 'a', bytes, 'read') : ''}
    ${isRead || isWritten ? find('b', destinationPlace) : ''}
    ${isRead ? script.locate('p', 'b', bytes, 'read') : ''}
    ${isWritten ? script.locate('q', 'b', bytes, isOnStack(destinationPlace) ? 'push' : 'write') : ''}
    s = (${sourceText}) << ${shift}${isWide ? ` >> ${shift}` : ''};
    d = ${destinationText}${isWide ? '' : ` << ${shift}`};
    ${stepOf(sourcePlace)} ${stepOf(destinationPlace)}
    ${WIDE[name] ?? ALIGNED[name]}
    ${isWritten ? script.write('q', bytes, result) : ''}
    ${destination === Destination.Register && resultMask !== 0 ? `${target} = ${merged};` : ''}`;
  return { kind: 'plain', text };
}

/** Calls, returns and stack frames. Undefined for any other instruction. */
function stackPiece(decoded: Decoded, script: Script, registers: string): Piece | undefined {
  const { operation, start, end, sourceValue, sourcePlace, destinationValue } = decoded;
  const sp = `${registers}[${Register.A7}]`;
  const find = (pointer: string, access: 'read' | 'push'): string =>
    `d = ${pointer} | 0; a = d & ${Address.Mask}; if (a & 1) ${GIVE_UP} ${script.locate('o', 'a', 4, access)}`;
  const isFixed = sourcePlace.register === Register.Zero && sourcePlace.index === Register.Zero;
  const target = operation === controlOperations.BSR ? sourceValue : sourcePlace.offset;

  if ((operation === controlOperations.BSR || (operation === controlOperations.JSR && isFixed)) && !(target & 1)) {
    const text = `${script.write('o', 4, `${end}`)} ${sp} = d; cpu.pc = ${target};
      cpu.listener.entered('call', ${start >>> 0}, ${end >>> 0}, ${target >>> 0}, d + 4 >>> 0, 0);`;
    return { kind: 'general', prepare: find(`${sp} - 4`, 'push'), text };
  }
  if (operation === controlOperations.RTS) {
    const prepare = `${find(sp, 'read')} r = ${script.read('o', 4)}; if (r & 1) ${GIVE_UP}`;
    return {
      kind: 'general',
      prepare,
      text: `${sp} = d + 4 | 0; cpu.pc = r; cpu.listener.returned(r >>> 0, d + 4 >>> 0);`,
    };
  }
  if (operation === transferOperations.LINK && sourceValue !== Register.A7) {
    const frame = `${registers}[${sourceValue}]`;
    const text = `${find(`${sp} - 4`, 'push')} ${script.write('o', 4, frame)}
      ${frame} = d; ${sp} = d + (${destinationValue}) | 0;`;
    return { kind: 'plain', text };
  }
  if (operation !== transferOperations.UNLK) return undefined;
  const frame = `${registers}[${destinationValue}]`;
  return { kind: 'plain', text: `${find(frame, 'read')} ${sp} = d + 4 | 0; ${frame} = ${script.read('o', 4)};` };
}

export const dialect: Dialect<State, Decoded> = {
  variables: ['nzvc', 'x'],
  begin(cpu, { start, opcode }) {
    cpu.instructionAddress = start;
    cpu.opcode = opcode;
  },
  pieceOf(decoded, script, cpu) {
    const { shortcut, sourceValue, destinationValue, cyclesIfNotTaken } = decoded;
    const registers = script.bind(cpu.registers);
    if (shortcut === Shortcut.Branch) {
      const condition = `${decoded.condition} >> nzvc & 1`;
      return { kind: 'branch', condition, target: sourceValue, cyclesIfTaken: 0, cyclesIfNotTaken };
    }
    if (shortcut === Shortcut.Loop) {
      const counter = `${registers}[${sourceValue}]`;
      const condition = `d = ${counter}, ${counter} = d & -65536 | d - 1 & 65535, d & 65535`;
      return { kind: 'branch', condition, target: destinationValue, cyclesIfTaken: 0, cyclesIfNotTaken: 4 };
    }
    const name = NAMES.get(decoded.operation);
    if (name && !decoded.isPrivileged && !isEntangled(decoded)) return plainPiece(decoded, name, script, registers);
    return (
      stackPiece(decoded, script, registers) ?? {
        kind: 'general',
        text: `${script.bind(decoded.run)}(cpu, ${sourceValue}, ${destinationValue}, ${script.bind(decoded)});`,
      }
    );
  },
};
