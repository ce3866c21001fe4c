import type { Segment } from '../assembler/program';
import type { CpuModel } from '../cpu/cpu';
import { cpuModels } from '../cpu/models';
import { throwAtErrors } from '../launch/diagnostics';
import { readProgram } from '../launch/read-program';
import { dollarHex, hex } from '../text/hex';
import { attributeFlags, printDiagnostics, SOURCE_ATTRIBUTES, type Command } from './command';
import { workspace } from './surroundings';

export const disasmCommand: Command = {
  summary: 'Print a program as source that assembles to the same bytes.',
  operand: 'FILE',
  flags: attributeFlags(...SOURCE_ATTRIBUTES, 'loadAddress'),

  run(config) {
    const { program } = readProgram(config.program!, config, workspace);
    printDiagnostics(program.diagnostics);
    throwAtErrors(program.diagnostics);
    const model = cpuModels[program.cpu];
    // The vasm dialect takes each 68000 instruction as it is written.
    const heading = `; mon68: cpu=${model.name} dialect=${model.name === '68000' ? 'vasm' : 'lwasm'}`;
    const end = statement('END', program.entry === undefined ? '' : dollarHex(program.entry, 4));
    const lines = [heading, ...program.segments.flatMap((segment) => disassembleSegment(model, segment)), end];
    process.stdout.write(`${lines.join('\n')}\n`);
  },
};

function statement(mnemonic: string, operands: string): string {
  return `        ${mnemonic.padEnd(7)} ${operands}`.trimEnd();
}

function disassembleSegment(model: CpuModel, { address: start, bytes }: Segment): string[] {
  const digits = model.addressBits / 4;
  const lines = [statement('ORG', dollarHex(start, digits))];
  for (let offset = 0; offset < bytes.length;) {
    const address = start + offset;
    let { mnemonic, operands, size } = model.disassemble((at) => bytes[at - start] ?? 0, address);
    if (offset + size > bytes.length || address % model.alignment !== 0) {
      [mnemonic, operands, size] = [model.addressBits > 16 ? 'DC.B' : 'FCB', dollarHex(bytes[offset], 2), 1];
    }
    const code = [...bytes.subarray(offset, offset + size)].map((byte) => hex(byte, 2)).join(' ');
    lines.push(`${statement(mnemonic, operands).padEnd(39)} ; ${hex(address, digits)}  ${code}`);
    offset += size;
  }
  return lines;
}
