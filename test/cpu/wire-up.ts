import assert from 'node:assert/strict';
import { assemble } from '../../src/assembler/assemble';
import type { CpuName } from '../../src/cpu/cpu';
import { cpuModels } from '../../src/cpu/models';
import { loadSegments } from '../../src/machine/loader';
import { Machine } from '../../src/machine/machine';

/** A processor with 64 KB of RAM, just reset, whose lines the test drives. A bar separates statements on one line. */
export function wireUp(name: CpuName, source: string) {
  const machine = new Machine();
  const processor = machine.addProcessor(cpuModels[name], {
    memory: machine.addMemory(0x10000),
    regions: [{ name: 'RAM', kind: 'ram', start: 0, end: 0xffff }],
    busErrors: true,
  });
  const program = assemble(`${source.replaceAll('|', '\n ')}\n`, { cpu: name });
  assert.deepEqual(
    program.diagnostics.filter(({ severity }) => severity === 'error'),
    [],
  );
  loadSegments(processor, program.segments);
  machine.reset();
  const { cpu, space } = processor;
  const at = (label: string) => program.symbols.find((symbol) => symbol.name === label)!.value;
  return {
    machine,
    cpu,
    space,
    at,
    get: (register: string) => cpu.getRegister(register),
    /** Returns the cycles of the last of so many steps. */
    step(count = 1) {
      let before = 0;
      for (let done = 0; done < count; done++) {
        before = machine.cycles;
        machine.step();
      }
      return machine.cycles - before;
    },
    run: (cycles: number) => machine.advance(machine.position + cycles),
    isAt: (label: string) => assert.equal(cpu.pc, at(label), `PC is $${cpu.pc.toString(16)}, not ${label}`),
    stacked: (register: string, length: number, from = 0) =>
      Buffer.from(Array.from({ length }, (_, index) => space.peek(cpu.getRegister(register) + from + index))).toString(
        'hex',
      ),
  };
}
