import { addressModes, type Form, type Mode, type OperandForm, type Size } from '../../cpu/m68000/forms';
import { formsByName, variants } from '../../cpu/m68000/instructions';
import type { Pass } from '../pass';
import type { Operand } from './operands';

/** `ADDI #1,A0` and its kin can mean only one thing. */
const FOR_ADDRESS_REGISTERS: Readonly<Record<string, string>> = { ADDI: 'ADDA', SUBI: 'SUBA', CMPI: 'CMPA' };

function takes({ field, modes }: OperandForm, operand: Operand): boolean {
  if (modes.includes(operand.mode)) return true;
  if (field === 'list') return operand.mask !== undefined || operand.mode === 'immediate';
  if (modes[0] === 'target') return operand.mode === 'absoluteShort' || operand.mode === 'absoluteLong';
  // MOVEP (An) is MOVEP 0(An).
  return field === 'register0' && modes[0] === 'displacement' && operand.mode === 'indirect';
}

/** The mnemonics to try, best first. */
function candidates(pass: Pass, mnemonic: string, size: string, [source, destination]: readonly Operand[]): string[] {
  const names = [mnemonic, ...(variants[mnemonic] ?? [])];
  if (mnemonic in FOR_ADDRESS_REGISTERS) names.push(FOR_ADDRESS_REGISTERS[mnemonic]);
  if (source?.mode !== 'immediate') return names;
  const { value, forward } = source.value!;
  if (pass.dialect.prefersAddi && (mnemonic === 'ADD' || mnemonic === 'SUB')) names.unshift(`${mnemonic}I`);
  if (!pass.dialect.quickForms || forward || source.forced) return names;
  const isSum = (destination?.mode === 'addressRegister' ? /^(ADD|SUB)[AI]?$/ : /^(ADD|SUB)I?$/).test(mnemonic);
  if (isSum && value >= 1 && value <= 8) names.unshift(`${mnemonic.slice(0, 3)}Q`);
  const isQuickMove = mnemonic === 'MOVE' && size === 'L' && destination?.mode === 'dataRegister';
  return isQuickMove && value >= -128 && value <= 127 ? ['MOVEQ'] : names;
}

function branchSize(pass: Pass, size: string, { value: target }: Operand): Size {
  if (size !== '') return size === 'S' || size === 'B' ? 'b' : 'w';
  const distance = target!.value - (pass.nextAddress + 2);
  return pass.dialect.quickForms && !target!.forward && distance >= -128 && distance <= 127 && distance !== 0
    ? 'b'
    : 'w';
}

/** Chooses the encoding for a mnemonic, the size written after it, and its operands. */
export function selectForm(pass: Pass, mnemonic: string, size: string, operands: readonly Operand[]): Form {
  if (!/^[BWLS]?$/.test(size)) pass.fail(`".${size}" is not a size; use .B, .W or .L`);
  const names = candidates(pass, mnemonic, size, operands);
  const sizes = new Set<string>();
  for (const name of names) {
    const fitting = formsByName
      .get(name)!
      .filter(
        (form) =>
          form.operands.length === operands.length && form.operands.every((each, i) => takes(each, operands[i])),
      );
    if (fitting.length === 0) continue;
    const isBranch = fitting[0].operands[0]?.modes[0] === 'target';
    const wanted = isBranch ? branchSize(pass, size, operands[0]) : size.toLowerCase() || 'w';
    const exact = fitting.find((form) => form.size === wanted);
    if (exact) return exact;
    // The manuals disagree on whether CCR is a byte or a word.
    if (size === '' || (size !== 'L' && operands[1]?.mode === 'ccr')) return fitting[0];
    if (/^B(TST|SET|CLR|CHG)$/.test(name)) {
      pass.warn(`With these operands ${mnemonic} is always .${fitting[0].size!.toUpperCase()}`, undefined, 'size');
      return fitting[0];
    }
    if (fitting[0].size === undefined) {
      pass.warn(`${mnemonic} has no size, so ".${size}" is ignored`);
      return fitting[0];
    }
    for (const form of fitting) sizes.add(`.${form.size!.toUpperCase()}`);
  }
  if (sizes.size > 0)
    pass.fail(`With these operands ${mnemonic} must be ${[...sizes].join(' or ')}`, undefined, 'size');
  return refuseOperands(
    pass,
    mnemonic,
    names.flatMap((name) => formsByName.get(name)!),
    operands,
  );
}

function describe(mode: Mode): string {
  if (mode in addressModes) return addressModes[mode as keyof typeof addressModes].syntax;
  return mode === 'registerList' ? 'a list of registers' : mode === 'target' ? 'an address' : mode.toUpperCase();
}

function refuseOperands(pass: Pass, mnemonic: string, all: readonly Form[], operands: readonly Operand[]): never {
  let forms = all.filter((form) => form.operands.length === operands.length);
  if (forms.length === 0) {
    pass.fail(
      `${mnemonic} takes ${all[0].operands.length === 1 ? 'one operand' : 'two operands'}`,
      undefined,
      'addressing',
    );
  }
  const index = forms.some((form) => takes(form.operands[0], operands[0])) ? 1 : 0;
  if (index === 1) forms = forms.filter((form) => takes(form.operands[0], operands[0]));
  const allowed = [...new Set(forms.flatMap((form) => form.operands[index].modes))].map(describe).join(', ');
  const operand = operands[index];
  return pass.fail(
    `${mnemonic} cannot take ${describe(operand.mode)} here; it takes ${allowed}`,
    operand,
    'addressing',
  );
}
